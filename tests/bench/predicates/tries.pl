% Tries.

filled(N, Trie) :- trie_new(Trie), forall(between(1, N, I), trie_insert(Trie, key(I, a), I)).

case([trie_new/1, is_trie/1, trie_destroy/1], true, (trie_new(T), is_trie(T), trie_destroy(T))).
case(trie_insert/3, N, true, (filled(N, T), trie_destroy(T)), linear).
case(trie_insert/2, N, tree(N, K), (trie_new(T), trie_insert(T, K), trie_destroy(T)), linear).
case([trie_insert/4, trie_term/2], (trie_new(T), trie_insert(T, key(_, a), 1, Node)), trie_term(Node, _)).
case(trie_lookup/3, N, filled(N, T), trie_lookup(T, key(N, a), _), constant).
case(trie_update/3, N, filled(N, T), trie_update(T, key(N, a), 0), constant).
case(trie_delete/3, N, filled(N, T), (trie_delete(T, key(N, a), V), trie_insert(T, key(N, a), V)), constant).
case([trie_gen/3, trie_gen/2], N, filled(N, T), all(trie_gen(T, _, _)), linear).
case(trie_gen/3-bound, N, filled(N, T), trie_gen(T, key(N, _), _), constant).
case([trie_gen_compiled/3, trie_gen_compiled/2], N, filled(N, T), all(trie_gen_compiled(T, _, _)), linear).
case(current_trie/1, filled(1, T), current_trie(T)).
case(trie_property/2, N, filled(N, T), trie_property(T, value_count(_)), constant).
