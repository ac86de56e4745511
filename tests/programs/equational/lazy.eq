% Conditionals, data without end, and rules that count.

:- module(lazy, []).
:- include('../../../manual/examples/arithmetic.eq').

if(true, A, _) -> A.
if(false, _, B) -> B.

unless(Test, _, B) -> B :- Test.
unless(Test, A, _) -> A :- ~Test.

and(true, B) -> B.
~and(false, _).

zero(0).
~zero(succ(_)).

less(0) -> 0.
less(succ(N)) -> N.

down(N) -> if(zero(N), done, down(less(N))).
up_to_nine(N) -> unless(8 < N, up_to_nine(N + 1), N).
all_below(N, Top) -> and(N < Top, all_below(N + 1, Top)).
factorial(N) -> if(zero(N), 1, N * factorial(N - 1)).
fibonacci(N) -> if(N < 2, N, fibonacci(N - 1) + fibonacci(N - 2)).

gcd(X, 0) -> X.
gcd(X, succ(Y)) -> if(X < succ(Y), gcd(succ(Y), X), gcd(X - succ(Y), succ(Y))).

positives([]) -> [].
positives([X|Xs]) -> if(zero(X), positives(Xs), [X|positives(Xs)]).

% Streams.

from(N) -> [N|from(succ(N))].
ones -> [1|ones].
fibonaccis -> [0, 1|sums(fibonaccis, rest(fibonaccis))].
primes -> sieve(from(2)).
evens(N) -> if(zero(mod(N, 2)), [N|evens(N + 1)], evens(N + 1)).
loop -> loop.

cycle([]) -> [].
cycle([X|Xs]) -> [X|cycle(append(Xs, [X]))].

range(A, B) -> [A|range(A + 1, B)] :- A < B.
range(A, B) -> [] :- ~(A < B).

take(0, _) -> [].
take(succ(N), [X|Xs]) -> [X|take(N, Xs)].

nth(0, [X|_]) -> X.
nth(succ(N), [_|Xs]) -> nth(N, Xs).

rest([_|Xs]) -> Xs.
first(X, _) -> X.
sums([X|Xs], [Y|Ys]) -> [X + Y|sums(Xs, Ys)].
sieve([P|Xs]) -> [P|sieve(strike(P, Xs))].

strike(P, [X|Xs]) -> strike(P, Xs) :- mod(X, P) = 0.
strike(P, [X|Xs]) -> [X|strike(P, Xs)] :- ~(mod(X, P) = 0).

append([], L) -> L.
append([X|Xs], L) -> [X|append(Xs, L)].

sum_of_two([A, B|_], A + B).

size([]) -> 0.
size([_|Xs]) -> succ(size(Xs)).

% Arithmetic under other names, and in other ways.

mod(X, Y) -> X :- X < Y.
mod(X, Y) -> mod(X - Y, Y) :- ~(X < Y).

plus(0, Y) -> Y.
plus(succ(X), Y) -> plus(X, succ(Y)).

times(0, _) -> 0.
times(succ(X), Y) -> plus(times(X, Y), Y).

multiply(0, _, Sum) -> Sum.
multiply(succ(X), Y, Sum) -> multiply(X, Y, Sum + Y).

half(0) -> 0.
half(1) -> 0.
half(succ(succ(N))) -> succ(half(N)).

_ ^ 0 -> 1.
X ^ succ(Y) -> X * X ^ Y.

squaring(X) -> squaring(X * X).

% It looks like a sum, and is none.
almost(X, 0) -> succ(X).
almost(X, succ(Y)) -> succ(almost(X, Y)).

repeated(_, 0) -> 0.
repeated(X, succ(Y)) -> almost(X, repeated(X, Y)).

% Relations that end only together.

natural(0).
natural(succ(N)) :- natural(N).

small(N) :- {N < 3}.

joined([], L, L).
joined([X|Xs], L, [X|Ys]) :- joined(Xs, L, Ys).
