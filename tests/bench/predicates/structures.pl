% Testing, building, copying and changing terms.

cyclic(N, List) :- integers(N, Front), append(Front, List, List).

% Has 2 ** N leaves if it is taken for a tree.
shared(0, _) :- !.
shared(N, f(Part, Part)) :- M is N - 1, shared(M, Part).

case([var/1, nonvar/1, atom/1, number/1, integer/1, float/1, atomic/1, compound/1, callable/1, string/1], X = f(_),
     (   ( var(X) ; atom(X) ; number(X) ; integer(X) ; float(X) ; atomic(X) ; string(X) )
     ;   nonvar(X), compound(X), callable(X)
     )).
case(is_list/1, N, integers(N, L), is_list(L), linear).
case(ground/1, N, tree(N, T), ground(T), linear).
case(ground/1-short, T = f(a, g(1)), ground(T)).
case(ground/1-early, N, variables(N, L), \+ ground(L), constant).
case(ground/1-shared, N, (shared(N, T), term_variables(T, [a])), ground(T), linear).
case(nonground/2, N, variables(N, L), nonground(L, _), constant).
case(nonground/2-ground, N, tree(N, T), \+ nonground(T, _), linear).
case(acyclic_term/1, N, tree(N, T), acyclic_term(T), linear).
case(acyclic_term/1-list, N, pairs(N, T), acyclic_term(T), linear).
case(acyclic_term/1-short, T = f(a, g(_)), acyclic_term(T)).
case(cyclic_term/1, N, cyclic(N, L), cyclic_term(L), linear).
case(blob/2, X = a, blob(X, _)).
case(is_most_general_term/1, functor(T, f, 5), is_most_general_term(T)).
case(var_number/2, X = '$VAR'(1), var_number(X, _)).
case((=)/2, N, (tree(N, A), open_tree(N, B)), A = B, linear).
case((=)/2-cyclic, N, (cyclic(N, A), cyclic(N, B)), A = B, linear).
case((=)/2-shared, N, (shared(N, A), shared(N, B)), A = B, linear).
case((\=)/2, (A = f(_, a), B = f(1, b)), A \= B).
case(unify_with_occurs_check/2, N, (tree(N, A), open_tree(N, B)), unify_with_occurs_check(A, B), linear).
case(unify_with_occurs_check/2-short, (A = f(X, g(X)), B = f(h(_), _)), unify_with_occurs_check(A, B)).
case(unifiable/3, N, (tree(N, A), open_tree(N, B)), unifiable(A, B, _), linear).
case((?=)/2, (A = f(_, a), B = f(1, b)), ?=(A, B)).
case(subsumes_term/2, N, (open_tree(N, A), open_tree(N, B)), subsumes_term(A, B), linear).
case(subsumes_term/2-short, (A = f(_, a), B = f(g(_), a)), subsumes_term(A, B)).
case(subsumes_term/2-early, N, pairs(N, L), \+ subsumes_term(f(_), L), constant).
case((=@=)/2, N, (open_tree(N, A), open_tree(N, B)), A =@= B, linear).
case((=@=)/2-short, (A = f(X, X, a), B = f(Y, Y, a)), A =@= B).
case((\=@=)/2-early, N, (integers(N, A), shuffled(N, B)), A \=@= B, constant).
case(same_term/2, N, tree(N, T), same_term(T, T), constant).
case(functor/3, T = f(a, b), functor(T, _, _)).
case(functor/3-make, N, true, (functor(T, f, N), arg(N, T, a)), linear).
case(functor/4, T = f(a, b), functor(T, _, _, _)).
case(arg/3, N, wide(N, T), arg(N, T, _), constant).
case(arg/3-search, N, wide(N, T), arg(_, T, N), linear).
case(arg/3-each, N, wide(N, T), \+ ( arg(_, T, _), fail ), linear).
case(arg/3-first, N, wide(N, T), arg(_, T, _), constant).
case((=..)/2, N, wide(N, T), T =.. _, linear).
case((=..)/2-make, N, integers(N, L), _ =.. [f|L], linear).
case((=..)/2-short, T = f(a, b), (T =.. [_|L], _ =.. [g|L])).
case(compound_name_arity/3, T = f(a, b), (compound_name_arity(T, F, A), compound_name_arity(_, F, A))).
case(compound_name_arguments/3, N, wide(N, T), (compound_name_arguments(T, F, L), compound_name_arguments(_, F, L)), linear).
case(copy_term/2, N, open_tree(N, T), copy_term(T, _), linear).
case(copy_term/2-ground, N, tree(N, T), copy_term(T, _), linear).
case(copy_term/2-short, T = f(X, g(X, _), a), copy_term(T, _)).
case(copy_term/2-shared, N, shared(N, T), copy_term(T, _), linear).
case([copy_term/4, copy_term_nat/4], N, open_tree(N, T), (copy_term([X], X-T, _, _), copy_term_nat([X], X-T, _, _)), linear).
case(copy_term_nat/2, N, open_tree(N, T), copy_term_nat(T, _), linear).
case(duplicate_term/2, N, tree(N, T), duplicate_term(T, _), linear).
case(setarg/3, wide(3, T), setarg(1, T, a)).
case(nb_setarg/3, wide(3, T), nb_setarg(1, T, 7)).
case(nb_setarg/3-compound, (wide(3, T), V = f(a, [b])), nb_setarg(1, T, V)).
case(nb_linkarg/3, N, (wide(3, T), integers(N, L)), nb_linkarg(1, T, L), constant).
case(term_variables/2, N, open_tree(N, T), term_variables(T, _), linear).
case(term_variables/3, T = f(X, g(X, _), a), term_variables(T, _, _)).
case(term_singletons/2, N, open_tree(N, T), term_singletons(T, _), linear).
case(numbervars/3, N, open_tree(N, T), numbervars(T, 0, _), linear).
case(numbervars/4, N, open_tree(N, T), numbervars(T, 0, _, [attvar(skip)]), linear).
case(numbervars/4-singletons, T = f(X, g(X, _), a), numbervars(T, 0, _, [singletons(true)])).
case(term_hash/2, N, tree(N, T), term_hash(T, _), linear).
case(term_hash/2-short, T = f(a, 1), term_hash(T, _)).
case(term_hash/2-atom, N, long_atom(N, T), term_hash(T, _), constant).
case(term_hash/4, N, tree(N, T), term_hash(T, 3, 1000, _), constant).
case(variant_hash/2, N, open_tree(N, T), variant_hash(T, _), linear).
case(length/2, N, integers(N, L), length(L, _), linear).
case(length/2-make, N, true, length(_, N), linear).
case(length/2-each, N, true, (length(_, K), K >= N), linear).
case(memberchk/2, N, integers(N, L), memberchk(N, L), linear).
case(memberchk/2-pairs, N, pairs(N, L), \+ memberchk(0-_, L), linear).
case(memberchk/2-early, N, integers(N, L), memberchk(2, L), constant).
case(current_functor/2, X = append, current_functor(X, 3)).
case(current_atom/1, X = a, current_atom(X)).
