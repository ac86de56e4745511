:- use_module(library(apply)).
:- use_module(library(yall)).

any(_).
any(_, _).
any(_, _, _).
any(_, _, _, _).
odd(X) :- X mod 2 =:= 1.
half(X, Y) :- X mod 2 =:= 0, Y is X // 2.
add(X, S0, S) :- S is S0 + X.
add(X, _, S0, S) :- S is S0 + X.
add(X, _, _, S0, S) :- S is S0 + X.
add(X, _, _, _, S0, S) :- S is S0 + X.

case(maplist/2, N, integers(N, L), maplist(any, L), linear).
case(maplist/3, N, integers(N, L), maplist(succ, L, _), linear).
case(maplist/3-short, integers(3, L), maplist(succ, L, _)).
case(maplist/4, N, integers(N, L), maplist(plus, L, L, _), linear).
case(maplist/5, N, integers(N, L), maplist(any, L, L, L, _), linear).
case(convlist/3, N, integers(N, L), convlist(half, L, _), linear).
case(include/3, N, integers(N, L), include(odd, L, _), linear).
case(exclude/3, N, integers(N, L), exclude(odd, L, _), linear).
case(partition/4, N, integers(N, L), partition(odd, L, _, _), linear).
case(partition/5, N, integers(N, L), partition([X, O]>>compare(O, X, 500), L, _, _, _), linear).
case(foldl/4, N, integers(N, L), foldl(add, L, 0, _), linear).
case(foldl/5, N, integers(N, L), foldl(add, L, L, 0, _), linear).
case(foldl/6, N, integers(N, L), foldl(add, L, L, L, 0, _), linear).
case(foldl/7, N, integers(N, L), foldl(add, L, L, L, L, 0, _), linear).
case(scanl/4, N, integers(N, L), scanl(add, L, 0, _), linear).
case(scanl/5, N, integers(N, L), scanl(add, L, L, 0, _), linear).
case(scanl/6, N, integers(N, L), scanl(add, L, L, L, 0, _), linear).
case(scanl/7, N, integers(N, L), scanl(add, L, L, L, L, 0, _), linear).
excused([maplist/6, maplist/7], "SWI-Prolog 9.0 does not have them.").
