% library(assoc).

assoc(N, Assoc) :- pairs(N, Pairs), list_to_assoc(Pairs, Assoc).

put_pair(Key-Value, Assoc0, Assoc) :- put_assoc(Key, Assoc0, Value, Assoc).

case(empty_assoc/1, true, empty_assoc(_)).
case(is_assoc/1, N, assoc(N, A), is_assoc(A), linear).
case(list_to_assoc/2, N, pairs(N, L), list_to_assoc(L, _), n_log_n).
case(list_to_assoc/2-short, pairs(2, L), list_to_assoc(L, _)).
case(ord_list_to_assoc/2, N, (pairs(N, P), keysort(P, L)), ord_list_to_assoc(L, _), linear).
case(assoc_to_list/2, N, assoc(N, A), assoc_to_list(A, _), linear).
case([assoc_to_keys/2, assoc_to_values/2], N, assoc(N, A), (assoc_to_keys(A, _), assoc_to_values(A, _)), linear).
case(get_assoc/3, N, assoc(N, A), get_assoc(77, A, _), logarithmic).
case(get_assoc/3-atoms, N, (atoms(N, Ks), pairs_keys_values(L, Ks, Ks), list_to_assoc(L, A)),
     get_assoc(a77, A, _), logarithmic).
case(get_assoc/3-compounds, N, (pairs(N, Ks), pairs_keys_values(L, Ks, Ks), list_to_assoc(L, A)),
     get_assoc(77-v(77), A, _), logarithmic).
case(get_assoc/5, N, assoc(N, A), get_assoc(77, A, _, _, new), logarithmic).
case(gen_assoc/3, N, assoc(N, A), \+ (gen_assoc(_, A, _), fail), linear).
case([min_assoc/3, max_assoc/3], N, assoc(N, A), (min_assoc(A, _, _), max_assoc(A, _, _)), logarithmic).
case(put_assoc/4, N, (pairs(N, L), empty_assoc(A)), foldl(put_pair, L, A, _), n_log_n).
case(put_assoc/4-present, N, assoc(N, A), put_assoc(77, A, new, _), logarithmic).
case(del_assoc/4, N, assoc(N, A), del_assoc(77, A, _, _), logarithmic).
case([del_min_assoc/4, del_max_assoc/4], N, assoc(N, A),
     (del_min_assoc(A, _, _, _), del_max_assoc(A, _, _, _)), logarithmic).
case(map_assoc/2, N, assoc(N, A), map_assoc(nonvar, A), linear).
case(map_assoc/3, N, assoc(N, A), map_assoc(=, A, _), linear).
