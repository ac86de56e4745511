% library(rbtrees).

:- use_module(library(rbtrees)).

rbtree(N, Tree) :- pairs(N, Pairs), list_to_rbtree(Pairs, Tree).

insert_pair(Key-Value, Tree0, Tree) :- rb_insert(Tree0, Key, Value, Tree).

add_key(Key-_, Sum0, Sum) :- Sum is Sum0 + Key.

case([rb_new/1, rb_empty/1], true, (rb_new(T), rb_empty(T))).
case(is_rbtree/1, N, rbtree(N, T), is_rbtree(T), linear).
case(list_to_rbtree/2, N, pairs(N, L), list_to_rbtree(L, _), n_log_n).
case(ord_list_to_rbtree/2, N, (pairs(N, P), keysort(P, L)), ord_list_to_rbtree(L, _), linear).
case(rb_visit/2, N, rbtree(N, T), rb_visit(T, _), linear).
case(rb_keys/2, N, rbtree(N, T), rb_keys(T, _), linear).
case(rb_size/2, N, rbtree(N, T), rb_size(T, _), linear).
case(rb_lookup/3, N, rbtree(N, T), rb_lookup(77, _, T), logarithmic).
case(rb_in/3, N, rbtree(N, T), \+ (rb_in(_, _, T), fail), linear).
case(rb_in/3-key_given, N, rbtree(N, T), rb_in(N, _, T), linear).
case([rb_min/3, rb_max/3], N, rbtree(N, T), (rb_min(T, _, _), rb_max(T, _, _)), logarithmic).
case([rb_next/4, rb_previous/4], N, rbtree(N, T), (rb_next(T, 77, _, _), rb_previous(T, 77, _, _)), logarithmic).
case([rb_update/4, rb_update/5], N, rbtree(N, T), (rb_update(T, 77, a, _), rb_update(T, 78, _, a, _)), logarithmic).
case(rb_apply/4, N, rbtree(N, T), rb_apply(T, 77, =, _), logarithmic).
case(rb_insert/4, N, (pairs(N, L), rb_new(T)), foldl(insert_pair, L, T, _), n_log_n).
case(rb_insert_new/4, N, rbtree(N, T), rb_insert_new(T, 0, a, _), logarithmic).
case([rb_delete/3, rb_delete/4], N, rbtree(N, T), (rb_delete(T, 77, _), rb_delete(T, 78, _, _)), logarithmic).
case([rb_del_min/4, rb_del_max/4], N, rbtree(N, T), (rb_del_min(T, _, _, _), rb_del_max(T, _, _, _)), logarithmic).
case(rb_map/2, N, rbtree(N, T), rb_map(T, nonvar), linear).
case(rb_map/3, N, rbtree(N, T), rb_map(T, =, _), linear).
case(rb_partial_map/4, N, (rbtree(N, T), integers(N, Keys)), rb_partial_map(T, Keys, =, _), n_log_n).
case(rb_fold/4, N, rbtree(N, T), rb_fold(add_key, T, 0, _), linear).
case(rb_clone/3, N, rbtree(N, T), rb_clone(T, _, _), linear).
