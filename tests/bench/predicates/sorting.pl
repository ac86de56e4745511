% Comparing and sorting. The quickest sorts start from 4,000, since a processor learns the branches
% of a shorter list by heart.

case(compare/3, N, (tree(N, A), tree(N, B)), compare(_, A, B), linear).
case(compare/3-atoms, atoms(2, [A, B]), compare(_, A, B)).
case(compare/3-early, N, (integers(N, A), shuffled(N, B)), compare(_, A, B), constant).
case([(==)/2, (\==)/2], N, (pairs(N, A), pairs(N, B)), (A == B, \+ A \== B), linear).
case([(@<)/2, (@>)/2, (@=<)/2, (@>=)/2], (A = f(a, 1), B = f(a, 2)), (A @< B, B @> A, A @=< B, B @>= A)).
case(sort/2, N, shuffled(N, L), sort(L, _), n_log_n(4000)).
case(sort/2-atoms, N, atoms(N, L), sort(L, _), n_log_n(4000)).
case(sort/2-ordered, N, integers(N, L), sort(L, _), linear).
case(sort/2-short, shuffled(4, L), sort(L, _)).
case(sort/2-variables, N, variables(N, L), sort(L, _), n_log_n).
case(msort/2, N, pairs(N, L), msort(L, _), n_log_n).
case(msort/2-reversed, N, (integers(N, R), reverse(R, L)), msort(L, _), linear).
case(msort/2-floats, N, (shuffled(N, Is), findall(F, (member(I, Is), F is I / 3.0), L)), msort(L, _), n_log_n(4000)).
case(msort/2-strings, N, (atoms(N, As), maplist(atom_string, As, L)), msort(L, _), n_log_n(4000)).
case(keysort/2, N, pairs(N, L), keysort(L, _), n_log_n(4000)).
case(keysort/2-ordered, N, (pairs(N, P), keysort(P, L)), keysort(L, _), linear).
case(sort/4, N, pairs(N, L), sort(2, @>=, L, _), n_log_n).
case(sort/2-duplicates, N, (findall(X, (between(1, N, I), X is I mod 3), L)), sort(L, _), n_log_n).
case(sort/2-ordered_terms, N, (pairs(N, S), sort(S, L)), sort(L, _), n_log_n).
case(sort/2-two_runs, N, (atoms(N, S), sort(S, R), append(R, R, L)), sort(L, _), n_log_n).
case(sort/2-reversed_atoms, N, (atoms(N, S), sort(S, R), reverse(R, L)), sort(L, _), n_log_n).
case(sort/2-one_more, N, (atoms(N, S), sort(S, R), L = [a5x|R]), sort(L, _), n_log_n).
case(sort/2-nested, N, (atoms(N, S), findall(p(q(a), q(I)), member(I, S), L)), sort(L, _), n_log_n).
case(sort/2-big, N, (shuffled(N, S), findall(X, (member(I, S), X is I << 70), L)), sort(L, _), n_log_n).
case(compare/3-pairs, (A = 77-v(77), B = 78-v(78)), compare(_, A, B)).
