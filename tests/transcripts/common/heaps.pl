:- include('../helpers/random_runs').

% Makes random changes to a heap and to a sorted list of priorities, which must stay in step.
follows_model(Seed, Steps) :-
    empty_heap(Heap),
    follows_model(Steps, Seed, Heap, []).

follows_model(0, _, Heap, Priorities) :-
    !,
    heap_to_list(Heap, Pairs),
    pairs_keys(Pairs, Priorities).
follows_model(Steps, Seed0, Heap0, Priorities0) :-
    next(Seed0, Seed1, 5, Choice),
    next(Seed1, Seed, 50, Priority),
    (   Choice < 2,
        Priorities0 = [Least|Priorities]
    ->  leaves_no_choice(get_from_heap(Heap0, Least, key(Least), Heap))
    ;   leaves_no_choice(add_to_heap(Heap0, Priority, key(Priority), Heap)),
        msort([Priority|Priorities0], Priorities)
    ),
    is_heap(Heap),
    length(Priorities, Size),
    heap_size(Heap, Size),
    Left is Steps - 1,
    follows_model(Left, Seed, Heap, Priorities).
