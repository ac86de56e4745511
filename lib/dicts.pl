% Lists of dicts, as the rows of a table.

:- module(dicts,
          [ dict_size/2, dict_keys/2, dicts_same_tag/2, dicts_same_keys/2, dicts_to_same_keys/3,
            dict_fill/4, dict_no_fill/3, dicts_join/3, dicts_join/4, dicts_slice/3,
            dicts_to_compounds/4
          ]).

:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/2, append/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).

:- meta_predicate
    dicts_to_same_keys(+, 3, -),
    dicts_to_compounds(?, +, 3, ?).

%!  dict_size(+Dict, -Count) is det.
%   Dict has Count keys.
dict_size(Dict, Count) :-
    must_be(dict, Dict),
    compound_name_arity(Dict, _, Arity),
    Count is Arity // 2.

%!  dict_keys(+Dict, -Keys) is det.
%   Keys are those of Dict, in the standard order.
dict_keys(Dict, Keys) :-
    dict_pairs(Dict, _, Pairs),
    pairs_keys(Pairs, Keys).

%!  dicts_same_tag(+Dicts, ?Tag) is semidet.
%   The tag of each dict unifies with Tag.
dicts_same_tag([], _).
dicts_same_tag([Dict|Dicts], Tag) :-
    is_dict(Dict, Tag),
    dicts_same_tag(Dicts, Tag).

%!  dicts_same_keys(+Dicts, ?Keys) is semidet.
%   Each dict has just the keys in the ordered set Keys.
dicts_same_keys([], _).
dicts_same_keys([Dict|Dicts], Keys) :-
    dict_keys(Dict, Keys),
    dicts_same_keys(Dicts, Keys).

%!  dicts_to_same_keys(+Dicts, :OnEmpty, -Filled) is semidet.
%   Filled has each dict with all the keys that any of them has. A value that is missing comes from
%   call(OnEmpty, Key, Dict, Value).
dicts_to_same_keys(Dicts, OnEmpty, Filled) :-
    maplist(dict_keys, Dicts, Lists),
    append(Lists, All),
    sort(All, Keys),
    maplist(filled(Keys, OnEmpty), Dicts, Filled).

filled(Keys, OnEmpty, Dict, Filled) :-
    maplist(value_in(Dict, OnEmpty), Keys, Values),
    is_dict(Dict, Tag),
    dict_of(Tag, Keys, Values, Filled).

value_in(Dict, OnEmpty, Key, Value) :-
    (   get_dict(Key, Dict, Found)
    ->  Value = Found
    ;   call(OnEmpty, Key, Dict, Value)
    ).

dict_of(Tag, Keys, Values, Dict) :-
    pairs_keys_values(Pairs, Keys, Values),
    dict_create(Dict, Tag, Pairs).

%!  dict_fill(+Filler, +Key, +Dict, -Value) is det.
%   Value is a copy of Filler. So dict_fill(Filler) will do for OnEmpty.
dict_fill(Filler, _, _, Value) :-
    copy_term(Filler, Value).

%!  dict_no_fill(+Key, +Dict, -Value) is det.
%   An OnEmpty that raises existence_error(key, Key, Dict).
dict_no_fill(Key, Dict, Value) :-
    '.'(Dict, Key, Value).

%!  dicts_join(+Key, +Dicts, -Joined) is semidet.
%   Joined is sorted on Key, and has one dict for all those with the same value for it. Fails if the
%   tags of two such dicts, or their values for another key, do not unify.
dicts_join(Key, Dicts, Joined) :-
    sorted_on(Key, Dicts, Sorted),
    join_neighbours(Sorted, Joined).

sorted_on(Key, Dicts, Sorted) :-
    maplist(keyed(Key), Dicts, Pairs),
    keysort(Pairs, Sorted).

keyed(Key, Dict, Value-Dict) :-
    '.'(Dict, Key, Value).

join_neighbours([], []).
join_neighbours([Value-Dict|Pairs], Joined) :-
    (   Pairs = [Next-Other|Rest],
        Next == Value
    ->  join(Dict, Other, Both),
        join_neighbours([Value-Both|Rest], Joined)
    ;   Joined = [Dict|Others],
        join_neighbours(Pairs, Others)
    ).

join(First, Second, Both) :-
    First >:< Second,
    put_dict(Second, First, Both).

%!  dicts_join(+Key, +Dicts1, +Dicts2, -Joined) is semidet.
%   As dicts_join/3, but a dict is joined only with one of the other list, and only once.
dicts_join(Key, Dicts1, Dicts2, Joined) :-
    sorted_on(Key, Dicts1, Sorted1),
    sorted_on(Key, Dicts2, Sorted2),
    join_sorted(Sorted1, Sorted2, Pairs),
    pairs_keys_values(Pairs, _, Joined).

join_sorted(Lefts, Rights, Pairs) :-
    (   Lefts = [Left-First|MoreLefts],
        Rights = [Right-Second|MoreRights]
    ->  (   Left @< Right
        ->  Pairs = [Left-First|Rest],
            join_sorted(MoreLefts, Rights, Rest)
        ;   Left @> Right
        ->  Pairs = [Right-Second|Rest],
            join_sorted(Lefts, MoreRights, Rest)
        ;   join(First, Second, Both),
            Pairs = [Left-Both|Rest],
            join_sorted(MoreLefts, MoreRights, Rest)
        )
    ;   append(Lefts, Rights, Pairs)
    ).

%!  dicts_slice(+Keys, +Dicts, -Sliced) is det.
%   Sliced has each dict with only those of Keys that it has.
dicts_slice(Keys, Dicts, Sliced) :-
    sort(Keys, Distinct),
    maplist(slice(Distinct), Dicts, Sliced).

slice(Keys, Dict, Slice) :-
    foldl(entry_in(Dict), Keys, Pairs, []),
    is_dict(Dict, Tag),
    dict_create(Slice, Tag, Pairs).

entry_in(Dict, Key, Pairs, Rest) :-
    (   get_dict(Key, Dict, Value)
    ->  Pairs = [Key-Value|Rest]
    ;   Pairs = Rest
    ).

%!  dicts_to_compounds(?Dicts, +Keys, :OnEmpty, ?Compounds) is semidet.
%   The arguments of each compound term are the values that its dict has for Keys, and its name is
%   the tag, or `row` if that is unbound. OnEmpty is as for dicts_to_same_keys/3.
dicts_to_compounds(Dicts, Keys, OnEmpty, Compounds) :-
    must_be(list, Keys),
    maplist(dict_compound(Keys, OnEmpty), Dicts, Compounds).

dict_compound(Keys, OnEmpty, Dict, Compound) :-
    (   var(Dict)
    ->  compound_name_arguments(Compound, Tag, Values),
        dict_of(Tag, Keys, Values, Dict)
    ;   must_be(dict, Dict),
        is_dict(Dict, Tag),
        ( var(Tag) -> Name = row ; Name = Tag ),
        maplist(value_in(Dict, OnEmpty), Keys, Values),
        compound_name_arguments(Compound, Name, Values)
    ).
