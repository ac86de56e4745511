:- numerals(s).

X + 0 -> X.
X + s(Y) -> s(X + Y).

0 < s(_).
~(_ < 0).
s(X) < s(Y) -> X < Y.

fib(0) -> 0.
fib(1) -> 1.
fib(s(s(N))) -> fib(s(N)) + fib(N).

append([], L) -> L.
append([X|Xs], L) -> [X|append(Xs, L)].

reverse([]) -> [].
reverse([X|Xs]) -> append(reverse(Xs), [X]).

sort([]) -> [].
sort([X|Xs]) -> insert(X, sort(Xs)).

insert(X, []) -> [X].
insert(X, [Y|Ys]) -> [Y|insert(X, Ys)] :- Y < X.
insert(X, [Y|Ys]) -> [X, Y|Ys] :- ~(Y < X).

knapsack(Chosen, Items, Weight) :- {load(Chosen) = Weight}, sublist(Chosen, Items).

sublist([], []).
sublist([X|Xs], [X|Ys]) :- sublist(Xs, Ys).
sublist(Xs, [_|Ys]) :- sublist(Xs, Ys).

load([]) -> 0.
load([X|Xs]) -> weight(X) + load(Xs).

weight(a) -> 1.
weight(b) -> 1.
weight(c) -> 2.
weight(d) -> 2.
weight(e) -> 3.
weight(f) -> 3.
weight(g) -> 4.
weight(h) -> 5.
