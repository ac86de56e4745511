% The most valuable load within two limits.
:- use_module(library(clpfd)).

base_size(18).

workload(Count, Value) :-
    maplist(amounts(Count), [1, 2, 3], [Weights, Volumes, Values]),
    length(Taken, Count),
    Taken ins 0..1,
    Limit is Count * 20,
    scalar_product(Weights, Taken, #=<, Limit),
    scalar_product(Volumes, Taken, #=<, Limit),
    scalar_product(Values, Taken, #=, Value),
    once(labeling([max(Value)], Taken)).

amounts(Count, Seed, Amounts) :-
    findall(Amount, ( between(1, Count, N), Amount is (N * N * (7 + Seed * 6) + N * Seed * 31) mod 83 + 9 ), Amounts).
