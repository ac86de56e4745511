% maplist, foldl, lambdas and call/N.
base_size(300).

workload(Size, Total) :-
    numlist(1, 1000, Numbers),
    aggregate_all(sum(Sum), ( between(1, Size, Round), round(Round, Numbers, Sum) ), Total).

round(Round, Numbers, Sum) :-
    maplist(plus(Round), Numbers, Shifted),
    maplist([X, Y]>>(Y is X * X), Shifted, Squares),
    include(even, Squares, Evens),
    partition([X]>>(X mod 3 =:= 0), Evens, Threes, Others),
    maplist(twice(succ), Others, Later),
    foldl(add, Later, 0, Part),
    foldl([X, A, B]>>(B is max(A, X)), Threes, Part, Sum),
    forall(member(X, Numbers), call(>, X, 0)).

even(X) :- X mod 2 =:= 0.
add(X, Sum0, Sum) :- Sum is Sum0 + X.
twice(Step, X, Z) :- call(Step, X, Y), call(Step, Y, Z).
