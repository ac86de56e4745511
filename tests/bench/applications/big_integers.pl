% Factorials, Fibonacci numbers and modular powers.
base_size(150).

workload(Size, Total) :-
    aggregate_all(sum(Check), ( between(1, Size, Round), round(Round, Check) ), Total).

round(Round, Check) :-
    factorial(1000, 1, Factorial),
    fibonacci(3000, 0, 1, Fibonacci),
    Modulus is 2 ** 521 - 1,
    power(Round + 2, Modulus - 2, Modulus, 1, Inverse),
    Check is (Factorial // Fibonacci + Inverse) mod 1000003.

factorial(0, Product, Product) :- !.
factorial(N, Product0, Product) :- Product1 is Product0 * N, M is N - 1, factorial(M, Product1, Product).

fibonacci(0, A, _, A) :- !.
fibonacci(N, A, B, Result) :- C is A + B, M is N - 1, fibonacci(M, B, C, Result).

power(Base, Exponent, Modulus, Result0, Result) :-
    (   Exponent =:= 0
    ->  Result = Result0
    ;   ( Exponent /\ 1 =:= 1 -> Result1 is Result0 * Base mod Modulus ; Result1 = Result0 ),
        Square is Base * Base mod Modulus,
        Half is Exponent >> 1,
        power(Square, Half, Modulus, Result1, Result)
    ).
