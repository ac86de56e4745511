% Hash tables that are changed in place, and restored on backtracking.
%
% A key must not be a variable, and must not be bound further while it is in a table. Keys are
% compared with ==/2, and neither keys nor values are copied. Looking up, adding or removing one
% key takes constant time on average.

:- module(hashtable,
          [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_get/3, ht_gen/3, ht_keys/2, ht_pairs/2,
            ht_put/3, ht_put/5, ht_put_new/3, ht_update/4, ht_del/3
          ]).

:- use_module(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(pairs), [pairs_keys/2]).

% A table is ht(Size, Mask, Buckets), with Mask + 1 buckets, a power of two. A bucket is a chain of
% entry(Next, Hash, Key, Value) that ends in a variable.

%!  ht_new(-Table) is det.
%   Table has no keys.
ht_new(ht(0, 3, buckets(_, _, _, _))).

%!  ht_is_hashtable(@Term) is semidet.
%   Term is a hash table.
ht_is_hashtable(Term) :-
    nonvar(Term),
    Term = ht(Size, _, _),
    integer(Size).

%!  ht_size(+Table, -Size) is det.
%   Table has Size keys.
ht_size(Table, Size) :-
    table_parts(Table, Count, _, _),
    Size = Count.

table_parts(Table, Size, Mask, Buckets) :-
    (   nonvar(Table),
        Table = ht(Size, Mask, Buckets)
    ->  true
    ;   must_be(nonvar, Table),
        type_error(hashtable, Table)
    ).

bucket(Table, Key, Hash, Buckets, Index) :-
    table_parts(Table, _, Mask, Buckets),
    ( var(Key) -> instantiation_error(Key) ; variant_hash(Key, Hash) ),
    Index is (Hash /\ Mask) + 1.

% Place is the entry of Key, or else the variable that ends its chain.
place(Table, Key, Hash, Place) :-
    bucket(Table, Key, Hash, Buckets, Index),
    arg(Index, Buckets, Chain),
    place_in_chain(Chain, Key, Place).

place_in_chain(Chain, Key, Place) :-
    (   var(Chain)
    ->  Place = Chain
    ;   Chain = entry(Next, _, Other, _),
        ( Other == Key -> Place = Chain ; place_in_chain(Next, Key, Place) )
    ).

%!  ht_get(+Table, +Key, -Value) is semidet.
%   Table maps Key to Value.
ht_get(Table, Key, Value) :-
    place(Table, Key, _, Place),
    nonvar(Place),
    Place = entry(_, _, _, Value).

%!  ht_put(!Table, +Key, ?Value) is det.
%   Maps Key to Value, in place of any value it had.
ht_put(Table, Key, Value) :-
    place(Table, Key, Hash, Place),
    (   var(Place)
    ->  add(Table, Place, Hash, Key, Value)
    ;   setarg(4, Place, Value)
    ).

%!  ht_put(!Table, +Key, ?Value, ?IfNew, -Old) is det.
%   As ht_put/3, and Old is the value that Key had, or IfNew if it had none. Value may be bound
%   afterwards, as in `ht_put(Counts, Word, New, 0, Old), New is Old + 1`.
ht_put(Table, Key, Value, IfNew, Old) :-
    place(Table, Key, Hash, Place),
    (   var(Place)
    ->  Old = IfNew,
        add(Table, Place, Hash, Key, Value)
    ;   replace(Place, Old, Value)
    ).

%!  ht_put_new(!Table, +Key, ?Value) is semidet.
%   As ht_put/3, but fails if Key is in Table.
ht_put_new(Table, Key, Value) :-
    place(Table, Key, Hash, Place),
    var(Place),
    add(Table, Place, Hash, Key, Value).

%!  ht_update(!Table, +Key, ?Old, ?New) is semidet.
%   Table mapped Key to Old, and now maps it to New.
ht_update(Table, Key, Old, New) :-
    place(Table, Key, _, Place),
    nonvar(Place),
    replace(Place, Old, New).

replace(Entry, Old, New) :-
    Entry = entry(_, _, _, Old),
    setarg(4, Entry, New).

add(Table, entry(_, Hash, Key, Value), Hash, Key, Value) :-
    Table = ht(Size0, Mask, Buckets),
    Size is Size0 + 1,
    setarg(1, Table, Size),
    (   Size > Mask
    ->  Count is Mask + 1,
        LargerCount is 4 * Count,
        LargerMask is LargerCount - 1,
        functor(Larger, buckets, LargerCount),
        move_buckets(Count, Buckets, LargerMask, Larger),
        setarg(2, Table, LargerMask),
        setarg(3, Table, Larger)
    ;   true
    ).

move_buckets(Index, Old, Mask, New) :-
    (   Index =:= 0
    ->  true
    ;   arg(Index, Old, Chain),
        move_chain(Chain, Mask, New),
        Before is Index - 1,
        move_buckets(Before, Old, Mask, New)
    ).

move_chain(Chain, Mask, Buckets) :-
    (   var(Chain)
    ->  true
    ;   Chain = entry(Next, Hash, Key, Value),
        Index is (Hash /\ Mask) + 1,
        arg(Index, Buckets, Others),
        place_in_chain(Others, Key, entry(_, Hash, Key, Value)),
        move_chain(Next, Mask, Buckets)
    ).

%!  ht_del(!Table, +Key, -Value) is semidet.
%   Table mapped Key to Value, and no longer has Key.
ht_del(Table, Key, Value) :-
    bucket(Table, Key, _, Buckets, Index),
    unlink(Buckets, Index, Key, Value),
    Table = ht(Size0, _, _),
    Size is Size0 - 1,
    setarg(1, Table, Size).

unlink(Holder, Index, Key, Value) :-
    arg(Index, Holder, Chain),
    nonvar(Chain),
    Chain = entry(Next, _, Other, Held),
    (   Other == Key
    ->  Value = Held,
        setarg(Index, Holder, Next)
    ;   unlink(Chain, 1, Key, Value)
    ).

%!  ht_gen(+Table, ?Key, ?Value) is nondet.
%   Table maps Key to Value; the keys come in no promised order.
ht_gen(Table, Key, Value) :-
    table_parts(Table, _, Mask, Buckets),
    Count is Mask + 1,
    between(1, Count, Index),
    arg(Index, Buckets, Chain),
    in_chain(Chain, Key, Value).

in_chain(Chain, Key, Value) :-
    nonvar(Chain),
    (   Chain = entry(_, _, Key, Value)
    ;   Chain = entry(Next, _, _, _),
        in_chain(Next, Key, Value)
    ).

%!  ht_keys(+Table, -Keys) is det.
%   Keys has the keys of Table in ascending order.
ht_keys(Table, Keys) :-
    sorted_pairs(Table, Pairs),
    pairs_keys(Pairs, Keys).

%!  ht_pairs(?Table, ?Pairs) is det.
%   Pairs has the Key-Value pairs of Table, by ascending key. If Table is unbound, it is made from
%   Pairs in any order; of several with the same key, it holds the last.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list, Pairs),
        ht_new(New),
        put_pairs(Pairs, New),
        Table = New
    ;   sorted_pairs(Table, Pairs)
    ).

put_pairs([], _).
put_pairs([Pair|Pairs], Table) :-
    ( Pair = Key-Value -> ht_put(Table, Key, Value) ; type_error(pair, Pair) ),
    put_pairs(Pairs, Table).

sorted_pairs(Table, Sorted) :-
    table_parts(Table, _, _, Buckets),
    Buckets =.. [_|Chains],
    chains_pairs(Chains, Pairs),
    keysort(Pairs, Sorted).

chains_pairs([], []).
chains_pairs([Chain|Chains], Pairs) :-
    chain_pairs(Chain, Chains, Pairs).

chain_pairs(Chain, Chains, Pairs) :-
    (   var(Chain)
    ->  chains_pairs(Chains, Pairs)
    ;   Chain = entry(Next, _, Key, Value),
        Pairs = [Key-Value|Others],
        chain_pairs(Next, Chains, Others)
    ).
