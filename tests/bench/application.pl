% Times one run of workload(+Size, -Answer), and writes the answer and then the milliseconds.

bench_main(Scale) :-
    base_size(Base),
    Size is round(Base * Scale),
    statistics(process_cputime, Start),
    workload(Size, Answer),
    statistics(process_cputime, End),
    Time is (End - Start) * 1000,
    format("~q~n-----~n1 ~3f~n", [Answer, Time]),
    halt.

% The same pseudo-random numbers on every system.
next_random(Seed0, Seed) :-
    Seed is (Seed0 * 1103515245 + 12345) mod 2147483648.

random_numbers(0, _, _, []) :-
    !.
random_numbers(Count, Bound, Seed0, [Number|Numbers]) :-
    next_random(Seed0, Seed),
    Number is (Seed >> 8) mod Bound,
    Less is Count - 1,
    random_numbers(Less, Bound, Seed, Numbers).
