% Lists of Key-Value pairs, the form that keysort/2 works on.

:- module(pairs,
          [ pairs_keys_values/3, pairs_keys/2, pairs_values/2,
            group_pairs_by_key/2, transpose_pairs/2, map_list_to_pairs/3
          ]).

:- meta_predicate map_list_to_pairs(2, +, -).

%!  pairs_keys_values(?Pairs, ?Keys, ?Values) is nondet.
%   Pairs joins Keys and Values one by one; no choice point is left if any is a proper list.
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%!  pairs_keys(+Pairs, -Keys) is det.
%   Keys has the key of each of Pairs.
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

%!  pairs_values(+Pairs, -Values) is det.
%   Values has the value of each of Pairs.
pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

%!  group_pairs_by_key(+Pairs, -Groups) is det.
%   Groups has a pair Key-Values for each run of neighbours in Pairs whose keys are identical.
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    group(Pairs, Key, Values, Groups).

group([], _, [], []).
group([Key-Value|Pairs], Current, Values, Groups) :-
    (   Key == Current
    ->  Values = [Value|Others],
        group(Pairs, Current, Others, Groups)
    ;   Values = [],
        Groups = [Key-[Value|Others]|Later],
        group(Pairs, Key, Others, Later)
    ).

%!  transpose_pairs(+Pairs, -Transposed) is det.
%   Transposed has Value-Key for each Key-Value in Pairs, sorted stably by Value.
transpose_pairs(Pairs, Transposed) :-
    flipped(Pairs, Flipped),
    keysort(Flipped, Transposed).

flipped([], []).
flipped([Key-Value|Pairs], [Value-Key|Flipped]) :-
    flipped(Pairs, Flipped).

%!  map_list_to_pairs(:KeyOf, +List, -Pairs) is nondet.
%   Pairs has Key-X for each X in List, where call(KeyOf, X, Key) gives the key.
map_list_to_pairs(KeyOf, List, Pairs) :-
    keyed(List, KeyOf, Pairs).

keyed([], _, []).
keyed([X|Xs], KeyOf, [Key-X|Pairs]) :-
    call(KeyOf, X, Key),
    keyed(Xs, KeyOf, Pairs).
