% With these libraries loaded, SWI-Prolog compiles the lambdas that it can see.
:- use_module(library(apply)).
:- use_module(library(apply_macros)).
:- use_module(library(yall)).

each([], _).
each([X|Xs], Goal) :- call(Goal, X), each(Xs, Goal).

any(_, _, _, _, _, _, _).

case((>>)/2, true, []>>atom(a)).
case((>>)/3, N, integers(N, L), maplist([X]>>(X > 0), L), linear).
case((>>)/3-'own loop', N, integers(N, L), each(L, [X]>>(X > 0, X < 100000)), linear).
case((>>)/4, N, integers(N, L), maplist([X, Y]>>(Y is X * 2), L, _), linear).
case((>>)/4-short, integers(3, L), maplist([X, Y]>>(Y is X * 2), L, _)).
case((>>)/4-patterns, N, pairs(N, L), maplist([K-v(V), p(V, K)]>>true, L, _), linear).
case((>>)/4-free, N, ( integers(N, L), wide(N, T) ), maplist({T}/[I, X]>>arg(I, T, X), L, _), linear).
case((>>)/4-'large part', N, ( integers(N, L), Lambda = [X, Y]>>(L = [Y|_], X > 0) ), call(Lambda, 1, _), linear).
case((>>)/5, N, integers(N, L), foldl([X, A, B]>>(B is A + X), L, 0, _), linear).
case((>>)/6, N, integers(N, L), foldl([X, Y, A, B]>>(B is A + X * Y), L, L, 0, _), linear).
case([(>>)/7, (>>)/8, (>>)/9], Lambda = [A, B]>>any(A, B, c),
     ( call([_, _, _, _, _]>>true, 1, 2, 3, 4, 5), call(Lambda, 1, 2, 3, 4, 5, 6), call([]>>any, 1, 2, 3, 4, 5, 6, 7) )).
case([(/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9], G = call,
     (   call(G, {X}/any(X, 2, 3, 4, 5, 6, 7)), call(G, {X}/any(X, 2, 3, 4, 5, 6), 7),
         call(G, {X}/any(X, 2, 3, 4, 5), 6, 7), call(G, {X}/any(X, 2, 3, 4), 5, 6, 7),
         call(G, {X}/any(X, 2, 3), 4, 5, 6, 7), call(G, {X}/any(X, 2), 3, 4, 5, 6, 7),
         call(G, {X}/any(X), 2, 3, 4, 5, 6, 7), call(G, {X}/any, 1, 2, 3, 4, 5, 6, 7)
     )).
case(is_lambda/1, true, is_lambda({Y}/[X]>>(X = Y))).
case(lambda_calls/2, true, lambda_calls('>>'([X], foo(X), 1), _)).
case(lambda_calls/3, true, lambda_calls([X]>>foo(X), [1, 2], _)).
