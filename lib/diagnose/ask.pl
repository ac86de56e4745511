% Partial execution: the user stands in for the clauses that are not there.

:- module(diagnose_ask, [prove_asking/1]).

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(common/text), [term_text/3, with_names/4]).
:- use_module(library(diagnose/dialogue), [ask_term/2, ask_yes_or_no/2]).
:- use_module(library(diagnose/interpreter), [new_run/2, prove/3, stop/2]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).

% Memory is memory(Facts, Closed): what the user said is true, oldest first, and the goals that have
% no answers but those. It survives backtracking.

%!  prove_asking(+Goal) is nondet.
prove_asking(Goal) :-
    duplicate_term(memory([], []), Memory),
    new_run([steps(none), unmatched(diagnose_ask:told(Memory))], Run),
    prove(Run, Goal, Outcome),
    Outcome = proved(_).

told(Memory, Goal, Run) :-
    (   ground(Goal)
    ->  once(told_from(1, Memory, Goal, Run))
    ;   told_from(1, Memory, Goal, Run)
    ).

told_from(Index, Memory, Goal, Run) :-
    (   arg(1, Memory, Facts),
        nth1(Index, Facts, Fact)
    ->  (   copy_term(Fact, Goal)
        ;   Next is Index + 1,
            told_from(Next, Memory, Goal, Run)
        )
    ;   copy_term_nat(Goal, Plain),
        \+ is_covered(Plain, 2, Memory),
        \+ is_covered(Plain, 1, Memory),
        ( learn(Plain, Memory) -> true ; stop(Run, user) ),
        told_from(Index, Memory, Goal, Run)
    ).

is_covered(Goal, Part, Memory) :-
    arg(Part, Memory, Goals),
    member(General, Goals),
    subsumes_term(General, Goal).

remember(Goal, Part, Memory) :-
    (   is_covered(Goal, Part, Memory)
    ->  true
    ;   arg(Part, Memory, Goals),
        append(Goals, [Goal], More),
        nb_setarg(Part, Memory, More)
    ).

learn(Goal, Memory) :-
    with_names(Goal, '', [], Names),
    question(Goal, Names, Memory, Question),
    ask_yes_or_no(Question, Answer),
    (   Answer == yes
    ->  maplist(ask_value, Names),
        remember(Goal, 1, Memory)
    ;   remember(Goal, 2, Memory)
    ).

question(Module:Goal, Names, memory(Facts, _), Question) :-
    term_text(Goal, Names, Text),
    (   Names == []
    ->  format(string(Question), "Is ~w true?", [Text])
    ;   maplist(arg(1), Names, Variables),
        atomic_list_concat(Variables, ', ', Listed),
        ( \+ memberchk(Module:Goal, Facts) -> Which = some ; Which = 'any other' ),
        format(string(Question), "Is ~w true for ~w ~w?", [Text, Which, Listed])
    ).

ask_value(Name = Value) :-
    format(string(Prompt), "    ~w = ", [Name]),
    ask_term(Prompt, Value).
