% What one call of chart_phrase/2 remembers. Backtracking takes none of it away.
%
% In memory(Input, Unknowns, Definitions, Notes, Count, Alarm, Signs), Unknowns are the variables of
% the input. Any rule may bind them, so they are part of each item(Unknowns, Module:NonTerminal,
% Position), which is the form in which calls and their answers are copied and compared. Alarm and
% Signs are for pace.pl.

:- module(chart_memory,
          [ new_memory/4, forget_notes/1, memory_input/2, item/4, new_number/2, definition/4,
            mark_left_recursive/2, note/3, is_news/4, is_small/1, check_alarm/1, is_lazy/1,
            add_sign/2, has_sign/2
          ]).

:- use_module(library(chart/input), [position_number/2]).
:- use_module(library(chart/rules), [nonterminal_kind/2, qualified/3]).
:- use_module(library(common/table),
              [entry_value/2, first_time/2, new_table/1, set_entry/2, table_entry/3]).
:- use_module(library(common/terms), [size_within/3]).

:- meta_predicate new_memory(+, +, 2, -).

%!  new_memory(+Input, +Pace, :Interrupt, -Memory) is det.
%   Pace begins with a count of inferences and the manner of the search. When the count has passed,
%   check_alarm/1 runs call(Interrupt, Pace, Memory).
new_memory(Input, Pace, Interrupt,
           memory(Input, Unknowns, Definitions, Notes, 0, alarm(Pace, Interrupt), [])) :-
    arg(1, Input, List),
    term_variables(List, Unknowns),
    new_table(Definitions),
    new_table(Notes).

%!  forget_notes(+Memory) is det.
forget_notes(Memory) :-
    new_table(Notes),
    nb_setarg(4, Memory, Notes).

%!  memory_input(+Memory, -Input) is det.
memory_input(memory(Input, _, _, _, _, _, _), Input).

%!  item(+Memory, ?Call, ?Position, ?Item) is det.
%   Also ties an Item that is a copy to the input again.
item(memory(_, Unknowns, _, _, _, _, _), Call, Position, item(Unknowns, Call, Position)).

%!  new_number(+Memory, -Number) is det.
new_number(Memory, Number) :-
    Memory = memory(_, _, _, _, Last, _, _),
    Number is Last + 1,
    nb_setarg(5, Memory, Number).

%!  check_alarm(+Memory) is det.
check_alarm(Memory) :-
    Memory = memory(_, _, _, _, _, alarm(Pace, Interrupt), _),
    arg(1, Pace, Due),
    '$counter'(inferences, Now),
    ( Now < Due -> true ; call(Interrupt, Pace, Memory) ).

%!  is_lazy(+Memory) is semidet.
is_lazy(memory(_, _, _, _, _, alarm(Pace, _), _)) :-
    \+ arg(2, Pace, eager).

%!  add_sign(+Memory, +Sign) is det.
%!  has_sign(+Memory, +Sign) is semidet.
%   The parse has met a `crowd` of answers to one call, or has taken a `step_back` in the input. The
%   first sets off the alarm.
add_sign(Memory, Sign) :-
    Memory = memory(_, _, _, _, _, alarm(Pace, _), Signs),
    (   memberchk(Sign, Signs)
    ->  true
    ;   nb_setarg(7, Memory, [Sign|Signs]),
        ( Sign == crowd -> nb_setarg(1, Pace, 0) ; true )
    ).

has_sign(memory(_, _, _, _, _, _, Signs), Sign) :-
    memberchk(Sign, Signs).

% Definitions.

%!  definition(+Memory, +Written, -Call, -Definition) is det.
%   Call is the nonterminal Written as its own module sees it. Definition is `native`, `lexical`,
%   `undefined` or rules(Module:Name//Arity, Rules, IsLeftRecursive).
definition(Memory, Module:NonTerminal, Call, Definition) :-
    functor(NonTerminal, Name, Arity),
    kind(Memory, Module:Name//Arity, Kind),
    (   Kind = defined(Home, Arguments, _)
    ->  ( Arguments == meta -> qualified(Module, NonTerminal, Own) ; Own = NonTerminal ),
        Call = Home:Own,
        (   Home == Module
        ->  Kind = defined(_, _, Definition)
        ;   kind(Memory, Home:Name//Arity, defined(_, _, Definition))
        )
    ;   Call = Module:NonTerminal,
        Definition = Kind
    ).

kind(memory(_, _, Definitions, _, _, _, _), Indicator, Kind) :-
    table_entry(Definitions, Indicator, Entry),
    (   entry_value(Entry, 0)
    ->  nonterminal_kind(Indicator, Found),
        set_entry(Entry, Found)
    ;   true
    ),
    entry_value(Entry, Kind).

%!  mark_left_recursive(+Memory, +Indicator) is semidet.
%   Fails if that was known.
mark_left_recursive(Memory, Indicator) :-
    kind(Memory, Indicator, defined(_, _, Definition)),
    Definition = rules(_, _, false),
    nb_setarg(3, Definition, true).

% Notes.

%!  note(+Memory, +Key, -Entry) is det.
note(memory(_, _, _, Notes, _, _, _), Key, Entry) :-
    table_entry(Notes, Key, Entry).

%!  is_news(+Memory, +Place, +Position, +State) is semidet.
%   The parse may not yet have been at Place and Position in this State. States can be as large as
%   the input, so the first one goes by unseen, and so do a few more if they are large.
is_news(memory(_, Unknowns, _, Notes, _, _, _), Place, Position, State) :-
    position_number(Position, Number),
    table_entry(Notes, Place-Number, Entry),
    entry_value(Entry, Unseen),
    (   Unseen == 0
    ->  set_entry(Entry, 1)
    ;   most_unseen(Most),
        (   Unseen < Most,
            \+ is_small(Unknowns-State)
        ->  More is Unseen + 1,
            set_entry(Entry, More)
        ;   ( Unseen < Most -> set_entry(Entry, Most) ; true ),
            first_time(Notes, state(Place, Position, Unknowns, State))
        )
    ).

most_unseen(8).

%!  is_small(@Term) is semidet.
is_small(Term) :-
    size_within(Term, 200, _).
