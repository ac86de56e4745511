% chart_phrase/2 has two ways to its answers.
%
% The search (search.pl) says what they are and in which order they come, and finds no more than is
% asked for. The outline (outline.pl) evaluates the same rules with tables, which is much faster,
% but finds all answers at once, may not end, and has another order where there is left recursion.
% It has the first turn. If that does not settle the matter, the two take turns (pace.pl).

:- module(chart_phrase, [parse_phrase/3]).

:- use_module(library(chart/input), [list_input/2, position_list/3]).
:- use_module(library(chart/outline),
              [first_budget/2, forget_outline/2, new_outline/5, outline_answers/4]).
:- use_module(library(chart/pace), [paced_answer/5]).
:- use_module(library(lists), [member/2]).

%!  parse_phrase(+Module:Body, +List, ?Rest) is nondet.
parse_phrase(Body, List, Rest) :-
    list_input(List, Input),
    (   new_outline(Body, List, Input, Rest, Outline)
    ->  statistics(table_space_used, Before),
        call_cleanup(outlined_answer(Outline, Body, Input, Rest), forget_outline(Outline, Before))
    ;   paced_answer(none, hopeless, Body, Input, Rest)
    ).

outlined_answer(Outline, Body, Input, Rest) :-
    first_budget(Outline, Budget),
    outline_answers(Outline, whole, Budget, Outcome),
    (   Outcome = answers(Answers)
    ->  member(Body-End, Answers),
        position_list(End, Input, Rest)
    ;   paced_answer(Outline, Outcome, Body, Input, Rest)
    ).
