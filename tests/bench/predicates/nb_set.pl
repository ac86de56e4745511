% library(nb_set).

:- use_module(library(nb_set)).

set_of(List, Set) :- empty_nb_set(Set), forall(member(X, List), add_nb_set(X, Set)).

case([empty_nb_set/1, size_nb_set/2], true, (empty_nb_set(S), size_nb_set(S, _))).
case(add_nb_set/2, N, pairs(N, L), set_of(L, _), linear).
case(add_nb_set/3, N, (pairs(N, L), set_of(L, S)), add_nb_set(77-v(77), S, _), constant).
case(add_nb_set/3-asking, N, (pairs(N, L), set_of(L, S)), add_nb_set(77-v(77), S, false), constant).
case(nb_set_to_list/2, N, (pairs(N, L), set_of(L, S)), nb_set_to_list(S, _), n_log_n).
case(gen_nb_set/2, N, (pairs(N, L), set_of(L, S)), \+ (gen_nb_set(S, _), fail), n_log_n).
