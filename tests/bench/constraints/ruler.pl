% The shortest ruler with seven marks, no two pairs of them the same distance apart.
:- use_module(library(clpfd)).

base_size(7).

workload(Count, Length) :-
    length(Marks, Count),
    Marks = [0|_],
    Most is Count * Count,
    Marks ins 0..Most,
    distances(Marks, Distances),
    all_different(Distances),
    last(Marks, Length),
    once(labeling([min(Length)], Marks)).

distances([], []).
distances([Mark|Marks], Distances) :-
    maplist(distance(Mark), Marks, Own),
    distances(Marks, Others),
    append(Own, Others, Distances).

distance(From, To, Distance) :-
    Distance #> 0,
    To #= From + Distance.
