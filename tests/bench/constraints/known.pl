% Comparisons in place of plain arithmetic, with all their arguments known.
:- use_module(library(clpfd)).

base_size(10000).

workload(Most, Steps) :-
    total(Most, 0, Steps).

total(N, Sum0, Sum) :-
    (   N #= 0
    ->  Sum = Sum0
    ;   steps(N, Sum0, Sum1),
        Less #= N - 1,
        total(Less, Sum1, Sum)
    ).

steps(N, Count0, Count) :-
    (   N #= 1
    ->  Count = Count0
    ;   ( N mod 2 #= 0 -> Next #= N // 2 ; Next #= 3 * N + 1 ),
        Count1 #= Count0 + 1,
        steps(Next, Count1, Count)
    ).
