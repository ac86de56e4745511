:- dynamic d/1.

fresh :-
    retractall(d(_)),
    assertz(d(1)),
    assertz(d(2)).

fixed(1).
fixed(2).

ruled(X) :- fixed(X), X > 1.

doomed.
thawed.
