filled(Trie) :-
    trie_new(Trie),
    forall(member(Key-Value, [a-1, f(_)-2, f(b)-g(_), "s"-3.5]), trie_insert(Trie, Key, Value)).
