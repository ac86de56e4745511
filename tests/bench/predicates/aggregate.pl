:- use_module(library(aggregate)).
:- use_module(library(solution_sequences)).

residue(N, X, R) :- between(1, N, X), R is X mod 10.

case(aggregate_all/3-count, N, true, aggregate_all(count, between(1, N, _), _), linear).
case(aggregate_all/3-few, true, aggregate_all(count, member(_, [a, b]), _)).
case(aggregate_all/3-conjunction, N, integers(N, L), aggregate_all(count, ( member(X, L), X mod 2 =:= 0 ), _), linear).
case(aggregate_all/3-sum, N, true, aggregate_all(sum(X * 2), between(1, N, X), _), linear).
case(aggregate_all/3-floats, N, true, aggregate_all(sum(X * 0.5), between(1, N, X), _), linear).
case(aggregate_all/3-max, N, true, aggregate_all(max(X), between(1, N, X), _), linear).
case(aggregate_all/3-witness, N, pairs(N, L), aggregate_all(min(K, V), member(K-V, L), _), linear).
case(aggregate_all/3-bag, N, true, aggregate_all(bag(X), between(1, N, X), _), linear).
case(aggregate_all/3-set, N, shuffled(N, L), aggregate_all(set(X), member(X, L), _), n_log_n).
case(aggregate_all/3-several, N, true, aggregate_all(r(count, max(X)), between(1, N, X), _), linear).
case(aggregate_all/4, N, true, aggregate_all(count, R, residue(N, _, R), _), n_log_n).
case(aggregate/3, N, true, all(aggregate(sum(X), residue(N, X, _), _)), n_log_n).
case(aggregate/4, N, true, all(aggregate(count, X, residue(N, X, _), _)), n_log_n).
case(foreach/2, N, true, foreach(between(1, N, X), X > 0), linear).
case(foreach/2-short, true, foreach(member(X, [1, 2]), X \== _)).
case(foreach/2-'large goal', N, integers(N, L), foreach(between(1, 9, X), memberchk(X, L)), linear).
case(free_variables/4, true, free_variables(Y^( p(X, Y), q(Y, _) ), X, [], _)).

case(distinct/1, N, shuffled(N, L), all(distinct(member(_, L))), linear).
case(distinct/2, N, true, all(distinct(R, residue(N, _, R))), linear).
case(reduced/1, N, true, all(reduced(between(1, N, _))), linear).
case(reduced/3, N, true, all(reduced(R, residue(N, _, R), [size_limit(100)])), linear).
case(limit/2, N, true, all(limit(N, repeat)), linear).
case(limit/2-few, true, all(limit(1, repeat))).
case(offset/2, N, true, offset(N, repeat), linear).
case(call_nth/2, N, true, call_nth(repeat, N), linear).
case(order_by/2, N, shuffled(N, L), all(order_by([desc(X)], member(X, L))), n_log_n).
case(group_by/4, N, true, all(group_by(R, X, residue(N, X, R), _)), n_log_n).
