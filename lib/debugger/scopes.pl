% Where a goal stands in the proof.
%
% A box is a goal that is being watched: box(Module:Goal, Number, Scope, State). Its number is a
% list, innermost first. Its state is `open`, `skipped` or `retried`, and outlasts backtracking.
%
% A scope is where goals come from: scope(Parent, Prefix, Count, Source, Body). It is the body of a
% clause, or whatever a library predicate calls. Parent is a box or `none`. Count is that of the
% goals so far, or `dormant` until one is watched. Source is source(Names, File, Line) or `none`.
%
% The global variable '$debug_scope' holds the scope of the goals that the engine hands over. It is
% `none` where the engine is to keep them, and [] or unset at the top of a query.
:- module(debugger_scopes,
          [ current_scope/1, is_in_scope/0, enter_scope/1, leave_scopes/0, restart_numbering/0,
            top_scope/3, inner_scope/4, pass_over/2, new_box/3, box_goal/2, box_number/2,
            box_parent/2, box_source/3, box_state/2, set_box_state/2, number_text/2
          ]).

:- use_module(library(common/bodies), [inner_goals/2]).

current_scope(Scope) :-
    (   nb_current('$debug_scope', Current),
        compound(Current)
    ->  Scope = Current
    ;   Scope = scope(none, [], 0, none, true)
    ).

is_in_scope :-
    \+ nb_current('$debug_scope', none).

enter_scope(Scope) :-
    b_setval('$debug_scope', Scope).

leave_scopes :-
    b_setval('$debug_scope', none).

restart_numbering :-
    current_scope(Scope),
    setarg(2, Scope, []),
    setarg(3, Scope, 0),
    enter_scope(Scope).

top_scope(Source, Body, scope(none, [], dormant, Source, Body)).

inner_scope(Box, Source, Body, scope(Box, Number, 0, Source, Body)) :-
    box_number(Box, Number).

% A goal keeps its number whichever branch was taken before it.
pass_over(Branch, Scope) :-
    (   arg(3, Scope, Before),
        integer(Before)
    ->  inner_goals(Branch, Goals),
        length(Goals, Length),
        Count is Before + Length,
        setarg(3, Scope, Count)
    ;   true
    ).

% A dormant scope goes on counting from where tracing began.
new_box(Goal, Scope, box(Goal, [Count|Prefix], Scope, State)) :-
    Scope = scope(_, Prefix, Own, _, _),
    (   Own == dormant
    ->  current_scope(scope(_, _, Other, _, _)),
        ( integer(Other) -> Before = Other ; Before = 0 )
    ;   Before = Own
    ),
    Count is Before + 1,
    setarg(3, Scope, Count),
    State = open.

box_goal(box(Goal, _, _, _), Goal).
box_number(box(_, Number, _, _), Number).
box_parent(box(_, _, scope(Parent, _, _, _, _), _), Parent).
box_source(box(_, _, scope(_, _, _, Source, Body), _), Source, Body).
box_state(box(_, _, _, State), State).

set_box_state(Box, State) :-
    nb_setarg(4, Box, State).

number_text(Number, Text) :-
    reverse(Number, Parts),
    atomic_list_concat(Parts, '.', Text).
