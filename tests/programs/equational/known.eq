:- module(known, []).
:- include('../../../manual/examples/arithmetic.eq').

cats(Cats, Birds, Cats + Birds, 4 * Cats + 2 * Birds).

% Readers and a writer.

ok(sinit).
ok(rbegin(S)) :- {~won(S), readers(S) < most_readers}, ok(S).
ok(rend(S)) :- {~won(S), 0 < readers(S)}, ok(S).
ok(wbegin(S)) :- {~won(S), 0 = readers(S)}, ok(S).
ok(wend(S)) :- {won(S), 0 = readers(S)}, ok(S).

most_readers -> 2.

readers(sinit) -> 0.
readers(rbegin(S)) -> succ(readers(S)).
readers(rend(S)) -> readers(S) - 1.
readers(wbegin(_)) -> 0.
readers(wend(_)) -> 0.

won(wbegin(_)).
~won(sinit).
~won(rbegin(_)).
~won(rend(_)).
~won(wend(_)).

% The knapsack.

knapsack(Chosen, Items, Weight) :- {addweight(Chosen) = Weight}, sublist(Chosen, Items).

sublist([], _).
sublist([X|Xs], [X|Ys]) :- sublist(Xs, Ys).
sublist(Xs, [_|Ys]) :- sublist(Xs, Ys).

weight(a) -> 1.
weight(b) -> 1.
weight(c) -> 2.

addweight([]) -> 0.
addweight([X|Xs]) -> weight(X) + addweight(Xs).

% Each of these has no end somewhere.

loop -> loop.
grow(X) -> succ(grow(X)).
never(succ(X)) -> never(X).
count(N) :- {M = N + 1}, count(M).
risky(a) -> loop.
risky(b) -> done.
late(X) :- late(X).
late(X) :- {X = loop}.
late(here).
deep(succ(X)) -> deep(X).
deep(0) -> bottom.

% Symbols that Prolog has too.

atom(X) -> X.
length([]) -> 0.
length([_|Xs]) -> succ(length(Xs)).
write(it).
call(X, X).

% A symbol that is data unless a condition holds.

push(X, S) -> S :- holds(X, S).
~holds(_, empty).
holds(X, push(X, S)) :- ~holds(X, S).
holds(X, push(Y, S)) -> holds(X, S) :- ~(X = Y), ~holds(Y, S).
top(X, push(X, S)) :- {~holds(X, S)}.

% A puzzle, whose answers all lie deep in a wide tree.

queens(Rows, Board) :- place(Rows, [], Board).
place([], Board, Board).
place(Rows, Placed, Board) :-
    take(Q, Rows, Left), {safe(Q, 1, Placed)}, place(Left, [Q|Placed], Board).
take(X, [X|Xs], Xs).
take(X, [Y|Xs], [Y|Ys]) :- take(X, Xs, Ys).
safe(_, _, []).
safe(Q, D, [P|Ps]) -> safe(Q, succ(D), Ps) :- ~(Q + D = P), ~(P + D = Q).

% Jugs of three and five, whose moves have no end of inverses.

pour(fill_small, jugs(_, B)) -> jugs(3, B).
pour(fill_large, jugs(A, _)) -> jugs(A, 5).
pour(empty_small, jugs(_, B)) -> jugs(0, B).
pour(large_to_small, jugs(A, B)) -> jugs(A + (B - (B - (3 - A))), B - (3 - A)).

pouring([], Jugs, Jugs).
pouring([Move|Moves], Jugs, End) :- pouring(Moves, pour(Move, Jugs), End).
