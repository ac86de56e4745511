% A generator of its own makes the run the same on every system.
next(Seed0, Seed, Limit, Number) :-
    Seed is (Seed0 * 1103515245 + 12345) mod 2147483648,
    Number is (Seed >> 8) mod Limit.

leaves_no_choice(Goal) :-
    call_cleanup(Goal, Exited = true),
    (   Exited == true
    ->  true
    ;   throw(choice_point(Goal))
    ).
