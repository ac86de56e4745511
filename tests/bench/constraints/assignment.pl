% The cheapest way to give each worker a task of their own, with element/3.
:- use_module(library(clpfd)).

base_size(11).

workload(Count, Total) :-
    findall(Row, ( between(1, Count, Worker), costs(Count, Worker, Row) ), Rows),
    maplist(element, Tasks, Rows, Costs),
    all_different(Tasks),
    sum(Costs, #=, Total),
    once(labeling([min(Total)], Tasks)).

costs(Count, Worker, Row) :-
    findall(Cost, ( between(1, Count, Task), Cost is (Worker * Task * 37 + Task * Task * 11 + Worker * 5) mod 53 + 1 ), Row).
