% library(ordsets).

multiples(N, Step, Set) :- findall(X, ( between(1, N, I), X is I * Step ), Set).

sets(N, Evens, Triples) :- multiples(N, 2, Evens), multiples(N, 3, Triples).

case(is_ordset/1, N, integers(N, S), is_ordset(S), linear).
case(list_to_ord_set/2, N, shuffled(N, L), list_to_ord_set(L, _), n_log_n).
case(ord_empty/1, true, ord_empty([])).
case(ord_seteq/2, N, (integers(N, A), integers(N, B)), ord_seteq(A, B), linear).
case(ord_memberchk/2, N, integers(N, S), ord_memberchk(N, S), linear).
case(ord_memberchk/2-atoms, N, (atoms(N, L), sort(L, S)), ord_memberchk(a999, S), linear).
case(ord_add_element/3, N, integers(N, S), ord_add_element(S, last, _), linear).
case(ord_del_element/3, N, integers(N, S), ord_del_element(S, N, _), linear).
case(ord_selectchk/3, N, integers(N, S), ord_selectchk(N, S, _), linear).
case(ord_selectchk/3-early, N, integers(N, S), ord_selectchk(2, S, _), constant).
case(ord_subset/2, N, integers(N, S), ord_subset(S, S), linear).
case(ord_disjoint/2, N, (integers(N, A), multiples(N, 1.001, B)), ord_disjoint(A, B), linear).
case(ord_intersect/2, N, integers(N, S), ord_intersect(S, [N]), linear).
case([ord_intersection/3, ord_intersect/3], N, sets(N, A, B), (ord_intersection(A, B, _), ord_intersect(A, B, _)), linear).
case(ord_intersection/2, N, sets(N, A, B), ord_intersection([A, B, A], _), linear).
case(ord_intersection/4, N, sets(N, A, B), ord_intersection(A, B, _, _), linear).
case(ord_union/3, N, sets(N, A, B), ord_union(A, B, _), linear).
case(ord_union/2, N, findall([I, a], between(1, N, I), Sets), ord_union(Sets, _), n_log_n).
case(ord_union/2-few, N, sets(N, A, B), ord_union([A, B, A], _), linear).
case(ord_union/2-early, N, integers(N, S), ord_union([[0], S], _), linear).
case(ord_union/4, N, sets(N, A, B), ord_union(A, B, _, _), linear).
case(ord_subtract/3, N, sets(N, A, B), ord_subtract(A, B, _), linear).
case(ord_symdiff/3, N, sets(N, A, B), ord_symdiff(A, B, _), linear).
