% Control constructs, and running a term as a body.

% The compiler puts these in line. Their clauses, compiled the same way, serve call/N.

!.
fail :- fail.
false :- false.
X \= Y :- X \= Y.
X == Y :- X == Y.
X \== Y :- X \== Y.
X @< Y :- X @< Y.
X @> Y :- X @> Y.
X @=< Y :- X @=< Y.
X @>= Y :- X @>= Y.
X is Y :- X is Y.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
X < Y :- X < Y.
X > Y :- X > Y.
X =< Y :- X =< Y.
X >= Y :- X >= Y.
var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
atomic(X) :- atomic(X).
number(X) :- number(X).
integer(X) :- integer(X).
float(X) :- float(X).
string(X) :- string(X).
compound(X) :- compound(X).
callable(X) :- callable(X).
\+ Goal :- \+ Goal.
not(Goal) :- \+ Goal.
once(Goal) :- once(Goal).
ignore(Goal) :- ignore(Goal).
forall(Condition, Action) :- forall(Condition, Action).
'$level'(Level) :- '$level'(Level).
'$cut'(Level) :- '$cut'(Level).

:- meta_predicate \+(0), not(0), once(0), ignore(0), forall(0, 0).

% The body has been converted, so none of its goals is a variable. What follows a goal that has more
% answers may run often enough to be compiled; see src/engine/shapes.h.

'$solve'(Body, Module) :-
    '$level'(Cut),
    '$solve'(Body, Module, Cut).

'$solve'((First, Second), Module, Cut) :-
    !,
    '$level'(Before),
    '$solve'(First, Module, Cut),
    '$level'(After),
    (   Before == After
    ->  '$solve'(Second, Module, Cut)
    ;   '$run_body'(Second, Module, Cut)
    ).
'$solve'((Left ; Right), Module, Cut) :-
    !,
    '$solve_either'(Left, Right, Module, Cut).
'$solve'('|'(Left, Right), Module, Cut) :-
    !,
    '$solve_either'(Left, Right, Module, Cut).
'$solve'((If -> Then), Module, Cut) :-
    !,
    '$solve_either'((If -> Then), fail, Module, Cut).
'$solve'((If *-> Then), Module, Cut) :-
    !,
    '$solve_either'((If *-> Then), fail, Module, Cut).
'$solve'(!, _, Cut) :-
    !,
    '$cut'(Cut).
'$solve'(Module:Goal, _, Cut) :-
    atom(Module),
    !,
    '$body'(Goal, Body),
    '$solve'(Body, Module, Cut).
'$solve'(Goal, Module, _) :-
    call(Module:Goal).

'$solve_either'((If -> Then), Else, Module, Cut) :-
    !,
    (   Else == fail
    ->  ( '$solve'(If, Module) -> '$solve'(Then, Module, Cut) )
    ;   '$solve'(If, Module)
    ->  '$solve'(Then, Module, Cut)
    ;   '$solve'(Else, Module, Cut)
    ).
'$solve_either'((If *-> Then), Else, Module, Cut) :-
    !,
    (   Else == fail
    ->  '$solve'(If, Module),
        '$solve'(Then, Module, Cut)
    ;   '$solve'(If, Module)
    *-> '$solve'(Then, Module, Cut)
    ;   '$solve'(Else, Module, Cut)
    ).
'$solve_either'(Left, Right, Module, Cut) :-
    (   '$solve'(Left, Module, Cut)
    ;   '$solve'(Right, Module, Cut)
    ).

% For the code of a transparent procedure.
'$call_within'(Module, Goal, Context) :-
    @(Module:Goal, Context).

repeat.
repeat :-
    repeat.

:- '$lock'([ !/0, fail/0, false/0, (\=)/2, (==)/2, (\==)/2, (@<)/2, (@>)/2, (@=<)/2, (@>=)/2,
             (is)/2, (=:=)/2, (=\=)/2, (<)/2, (>)/2, (=<)/2, (>=)/2, var/1, nonvar/1, atom/1,
             atomic/1, number/1, integer/1, float/1, compound/1, callable/1, (\+)/1, once/1,
             repeat/0
           ]).
