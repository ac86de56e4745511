% The part of library(clpfd) that the programs use, on GNU Prolog's own solver.
:- op(700, xfx, [in, ins]).
:- op(450, xfx, ..).

Variable in Low..High :- fd_domain(Variable, Low, High).
Variables ins Low..High :- fd_domain(Variables, Low, High).
all_different(Variables) :- fd_all_different(Variables).
all_distinct(Variables) :- fd_all_different(Variables).
element(Position, List, Value) :- fd_element(Position, List, Value).
label(Variables) :- fd_labeling(Variables).

labeling([ff], Variables) :- fd_labeling(Variables, [variable_method(ff)]).
labeling([min(Cost)], Variables) :- fd_minimize(fd_labeling(Variables), Cost).
labeling([max(Gain)], Variables) :- fd_maximize(fd_labeling(Variables), Gain).

sum(Variables, Comparison, Total) :-
    findall(1, member(_, Variables), Ones),
    scalar_product(Ones, Variables, Comparison, Total).

scalar_product(Factors, Variables, Comparison, Total) :-
    weighted(Factors, Variables, 0, Sum),
    call(Comparison, Sum, Total).

weighted([], [], Sum, Sum).
weighted([Factor|Factors], [Variable|Variables], Sum0, Sum) :-
    weighted(Factors, Variables, Sum0 + Factor * Variable, Sum).

% Its clock counts milliseconds, so it repeats the work for a tenth of a second.
bench_main :-
    base_size(Size),
    cpu_time(Start),
    between(1, 1000000, Rounds),
    once(workload(Size, Answer)),
    cpu_time(End),
    End - Start >= 100,
    Time is End - Start,
    format("~q~n-----~n~d ~d~n", [Answer, Rounds, Time]),
    halt.

:- initialization(bench_main).
