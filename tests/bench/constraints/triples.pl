% Right triangles with whole sides, and numbers with given remainders and factors: non-linear.
:- use_module(library(clpfd)).

base_size(200).

workload(Most, Triangles-Numbers) :-
    findall(x, triangle(Most), Found),
    length(Found, Triangles),
    findall(x, product(Most), Products),
    length(Products, Numbers).

triangle(Most) :-
    [A, B, C] ins 1..Most,
    A #< B,
    A * A + B * B #= C * C,
    label([A, B, C]).

product(Most) :-
    [X, Y] ins 2..Most,
    Z #= X * Y,
    Z mod 7 #= 3,
    Z // 30 #= X + Y,
    label([X, Y]).
