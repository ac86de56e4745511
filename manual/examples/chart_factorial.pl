% A flowchart as an active graph. The state is Counter-Product, and a test is a pair of arcs.

:- initialization(main).

main :-
    factorial(3, Factorial),
    format("3! = ~d~n", [Factorial]).

factorial(Number, Factorial) :-
    chart_run([ arc(start, begin, test),
                arc(test, is_positive, loop),
                arc(loop, multiply, test),
                arc(test, is_zero, halt)
              ],
              start, Number, halt, _-Factorial).

begin(Number, Number-1).

is_positive(Counter-Product, Counter-Product) :-
    Counter > 0.

is_zero(0-Product, 0-Product).

multiply(Counter0-Product0, Counter-Product) :-
    Product is Product0 * Counter0,
    Counter is Counter0 - 1.
