% Times benchmark/1. This is plain ISO Prolog, since every system that is measured runs it.
%
% The run writes its answer, and then "ROUNDS MILLISECONDS" after a line of dashes. It doubles the
% rounds until they take long enough to time, and then keeps the best of three.

bench_main :-
    (   benchmark(true)
    ->  true
    ;   write(failed), nl
    ),
    bench_calibrate(1, Rounds, First),
    bench_time(Rounds, Second),
    bench_time(Rounds, Third),
    Best is min(First, min(Second, Third)),
    nl, write('-----'), nl, write(Rounds), write(' '), write(Best), nl,
    halt.

bench_calibrate(Try, Rounds, Time) :-
    bench_time(Try, Taken),
    (   Taken >= 100
    ->  Rounds = Try,
        Time = Taken
    ;   More is Try * 2,
        bench_calibrate(More, Rounds, Time)
    ).

bench_time(Rounds, Time) :-
    bench_clock(Start),
    (   between(1, Rounds, _),
        \+ benchmark(false)
    ->  write(failed), nl
    ;   true
    ),
    bench_clock(End),
    Time is End - Start.

% Processor time, in the program and in the kernel for it.
bench_clock(Time) :-
    statistics(runtime, [Own, _]),
    (   current_prolog_flag(version_data, cuatro(_, _, _, _))
    ->  Time = Own
    ;   statistics(system_time, [Kernel, _]),
        Time is Own + Kernel
    ).
