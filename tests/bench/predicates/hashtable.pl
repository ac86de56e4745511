% library(hashtable) and library(oset).

:- use_module(library(hashtable)).
:- use_module(library(oset)).

table(N, H) :- pairs(N, L), ht_pairs(H, L).
evens(N, L) :- findall(X, ( between(1, N, I), X is 2 * I ), L).
sets(N, A, B) :- numlist(1, N, A), evens(N, B).

case([ht_new/1, ht_is_hashtable/1, ht_size/2], true, (ht_new(H), ht_is_hashtable(H), ht_size(H, _))).
case(ht_pairs/2-making, N, pairs(N, L), ht_pairs(_, L), linear).
case(ht_pairs/2, N, table(N, H), ht_pairs(H, _), n_log_n).
case(ht_keys/2, N, table(N, H), ht_keys(H, _), n_log_n).
case(ht_gen/3, N, table(N, H), \+ (ht_gen(H, _, _), fail), linear).
case(ht_get/3, N, table(N, H), ht_get(H, 77, _), constant).
case(ht_put/3, N, table(N, H), ht_put(H, 77, a), constant).
case(ht_put/5, N, table(N, H), ht_put(H, 77, a, b, _), constant).
case(ht_put_new/3, N, table(N, H), ht_put_new(H, new, a), constant).
case(ht_update/4, N, table(N, H), ht_update(H, 77, _, a), constant).
case(ht_del/3, N, table(N, H), ht_del(H, 77, _), constant).

case(oset_is/1, N, evens(N, L), oset_is(L), linear).
case(oset_union/3, N, sets(N, A, B), oset_union(A, B, _), linear).
case(oset_int/3, N, sets(N, A, B), oset_int(A, B, _), linear).
case(oset_diff/3, N, sets(N, A, B), oset_diff(A, B, _), linear).
case(oset_dunion/2, N, sets(N, A, B), oset_dunion([A, B, A], _), linear).
case(oset_dint/2, N, sets(N, A, B), oset_dint([A, B, A], _), linear).
case(oset_addel/3, N, evens(N, L), oset_addel(L, last, _), linear).
case(oset_delel/3, N, evens(N, L), oset_delel(L, last, _), linear).
case(oset_power/2, numlist(1, 10, L), oset_power(L, _)).
