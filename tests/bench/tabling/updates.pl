% Reachability in many small graphs, asked again after each change to their edges.

:- dynamic edge/2 as incremental.
:- table reaches/2 as incremental.

reaches(X, Y) :- edge(X, Y).
reaches(X, Y) :- reaches(X, Z), edge(Z, Y).

% SWI-Prolog 9.0.4 crashes if this is an incremental table too.
reached(X, Count) :- aggregate_all(count, reaches(X, _), Count).

base_size(20000).

% The nodes come in graphs of 40, and each update is followed by questions about two graphs.
workload(Updates, Total) :-
    Count is 3 * Updates,
    random_numbers(Count, 4000, 3, Numbers),
    update(Numbers, 0, Total).

update([], Total, Total).
update([From, Offset, Other|Numbers], Total0, Total) :-
    To is From - From mod 40 + Offset mod 40,
    ( Other mod 3 =:= 0 -> retractall(edge(From, _)) ; assertz(edge(From, To)) ),
    reached(From, Here),
    reached(Other, There),
    Total1 is Total0 + Here + There,
    update(Numbers, Total1, Total).
