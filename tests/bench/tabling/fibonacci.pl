% Fibonacci numbers, which make a table for each call: exactly, and many more by their remainders.

:- table fibonacci/2, remainder/2.

fibonacci(0, 0).
fibonacci(1, 1).
fibonacci(N, F) :-
    N > 1, A is N - 1, B is N - 2,
    fibonacci(A, FA), fibonacci(B, FB),
    F is FA + FB.

remainder(0, 0).
remainder(1, 1).
remainder(N, F) :-
    N > 1, A is N - 1, B is N - 2,
    remainder(A, FA), remainder(B, FB),
    F is (FA + FB) mod 1000000007.

base_size(20000).

workload(N, Bits-Remainder) :-
    fibonacci(N, F),
    Bits is msb(F),
    Far is N * 5,
    remainder(Far, Remainder).
