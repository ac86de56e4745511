% Natural numbers, for the other theories to build on.

:- numerals(succ).

X + 0 -> X.
X + succ(Y) -> succ(X + Y).

_ * 0 -> 0.
X * succ(Y) -> X + X * Y.

X - 0 -> X.
0 - succ(_) -> 0.
succ(X) - succ(Y) -> X - Y.

0 < succ(_).
~(_ < 0).
succ(X) < succ(Y) -> X < Y.
