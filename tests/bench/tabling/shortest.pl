% Shortest paths in a random graph: all the distances, and from a few places the routes too.

:- dynamic road/3.
:- table distance(_, _, min), route(_, _, lattice(shorter/3)).

distance(X, Y, D) :- road(X, Y, D).
distance(X, Y, D) :- distance(X, Z, A), road(Z, Y, B), D is A + B.

route(X, Y, D-[Y, X]) :- road(X, Y, D).
route(X, Y, D-[Y|Way]) :- route(X, Z, Route), Route = A-Way, road(Z, Y, B), D is A + B.

shorter(A-First, B-Second, Best) :-
    (   A =< B
    ->  Best = A-First
    ;   Best = B-Second
    ).

base_size(300).

workload(Places, Total-Some) :-
    Count is Places * 15,
    random_numbers(Count, Places, 1, Numbers),
    add_roads(Numbers),
    aggregate_all(sum(D), distance(_, _, D), Total),
    aggregate_all(sum(D), ( between(0, 39, From), route(From, _, Route), Route = D-_ ), Some).

add_roads([]).
add_roads([From, To, Number|Numbers]) :-
    Length is Number + 1,
    assertz(road(From, To, Length)),
    add_roads(Numbers).
