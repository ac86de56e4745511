% Small theories for random goals: total, partial, conditional, overlapping and non-linear rules.

X + 0 -> X.
X + s(Y) -> s(X + Y).
0 + Y -> Y.

double(0) -> 0.
double(s(X)) -> s(s(double(X))).

pred(s(X)) -> X.

0 < s(_).
~(_ < 0).
s(X) < s(Y) -> X < Y.

max(X, Y) -> Y :- X < Y.
max(X, Y) -> X :- ~(X < Y).

even(0).
~even(s(0)).
even(s(s(X))) -> even(X).

append([], L) -> L.
append([X|Xs], L) -> [X|append(Xs, L)].

reverse([]) -> [].
reverse([X|Xs]) -> append(reverse(Xs), [X]).

size([]) -> 0.
size([_|Xs]) -> s(size(Xs)).

~has(_, []).
has(X, [X|_]).
has(X, [Y|Ys]) -> has(X, Ys) :- ~(X = Y).

remove(_, []) -> [].
remove(X, [Y|Ys]) -> remove(X, Ys) :- X = Y.
remove(X, [Y|Ys]) -> [Y|remove(X, Ys)] :- ~(X = Y).

next(red) -> green.
next(green) -> blue.
next(blue) -> red.

first([X|_]) -> X.

if(true, X, _) -> X.
if(false, _, Y) -> Y.

at_most(0, _).
at_most(s(X), s(Y)) :- at_most(X, Y).

element(X, [X|_]).
element(X, [_|Xs]) :- element(X, Xs).

split(L, size(Front), Back) :- {append(Front, Back) = L}.
