% The earliest end for tasks that share a crew, with cumulative/2.
:- use_module(library(clpfd)).

base_size(1).

workload(_, End) :-
    maplist(task(End), [4-2, 3-3, 5-1, 2-4, 6-2, 3-2, 4-3], Tasks, Starts),
    End in 0..25,
    cumulative(Tasks, [limit(5)]),
    append(Starts, [End], Variables),
    once(labeling([min(End)], Variables)).

task(Last, Length-Crew, task(Start, Length, End, Crew, _), Start) :-
    Start in 0..25,
    End #=< Last.
