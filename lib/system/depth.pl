% Limiting the depth of calls. The engine counts them; see src/engine/depth.h.
:- module('$depth', [call_with_depth_limit/3, '$beyond_depth'/3]).

:- meta_predicate call_with_depth_limit(0, +, -).

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%   Result is the deepest level of calls that was reached, or `depth_limit_exceeded` if Goal has no
%   more answers and some call was refused for being deeper than Limit. A built-in is one level, and
%   the goals that it calls are at that same level.
call_with_depth_limit(Goal, Limit, Result) :-
    '$must_be'(integer, Limit),
    '$callable'(Goal),
    Bound is max(0, min(Limit, 1 << 59)),
    duplicate_term('$depth_limit'(0, Bound, 1), State),
    (   Bound > 0,
        within(State, Goal, Last),
        ( Last == true -> ! ; true ),
        arg(3, State, Result)
    ;   arg(3, State, Deepest),
        Deepest > Bound,
        Result = depth_limit_exceeded
    ).

% Backtracking into the goal has calls watched again.
within(State, Goal, Last) :-
    ( nb_current('$depth_limit', Outer) -> true ; Outer = none ),
    b_setval('$depth_limit', State),
    '$watch_depth',
    '$level'(Before),
    call(Goal),
    '$level'(After),
    b_setval('$depth_limit', Outer),
    (   Before == After
    ->  Last = true
    ;   ( true ; '$watch_depth', fail )
    ).

% A body that is too deep: its control constructs work, but each of its goals fails.
'$beyond_depth'((A, B), Module, Cut) :-
    '$beyond_depth'(A, Module, Cut),
    '$beyond_depth'(B, Module, Cut).
'$beyond_depth'((A ; B), Module, Cut) :-
    (   ( A = (If -> Then) ; A = (If *-> Then) )
    ->  ( holds(If) -> '$beyond_depth'(Then, Module, Cut) ; '$beyond_depth'(B, Module, Cut) )
    ;   ( '$beyond_depth'(A, Module, Cut) ; '$beyond_depth'(B, Module, Cut) )
    ).
'$beyond_depth'('|'(A, B), Module, Cut) :-
    '$beyond_depth'((A ; B), Module, Cut).
'$beyond_depth'((If -> Then), Module, Cut) :-
    '$beyond_depth'((If -> Then ; fail), Module, Cut).
'$beyond_depth'((If *-> Then), Module, Cut) :-
    '$beyond_depth'((If -> Then ; fail), Module, Cut).
'$beyond_depth'(\+ Goal, _, _) :-
    \+ ( nonvar(Goal), holds(Goal) ).
'$beyond_depth'(_:Goal, Module, Cut) :-
    nonvar(Goal),
    '$beyond_depth'(Goal, Module, Cut).
'$beyond_depth'(!, _, Cut) :-
    '$cut'(Cut).

holds(Goal) :-
    '$body'(Goal, Body),
    '$level'(Cut),
    '$beyond_depth'(Body, _, Cut).
