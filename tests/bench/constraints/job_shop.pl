% The shortest schedule for jobs that each visit the machines in an order of their own.
:- use_module(library(clpfd)).

base_size(1).

job([1-3, 2-6, 3-2, 4-5]).
job([2-4, 1-5, 4-3, 3-4]).
job([3-5, 4-4, 1-6, 2-2]).
job([1-2, 3-6, 2-5, 4-3]).
job([4-6, 2-3, 3-3, 1-4]).

workload(_, End) :-
    findall(Steps, job(Steps), Jobs),
    End in 0..100,
    maplist(in_order(End), Jobs, Nested),
    flatten(Nested, Tasks),
    pairs(Tasks, Orders, [End]),
    once(labeling([min(End)], Orders)).

in_order(_, [], []).
in_order(End, [Machine-Length|Steps], [task(Machine, Start, Length)|Tasks]) :-
    Start in 0..100,
    in_order(End, Steps, Tasks),
    ( Tasks = [task(_, Next, _)|_] -> true ; Next = End ),
    Start + Length #=< Next.

pairs([], Orders, Orders).
pairs([Task|Tasks], Orders, Tail) :-
    apart(Tasks, Task, Orders, Rest),
    pairs(Tasks, Rest, Tail).

apart([], _, Orders, Orders).
apart([task(Other, B, LengthB)|Tasks], task(Machine, A, LengthA), Orders, Tail) :-
    (   Other == Machine
    ->  Orders = [First|Rest],
        First #<==> (A + LengthA #=< B),
        (#\ First) #<==> (B + LengthB #=< A)
    ;   Orders = Rest
    ),
    apart(Tasks, task(Machine, A, LengthA), Rest, Tail).
