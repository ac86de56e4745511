% Who is of the same generation, in a family where each has two parents among the 60 born before.

:- dynamic parent/2.
:- table same_generation/2.

same_generation(X, X) :- parent(X, _).
same_generation(X, Y) :- parent(X, A), same_generation(A, B), parent(Y, B).

base_size(80).

workload(Generations, Pairs) :-
    Count is Generations * 60 * 2,
    random_numbers(Count, 60, 1, Numbers),
    add_parents(Numbers, 60),
    aggregate_all(count, same_generation(_, _), Pairs).

add_parents([], _).
add_parents([First, Second|Numbers], Child) :-
    Mother is (Child // 60 - 1) * 60 + First,
    Father is (Child // 60 - 1) * 60 + Second,
    assertz(parent(Child, Mother)),
    assertz(parent(Child, Father)),
    Next is Child + 1,
    add_parents(Numbers, Next).
