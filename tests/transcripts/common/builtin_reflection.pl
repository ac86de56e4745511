:- dynamic changing/1, empty/1.
:- multifile shared/1.
:- discontiguous scattered/1.

changing(1).

fixed(1).
fixed(X) :- changing(X).
fixed(_, _).

shared(1).
scattered(1).

word --> [w].

single(_) => true.
