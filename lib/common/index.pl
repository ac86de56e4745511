% Looking up what belongs to a key, in a list of pairs that does not change.

:- module(common_index, [pairs_index/2, index_values/3]).

:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).

%!  pairs_index(+Pairs, -Index) is det.
pairs_index(Pairs, Index) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_assoc(Groups, Index).

%!  index_values(+Index, +Key, -Values) is det.
%   Values are those that were paired with Key, in their order.
index_values(Index, Key, Values) :-
    (   get_assoc(Key, Index, Found)
    ->  Values = Found
    ;   Values = []
    ).
