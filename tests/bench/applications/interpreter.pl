% A meta-interpreter over clause/2.
:- dynamic sorted/2, split/4, joined/3.

base_size(150).

workload(Size, Total) :-
    aggregate_all(sum(Least),
                  ( between(1, Size, Seed), random_numbers(200, 1000, Seed, List), once(solve(sorted(List, [Least|_]))) ),
                  Total).

solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(Goal) :- primitive(Goal), !, call(Goal).
solve(Goal) :- clause(Goal, Body), solve(Body).

primitive(_ =< _).
primitive(_ > _).

sorted([], []).
sorted([Pivot|Rest], Sorted) :-
    split(Rest, Pivot, Low, High), sorted(Low, Front), sorted(High, Back), joined(Front, [Pivot|Back], Sorted).

split([], _, [], []).
split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- X > Pivot, split(Xs, Pivot, Low, High).

joined([], List, List).
joined([X|Xs], Ys, [X|Zs]) :- joined(Xs, Ys, Zs).
