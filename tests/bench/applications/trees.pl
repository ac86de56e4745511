% Balanced trees and ordered sets.
base_size(60000).

workload(Size, [Sum, Count, Common]) :-
    random_numbers(Size, Size, 2, Keys),
    empty_assoc(Empty),
    foldl(count_in_assoc, Keys, Empty, Assoc),
    foldl(add_count(Assoc), Keys, 0, Sum),
    rb_empty(None),
    foldl(put_in_tree, Keys, None, Tree),
    rb_size(Tree, Count),
    Rounds is Size // 200,
    aggregate_all(sum(N), ( between(1, Rounds, Seed), overlap(Seed, N) ), Common).

count_in_assoc(Key, Assoc0, Assoc) :-
    ( get_assoc(Key, Assoc0, Old) -> New is Old + 1 ; New = 1 ),
    put_assoc(Key, Assoc0, New, Assoc).

add_count(Assoc, Key, Sum0, Sum) :-
    get_assoc(Key, Assoc, Count),
    Sum is Sum0 + Count.

put_in_tree(Key, Tree0, Tree) :-
    rb_insert(Tree0, k(Key), Key, Tree).

overlap(Seed, Count) :-
    random_numbers(100, 300, Seed, As),
    random_numbers(100, 300, Seed + 1, Bs),
    list_to_ord_set(As, A),
    foldl([X, Set0, Set]>>ord_add_element(Set0, X, Set), Bs, [], B),
    ord_union(A, B, Union),
    ord_subtract(Union, A, Only),
    ord_intersection(Only, B, Both),
    length(Both, Count).
