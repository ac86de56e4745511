:- use_module(library(prolog_format)).

pair(Count, Term) :- write(Count-Term).
two(_, A, B) :- print(B), print(A).
refuse(_) :- fail.
upset(_) :- throw(upset).
stars(Count) :- forall(between(1, Count, _), write(*)).

:- format_predicate(x, pair(_, _)).
:- format_predicate(0'y, two(_, _, _)).
:- format_predicate(j, refuse(_)).
:- format_predicate(u, upset(_)).
:- format_predicate(ñ, stars(_)).
