% library(dif) and library(when).

all_differ([]).
all_differ([X|Xs]) :- maplist(dif(X), Xs), all_differ(Xs).

each_from([], _).
each_from([X|Xs], Values) :- member(X, Values), each_from(Xs, Values).

await_bound(X) :- when(nonvar(X), true).

case(dif/2, true, (dif(X, Y), X = 1, Y = 2)).
case(dif/2-decided, true, dif(a, b)).
case(dif/2-search, (variables(6, Xs), integers(6, Values)), (all_differ(Xs), \+ (each_from(Xs, Values), fail))).
case(dif/2-many, N, integers(N, L), (maplist(dif(X), L), X = 0), linear(100)).
case(dif/2-long, N, (variables(N, Xs), integers(N, L)), (dif(Xs, L), \+ maplist(=, Xs, L)), linear(100)).
case(when/2, true, (when(nonvar(X), true), X = 1)).
case(when/2-met, true, when(ground(f(a)), true)).
case(when/2-either, true, (when((nonvar(X) ; nonvar(_)), true), X = 1)).
case(when/2-decided, true, (when(?=(X, Y), true), X = 1, Y = 2)).
case(when/2-decided_long, N, (variables(N, Xs), integers(N, L)), (when(?=(Xs, L), true), maplist(=, Xs, L)), linear(30)).
case(when/2-many, N, (variables(N, Xs), integers(N, L)), (maplist(await_bound, Xs), Xs = L), linear).
case(when/2-ground, N, (variables(N, Xs), integers(N, L)), (when(ground(Xs), true), maplist(=, Xs, L)), linear(100)).
