% Hash tables that keep their entries on backtracking. Keys are copied, and variants are one key.
%
% A table is table(Buckets, Size), and a bucket is a chain of entry(Key, Value, Hash, Next) that
% ends in [].

:- module(common_table,
          [ new_table/1, table_entry/3, entry_value/2, set_entry/2, first_time/2,
            with_constraints/2, has_entry/2, table_size/2, table_keys/2, add_key/2
          ]).

:- use_module(library(apply), [foldl/4]).

%!  new_table(-Table) is det.
new_table(table(Buckets, 0)) :-
    Buckets = buckets([], [], [], [], [], [], [], [], [], [], [], [], [], [], [], []).

empty_buckets(Count, Buckets) :-
    functor(Buckets, buckets, Count),
    forall(between(1, Count, Index), nb_setarg(Index, Buckets, [])).

%!  table_entry(+Table, +Key, -Entry) is det.
%   Entry is that of Key. A new one has the value 0.
table_entry(Table, Key, Entry) :-
    variant_hash(Key, Hash),
    Table = table(Buckets, _),
    bucket(Buckets, Hash, Index),
    find(Buckets, Index, Key, Hash, Table, Entry).

bucket(Buckets, Hash, Index) :-
    functor(Buckets, _, Count),
    Index is Hash mod Count + 1.

find(Holder, Index, Key, Hash, Table, Entry) :-
    arg(Index, Holder, Chain),
    (   Chain == []
    ->  nb_setarg(Index, Holder, entry(Key, 0, Hash, [])),
        arg(Index, Holder, Entry),
        count_entry(Table)
    ;   Chain = entry(Other, _, Hash, _),
        Other =@= Key
    ->  Entry = Chain
    ;   find(Chain, 4, Key, Hash, Table, Entry)
    ).

count_entry(Table) :-
    Table = table(Old, Size0),
    Size is Size0 + 1,
    nb_setarg(2, Table, Size),
    (   functor(Old, _, Size)
    ->  Larger is 4 * Size,
        empty_buckets(Larger, New),
        nb_linkarg(1, Table, New),
        forall(( between(1, Size, Index), arg(Index, Old, Chain) ), move_chain(Chain, New))
    ;   true
    ).

move_chain(Chain, Buckets) :-
    (   Chain == []
    ->  true
    ;   Chain = entry(_, _, Hash, Next),
        bucket(Buckets, Hash, Index),
        arg(Index, Buckets, Others),
        nb_linkarg(4, Chain, Others),
        nb_linkarg(Index, Buckets, Chain),
        move_chain(Next, Buckets)
    ).

%!  has_entry(+Table, +Key) is semidet.
has_entry(table(Buckets, _), Key) :-
    variant_hash(Key, Hash),
    bucket(Buckets, Hash, Index),
    arg(Index, Buckets, Chain),
    in_chain(Chain, Key).

in_chain(entry(Other, _, _, Next), Key) :-
    ( Other =@= Key -> true ; in_chain(Next, Key) ).

%!  table_size(+Table, -Size) is det.
table_size(table(_, Size), Size).

%!  table_keys(+Table, -Keys) is det.
table_keys(table(Buckets, _), Keys) :-
    Buckets =.. [_|Chains],
    foldl(chain_keys, Chains, Keys, []).

chain_keys([], Keys, Keys).
chain_keys(entry(Key, _, _, Next), [Key|Keys], Tail) :-
    chain_keys(Next, Keys, Tail).

%!  entry_value(+Entry, -Value) is det.
%   Value is the stored term itself, so it must be copied before anything in it is bound.
entry_value(entry(_, Value, _, _), Value).

%!  set_entry(+Entry, +Value) is det.
set_entry(Entry, Value) :-
    nb_setarg(2, Entry, Value).

%!  first_time(+Table, +Term) is semidet.
%   No variant of Term with the same constraints has been given before.
first_time(Table, Term) :-
    with_constraints(Term, Key),
    add_key(Table, Key).

%!  add_key(+Table, +Key) is semidet.
%   Fails if a variant of Key has been added before.
add_key(Table, Key) :-
    table_entry(Table, Key, Entry),
    entry_value(Entry, 0),
    set_entry(Entry, 1).

%!  with_constraints(+Term, -Key) is det.
%   Key shows the constraints on the variables of Term, as goals, however they came about.
with_constraints(Term, Key) :-
    (   ( ground(Term) ; term_attvars(Term, []) )
    ->  Key = Term
    ;   copy_term(Term, Plain, Constraints),
        Key = constrained(Plain, Constraints)
    ).
