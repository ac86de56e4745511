% Going through tries. trie_new/1 makes one: a map from the variants of terms to values.
:- module('$tries',
          [ trie_gen/2, trie_gen/3, trie_gen_compiled/2, trie_gen_compiled/3, current_trie/1,
            trie_property/2
          ]).

%!  trie_gen(+Trie, ?Key) is nondet.
%!  trie_gen(+Trie, ?Key, ?Value) is nondet.
%!  trie_gen_compiled(+Trie, ?Key) is nondet.
%!  trie_gen_compiled(+Trie, ?Key, ?Value) is nondet.
%   Unifies Key with each key that the trie had when it was called, oldest first. Keys are found by
%   indexes, as facts are. Trie may be a table that get_call/3 has given.
trie_gen(Trie, Key) :-
    trie_gen(Trie, Key, _).

trie_gen(Trie, Key, Value) :-
    (   subsumes_term('$table'(_), Trie)
    ->  Trie = '$table'(Goal),
        '$table_answers'(Goal, Answers),
        member(Key-_, Answers),
        Value = trienode
    ;   '$trie_pair'(Trie, Key, Value)
    ).

trie_gen_compiled(Trie, Key) :-
    trie_gen(Trie, Key, _).

trie_gen_compiled(Trie, Key, Value) :-
    trie_gen(Trie, Key, Value).

%!  current_trie(?Trie) is nondet.
%   Trie has been made and not destroyed.
current_trie(Trie) :-
    (   var(Trie)
    ->  '$tries'(Tries),
        member(Trie, Tries)
    ;   is_trie(Trie)
    ).

%!  trie_property(?Trie, ?Property) is nondet.
%   Property is value_count(Pairs), node_count(Cells) or size(Bytes).
trie_property(Trie, Property) :-
    (   subsumes_term('$table'(_), Trie)
    ->  Property = value_count(Count),
        aggregate_all(count, trie_gen(Trie, _), Count)
    ;   current_trie(Trie),
        property(Property, Trie)
    ).

property(value_count(Count), Trie) :-
    '$trie_size'(Trie, Count, [], _).
property(node_count(Count), Trie) :-
    '$trie_size'(Trie, _, Count, _).
property(size(Bytes), Trie) :-
    '$trie_size'(Trie, _, _, Bytes).
