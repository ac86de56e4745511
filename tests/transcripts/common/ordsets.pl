small_set(Set) :-
    sublist_of([1, 2, a, b, f(x)], Set).

sublist_of([], []).
sublist_of([X|Xs], [X|Ys]) :- sublist_of(Xs, Ys).
sublist_of([_|Xs], Ys) :- sublist_of(Xs, Ys).

agrees_with_lists(Xs, Ys) :-
    intersection(Xs, Ys, Common),
    subtract(Xs, Ys, OnlyXs),
    subtract(Ys, Xs, OnlyYs),
    sorted_join(Xs, Ys, Union),
    sorted_join(OnlyXs, OnlyYs, Difference),
    ord_intersection(Xs, Ys, Common),
    ord_intersection(Xs, Ys, Common, OnlyYs),
    ord_subtract(Xs, Ys, OnlyXs),
    ord_union(Xs, Ys, Union),
    ord_union(Xs, Ys, Union, OnlyYs),
    ord_symdiff(Xs, Ys, Difference),
    same_truth(ord_subset(Xs, Ys), OnlyXs == []),
    same_truth(ord_disjoint(Xs, Ys), Common == []).

sorted_join(Xs, Ys, Sorted) :-
    append(Xs, Ys, All),
    sort(All, Sorted).

same_truth(Goal, Model) :-
    (   call(Goal)
    ->  call(Model)
    ;   \+ call(Model)
    ).
