:- ensure_loaded(builtin_loading).

size([], Size) => Size = 0.
size([_|Rest], Size) => size(Rest, Less), Size is Less + 1.

sign(X, Sign), X < 0 => Sign = negative.
sign(0, Sign) => Sign = zero.
sign(_, Sign) => Sign = positive.

same(X, X) => true.
same(_, _) => fail.

nested(f(g(X), "s", 1.5), Y) => Y = X.

several(X) => member(X, [1, 2]).

guarded(List, Found), member(X, List), X > 1 => Found = X.

:- det(exactly/1).
exactly(X) :- member(X, [1, 2, 2, 3]).
