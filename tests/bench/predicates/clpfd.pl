% library(clpfd): what it costs to post a constraint. The part `constraints` times searches.

:- use_module(library(clpfd)).

ranged(N, High, Xs) :- variables(N, Xs), Xs ins 1..High.

evens(N, Integers) :- findall(X, ( between(1, N, I), X is 2 * I ), Integers).

% A set of N intervals.
holes(N, Set) :- evens(N, Integers), list_to_fdset(Integers, Set).

tasks(N, Tasks) :- High is 3 * N, ranged(N, High, Starts), maplist(task, Starts, Tasks).

task(Start, task(Start, 2, _, 1, _)).

rectangle(X, Y, r(X, 2, Y, 2)).

case((#=)/2, ranged(3, 99, [X, Y, Z]), X + 2 * Y #= Z).
case((#=)/2-known, X = 3, _ #= X * 2 + 1).
case((#=)/2-product, ranged(3, 99, [X, Y, Z]), X * Y #= Z).
case((#\=)/2, ranged(2, 99, [X, Y]), X #\= Y + 1).
case([(#<)/2, (#>)/2, (#=<)/2, (#>=)/2], ranged(3, 99, [X, Y, Z]), (X #< Y, Z #> Y, X #=< 50, Z #>= 9)).
case([(#<)/2, (#>=)/2]-known, (X = 3, Y = 4), (X #< Y, Y #>= X)).
case(sum/3, N, ranged(N, 9, Xs), sum(Xs, #=, _), linear(100)).
case(scalar_product/4, N, (ranged(N, 9, Xs), integers(N, Cs)), scalar_product(Cs, Xs, #=, _), linear(100)).
case((in)/2, true, _ in 1..9 \/ 20..29).
case((ins)/2, N, variables(N, Xs), Xs ins 1..9, linear).
case([fd_var/1, fd_inf/2, fd_sup/2, fd_size/2], X in 1..9, (fd_var(X), fd_inf(X, _), fd_sup(X, _), fd_size(X, _))).
case([fd_dom/2, fd_set/2, fd_degree/2], X in 1..9 \/ 20, (fd_dom(X, _), fd_set(X, _), fd_degree(X, _))).
case([(#<==>)/2, (#==>)/2, (#<==)/2], ranged(2, 9, [X, Y]), (X #= Y #<==> B, B #==> X #> 3, Y #< 7 #<== B)).
case([(#\/)/2, (#\)/2, (#/\)/2, (#\)/1], ranged(2, 9, [X, Y]),
     (X #= 1 #\/ Y #= 2, X #= 3 #\ Y #= 4, #\ (X #= 5 #/\ Y #= 5))).
case(zcompare/3, ranged(2, 9, [X, Y]), zcompare(_, X, Y)).
case(zcompare/3-known, true, zcompare(_, 1, 2)).
case(label/1, N, ranged(N, 9, Xs), label(Xs), linear(100)).
case(labeling/2, N, ranged(N, 9, Xs), labeling([ff], Xs), quadratic(30)).
case(indomain/1, N, X in 1..N, \+ (indomain(X), fail), linear(100)).
case(all_different/1, N, (ranged(N, N, Xs), integers(N, L)), (all_different(Xs), maplist(=, Xs, L)), quadratic(10)).
case(all_distinct/1, N, ranged(N, N, Xs), all_distinct(Xs), quadratic(5)).
case(element/3, N, shuffled(N, L), element(_, L, _), n_log_n(20)).
case(tuples_in/2, N, findall([I, J], (between(1, N, I), J is I * 7 mod N), Rows), tuples_in([[_, _]], Rows), n_log_n(100)).
case(global_cardinality/2, ranged(9, 3, Xs), global_cardinality(Xs, [1-3, 2-_, 3-_])).
case(global_cardinality/3, ranged(9, 3, Xs), global_cardinality(Xs, [1-3, 2-_, 3-_], [consistency(value)])).
case(circuit/1, N, variables(N, Xs), circuit(Xs), quadratic(4)).
case(chain/2, N, ranged(N, 9, Xs), chain(Xs, #=<), linear(100)).
case(lex_chain/1, N, (ranged(N, 9, Xs), ranged(N, 9, Ys)), lex_chain([Xs, Ys]), linear(10)).
case(automaton/3, N, variables(N, Xs),
     automaton(Xs, [source(a), sink(b)], [arc(a, 0, a), arc(a, 1, b), arc(b, 1, b)]), linear(10)).
case(automaton/8, N, variables(N, Xs),
     automaton(Xs, _, Xs, [source(a), sink(a)], [arc(a, 0, a), arc(a, 1, a, [C + 1])], [C], [0], _), linear(10)).
case(transpose/2, N, findall([I, I, I], between(1, N, I), Rows), transpose(Rows, _), linear).
case([cumulative/1, cumulative/2], tasks(6, Tasks), (cumulative(Tasks), cumulative(Tasks, [limit(2)]))).
case(serialized/2, N, (ranged(N, 9999, Starts), integers(N, Durations)), serialized(Starts, Durations), quadratic(4)).
case(disjoint2/1, N, (ranged(N, 99, Xs), ranged(N, 99, Ys), maplist(rectangle, Xs, Ys, Rs)), disjoint2(Rs), quadratic(3)).

case((in_set)/2, N, holes(N, S), _ in_set S, linear).
case(is_fdset/1, N, holes(N, S), is_fdset(S), linear).
case([empty_fdset/1, empty_interval/2], true, (empty_fdset(_), empty_interval(2, 1))).
case([fdset_interval/3, fdset_singleton/2], true, (fdset_interval(_, 1, 9), fdset_singleton(_, 1))).
case(fdset_parts/4, N, holes(N, S), fdset_parts(S, _, _, _), linear).
case(fdset_min/2, N, holes(N, S), fdset_min(S, _), logarithmic).
case(fdset_max/2, N, holes(N, S), fdset_max(S, _), logarithmic).
case(fdset_size/2, N, holes(N, S), fdset_size(S, _), linear).
case(list_to_fdset/2, N, evens(N, L), list_to_fdset(L, _), n_log_n).
case(fdset_to_list/2, N, holes(N, S), fdset_to_list(S, _), linear).
case(fdset_to_range/2, N, holes(N, S), fdset_to_range(S, _), linear).
case(range_to_fdset/2, N, (holes(N, S), fdset_to_range(S, R)), range_to_fdset(R, _), n_log_n(30)).
case(fdset_add_element/3, N, holes(N, S), fdset_add_element(S, 77, _), linear).
case(fdset_del_element/3, N, holes(N, S), fdset_del_element(S, N, _), linear).
case(fdset_member/2, N, holes(N, S), fdset_member(N, S), linear).
case([fdset_disjoint/2, fdset_complement/2], N, holes(N, S), (fdset_complement(S, C), fdset_disjoint(S, C)), linear(30)).
case([fdset_intersect/2, fdset_eq/2, fdset_subset/2], N, holes(N, S),
     (fdset_intersect(S, S), fdset_eq(S, S), fdset_subset(S, S)), linear(30)).
case([fdset_intersection/3, fdset_subtract/3], N, holes(N, S), (fdset_intersection(S, S, _), fdset_subtract(S, S, _)), linear(30)).
case([fdset_union/2, fdset_union/3], N, holes(N, S), (fdset_union([S, S], _), fdset_union(S, S, _)), linear(30)).
