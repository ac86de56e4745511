% library(lists).

case(member/2, N, integers(N, L), \+ (member(_, L), fail), linear).
case(member/2-found, N, integers(N, L), member(N, L), linear).
case(append/3, N, integers(N, L), append(L, [a], _), linear).
case(append/3-splits, N, integers(N, L), append(_, [N], L), linear).
case(append/2, N, findall([I, I], between(1, N, I), Ls), append(Ls, _), linear).
case(append/2-long_last, N, integers(N, L), append([[a], L], _), linear).
case(prefix/2, N, integers(N, L), prefix(L, L), linear).
case(nextto/3, N, integers(N, L), nextto(_, N, L), linear).
case(last/2, N, integers(N, L), last(L, _), linear).
case(select/3, N, integers(N, L), select(N, L, _), linear).
case(select/4, N, integers(N, L), select(N, L, a, _), linear).
case(selectchk/3, N, integers(N, L), selectchk(N, L, _), linear).
case(selectchk/3-pairs, N, (pairs(N, L), last(L, Key-_)), selectchk(Key-_, L, _), linear).
case(selectchk/4, N, integers(N, L), selectchk(N, L, a, _), linear).
case(delete/3, N, integers(N, L), delete(L, 7, _), linear).
case(delete/3-pairs, N, pairs(N, L), delete(L, 7-_, _), linear).
case(nth0/3, N, (integers(N, L), I is N - 1), nth0(I, L, _), linear).
case(nth1/3, N, integers(N, L), nth1(N, L, _), linear).
case(nth1/3-short, integers(9, L), nth1(3, L, _)).
case(nth1/3-search, N, integers(N, L), nth1(_, L, N), linear).
case(nth0/4, N, (integers(N, L), I is N - 1), nth0(I, L, _, _), linear).
case(nth1/4, N, integers(N, L), nth1(N, L, _, _), linear).
case(nth1/4-short, integers(9, L), nth1(3, L, _, _)).
case(nth1/4-search, N, integers(N, L), nth1(_, L, N, _), linear).
case(proper_length/2, N, integers(N, L), proper_length(L, _), linear).
case(same_length/2, N, integers(N, L), same_length(L, _), linear).
case(reverse/2, N, integers(N, L), reverse(L, _), linear).
case(reverse/2-short, integers(3, L), reverse(L, _)).
case(permutation/2, integers(6, L), \+ (permutation(L, _), fail)).
case(permutation/2-first, N, integers(N, L), permutation(L, _), linear).
case(flatten/2, N, findall([I, [[I], []]], between(1, N, I), L), flatten(L, _), linear).
case(clumped/2, N, findall(K, (between(1, N, I), K is I // 3), L), clumped(L, _), linear).
case([max_member/2, min_member/2], N, atoms(N, L), (max_member(_, L), min_member(_, L)), linear).
case([max_member/3, min_member/3], N, shuffled(N, L), (max_member(=<, _, L), min_member(=<, _, L)), linear).
case(sum_list/2, N, integers(N, L), sum_list(L, _), linear).
case(sum_list/2-short, integers(2, L), sum_list(L, _)).
case([max_list/2, min_list/2], N, shuffled(N, L), (max_list(L, _), min_list(L, _)), linear).
case(max_list/2-short, integers(2, L), max_list(L, _)).
case(numlist/3, N, true, numlist(1, N, _), linear).
case(is_set/1, N, shuffled(N, L), is_set(L), n_log_n).
case(list_to_set/2, N, (shuffled(N, A), append(A, A, L)), list_to_set(L, _), n_log_n).
case(list_to_set/2-short, true, list_to_set([a, b, a], _)).
case(subset/2, N, (shuffled(N, A), integers(N, B)), subset(A, B), quadratic).
case(intersection/3, N, (shuffled(N, A), integers(N, B)), intersection(A, B, _), quadratic).
case(union/3, N, (atoms(N, A), integers(N, B)), union(A, B, _), quadratic).
case(subtract/3, N, (pairs(N, A), pairs(N, B)), subtract(A, B, _), quadratic).
case(subtract/3-short, true, subtract([a, b], [b], _)).

excused([subseq/3], "SWI-Prolog 9.0.4 lacks it.").
