% The transitive closure of a random graph, by left, right and double recursion.

:- dynamic edge/2.
:- table left/2, right/2, double/2.

left(X, Y) :- edge(X, Y).
left(X, Y) :- left(X, Z), edge(Z, Y).

right(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).

double(X, Y) :- edge(X, Y), X < 150, Y < 150.
double(X, Y) :- double(X, Z), double(Z, Y).

base_size(500).

workload(Nodes, Left-Right-Double) :-
    Count is Nodes * 10,
    random_numbers(Count, Nodes, 1, Numbers),
    add_edges(Numbers),
    aggregate_all(count, left(_, _), Left),
    aggregate_all(count, right(_, _), Right),
    aggregate_all(count, double(_, _), Double).

add_edges([]).
add_edges([From, To|Numbers]) :-
    assertz(edge(From, To)),
    add_edges(Numbers).
