% library(pairs).

case(pairs_keys_values/3, N, pairs(N, L), pairs_keys_values(L, _, _), linear).
case(pairs_keys_values/3-joining, N, integers(N, L), pairs_keys_values(_, L, L), linear).
case([pairs_keys/2, pairs_values/2], N, pairs(N, L), (pairs_keys(L, _), pairs_values(L, _)), linear).
case(group_pairs_by_key/2, N, findall(K-I, (between(1, N, I), K is I // 3), L), group_pairs_by_key(L, _), linear).
case(transpose_pairs/2, N, pairs(N, L), transpose_pairs(L, _), n_log_n).
case(map_list_to_pairs/3, N, atoms(N, L), map_list_to_pairs(atom_length, L, _), linear).
