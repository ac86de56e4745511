down(0) :- !.
down(N) :- M is N - 1, down(M).

forever :- forever.

deep(f(X)) :- deep(X), deep(X).

natural(0).
natural(s(N)) :- natural(N).

colour(red).
colour(blue).
