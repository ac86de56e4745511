% assert and retract as a counter and as a queue; global variables.
:- dynamic count/1, job/2.

base_size(300000).

workload(Size, Count-Sum-Global) :-
    assertz(count(0)),
    nb_setval(total, 0),
    forall(between(1, 50, Id), assertz(job(Id, task(Id, [a, b])))),
    forall(between(1, Size, Id), step(Id)),
    count(Count),
    aggregate_all(sum(Id), job(Id, _), Sum),
    nb_getval(total, Global).

step(Id) :-
    retract(count(Old)),
    New is Old + 1,
    assertz(count(New)),
    once(retract(job(Done, Task))),
    assertz(job(Id, Task)),
    nb_getval(total, Total0),
    Total is Total0 + Done,
    nb_setval(total, Total).
