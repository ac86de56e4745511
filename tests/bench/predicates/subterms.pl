:- use_module(library(occurs)).
:- use_module(library(terms)).
:- use_module(library(varnumbers)).

next(X, Y) :- integer(X), Y is X + 1.
add(X, S0, S) :- integer(X), S is S0 + X.
renumber(X, S0, S0, S) :- integer(X), S is S0 + 1.
numbered(N, Tree) :- open_tree(N, Tree), numbervars(Tree, 0, _).

case(sub_term/2, N, tree(N, T), \+ ( sub_term(X, T), X == absent ), linear).
case(sub_term/2-list, N, integers(N, T), \+ ( sub_term(X, T), X == absent ), linear).
case(sub_var/2, N, open_tree(N, T), \+ sub_var(_, T), linear).
case(contains_term/2, N, tree(N, T), contains_term(N, T), linear).
case(contains_var/2, N, tree(N, T), contains_var(N, T), linear).
case(free_of_term/2, N, tree(N, T), free_of_term(absent, T), linear).
case(free_of_var/2, N, open_tree(N, T), free_of_var(_, T), linear).
case(occurrences_of_term/3, N, tree(N, T), occurrences_of_term(nil, T, _), linear).
case(occurrences_of_var/3, N, tree(N, T), occurrences_of_var(nil, T, _), linear).
case(sub_term_shared_variables/3, N, ( open_tree(N, T), arg(1, T, S) ), sub_term_shared_variables(S, T, _), n_log_n).

case(variant/2, N, ( open_tree(N, T), open_tree(N, U) ), variant(T, U), linear).
case(subsumes_chk/2, N, ( open_tree(N, T), tree(N, U) ), subsumes_chk(T, U), linear).
case(subsumes/2, N, ( open_tree(N, T), tree(N, U) ), subsumes(T, U), linear).
case(same_functor/2, true, same_functor(f(a, b), _)).
case(same_functor/3, true, same_functor(f(a, b), f(c, d), _)).
case(same_functor/4, true, same_functor(f(a, b), _, _, _)).
case(term_size/2, N, tree(N, T), term_size(T, _), linear).
case(term_size/2-small, true, term_size(f(a, 1.5), _)).
case(term_subsumer/3, N, ( open_tree(N, T), tree(N, U) ), term_subsumer(T, U, _), n_log_n(100)).
case(term_subsumer/3-lists, N, ( integers(N, T), shuffled(N, U) ), term_subsumer(T, U, _), n_log_n(100)).
case(term_factorized/3, N, tree(N, T), term_factorized(f(T, T), _, _), n_log_n(100)).
case(mapargs/3, N, wide(N, T), mapargs(next, T, _), linear).
case(mapargs/3-small, true, mapargs(next, f(1, 2), _)).
case(mapsubterms/3, N, tree(N, T), mapsubterms(next, T, _), linear).
case(mapsubterms_var/3, N, tree(N, T), mapsubterms_var(next, T, _), linear).
case(foldsubterms/4, N, tree(N, T), foldsubterms(add, T, 0, _), linear).
case(foldsubterms/5, N, tree(N, T), foldsubterms(renumber, T, _, 0, _), linear).

case(numbervars/1, N, open_tree(N, T), numbervars(T), linear).
case(varnumbers/2, N, numbered(N, T), varnumbers(T, _), n_log_n).
case(varnumbers/3, true, varnumbers(f('$VAR'(1), g('$VAR'(2), '$VAR'(1))), 1, _)).
case(varnumbers_names/3, N, numbered(N, T), varnumbers_names(T, _, _), n_log_n).
case(max_var_number/3, N, numbered(N, T), max_var_number(T, 0, _), linear).
