% Storing the answers of a nonterminal that is called again and again at one position.
%
% The answers of a ground call are only positions, and are stored at its second call. Others have
% to be copied, which can cost far more than to find them: a list of n items has n prefixes. From
% the third call they are stored if that costs less than the calls so far, or else tried again after
% as many more.

:- module(chart_answers, [stored_answers/5]).

:- use_module(library(chart/input), [position_number/2]).
:- use_module(library(chart/memory), [is_small/1, item/4, note/3]).
:- use_module(library(common/table),
              [entry_value/2, first_time/2, new_table/1, set_entry/2, with_constraints/2]).

:- meta_predicate stored_answers(+, +, +, 2, -).

inferences_for_a_token(50).

%!  stored_answers(+Memory, +Indicator, +Item, :Solve, -Answers) is semidet.
%   Answers has Instance-End for each answer of call(Solve, Item, End), and must not be bound. Fails
%   if the caller had better solve Item itself.
stored_answers(Memory, Indicator, Item, Solve, Answers) :-
    item(Memory, Call, Position, Item),
    count_call(Memory, Indicator, Position, Calls),
    Calls > 1,
    ( Calls > 2 -> true ; ground(Call) ),
    copy_term_nat(Item, General),
    item(Memory, _, _, General),
    with_constraints(General, Key),
    note(Memory, Key, Entry),
    (   entry_value(Entry, Due),
        integer(Due),
        Calls >= Due
    ->  set_entry(Entry, unfinished),
        Later is 2 * Calls,
        catch(find_answers(General, Solve, Calls, Value), '$too_large', Value = Later),
        set_entry(Entry, Value)
    ;   true
    ),
    entry_value(Entry, answers(Answers)).

count_call(Memory, Indicator, Position, Calls) :-
    position_number(Position, Number),
    note(Memory, calls(Indicator, Number), Entry),
    entry_value(Entry, Before),
    Calls is Before + 1,
    set_entry(Entry, Calls).

find_answers(Item, Solve, Calls, answers(Answers)) :-
    new_table(Seen),
    statistics(inferences, Start),
    Budget = budget(Calls, Start, 0),
    findall(Item-End,
            ( call(Solve, Item, End), charge(Budget, Item, End), first_time(Seen, Item-End) ),
            Answers).

% A large answer is taken to be as large as the input that it covers. A few are always affordable.
charge(Budget, item(_, Call, Position), End) :-
    (   is_small(Call)
    ->  true
    ;   Budget = budget(Calls, Start, Charged0),
        Charged is Charged0 + 1,
        nb_setarg(3, Budget, Charged),
        position_number(Position, From),
        position_number(End, To),
        statistics(inferences, Now),
        inferences_for_a_token(Price),
        (Charged - 8) * (To - From) * Price =< Calls * (Now - Start)
    ->  true
    ;   throw('$too_large')
    ).
