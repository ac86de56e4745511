% Association lists: maps from keys to values, held in AVL trees.
%
% A tree is t, which is empty, or t(Key, Value, Balance, Left, Right). Balance is < when Left is
% the taller side, > when Right is, and - when they are level. Keys are compared in the standard
% order of terms. Looking up, adding or removing one key takes logarithmic time.

:- module(assoc,
          [ empty_assoc/1, is_assoc/1, list_to_assoc/2, ord_list_to_assoc/2,
            assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2,
            get_assoc/3, get_assoc/5, gen_assoc/3, min_assoc/3, max_assoc/3,
            put_assoc/4, del_assoc/4, del_min_assoc/4, del_max_assoc/4,
            map_assoc/2, map_assoc/3
          ]).

:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(ordsets), [is_ordset/1]).
:- use_module(library(pairs), [pairs_keys/2, pairs_values/2]).

:- meta_predicate
    map_assoc(1, +),
    map_assoc(2, +, ?).

%!  empty_assoc(?Assoc) is semidet.
%   Assoc has no keys.
empty_assoc(t).

%!  is_assoc(@Term) is semidet.
%   Term is a balanced tree whose keys are in order.
is_assoc(Term) :-
    balanced(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

balanced(Tree, Height) :-
    (   Tree == t
    ->  Height = 0
    ;   nonvar(Tree),
        Tree = t(_, _, Balance, Left, Right),
        balanced(Left, LeftHeight),
        balanced(Right, RightHeight),
        Excess is LeftHeight - RightHeight,
        excess_balance(Excess, Expected),
        Balance == Expected,
        Height is max(LeftHeight, RightHeight) + 1
    ).

excess_balance(1, <).
excess_balance(0, -).
excess_balance(-1, >).

% Looks at the root only, so that it takes constant time.
must_be_assoc(Assoc) :-
    (   var(Assoc)
    ->  instantiation_error(Assoc)
    ;   Assoc = t(_, _, _, _, _)
    ->  true
    ;   Assoc == t
    ->  true
    ;   type_error(btree, Assoc)
    ).

must_be_assoc(Assoc, Goal) :-
    (   nonvar(Assoc),
        ( Assoc = t(_, _, _, _, _) ; Assoc == t )
    ->  true
    ;   '$mismatch'(btree, Assoc, assoc:Goal)
    ).

%!  list_to_assoc(+Pairs, -Assoc) is det.
%   Assoc holds the Key-Value Pairs, whose keys must all differ.
list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    keysort(Pairs, Sorted),
    (   keys_ascend(Sorted)
    ->  from_sorted(Sorted, Assoc)
    ;   domain_error(unique_key_pairs, Pairs)
    ).

%!  ord_list_to_assoc(+Pairs, -Assoc) is det.
%   Assoc holds the Key-Value Pairs, whose keys must be strictly ascending.
ord_list_to_assoc(Pairs, Assoc) :-
    (   is_list(Pairs),
        keys_ascend(Pairs)
    ->  from_sorted(Pairs, Assoc)
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

keys_ascend(Pairs) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys).

from_sorted(Pairs, Tree) :-
    length(Pairs, Size),
    build(Size, Tree, Pairs, []).

% The left side gets the odd pair, which makes it taller only if Size is a power of two.
build(Size, Tree, Pairs, Rest) :-
    (   Size > 1
    ->  ( Size /\ (Size - 1) =:= 0 -> Balance = (<) ; Balance = (-) ),
        Tree = t(Key, Value, Balance, Left, Right),
        LeftSize is Size >> 1,
        RightSize is Size - LeftSize - 1,
        build(LeftSize, Left, Pairs, [Key-Value|Later]),
        build(RightSize, Right, Later, Rest)
    ;   Size =:= 1
    ->  Pairs = [Key-Value|Rest],
        Tree = t(Key, Value, -, t, t)
    ;   Tree = t,
        Rest = Pairs
    ).

%!  assoc_to_list(+Assoc, -Pairs) is det.
%   Pairs has the Key-Value pairs of Assoc, by ascending key.
assoc_to_list(Assoc, Pairs) :-
    must_be_assoc(Assoc),
    in_order(Assoc, Pairs, []).

in_order(t, Pairs, Pairs).
in_order(t(Key, Value, _, Left, Right), Pairs, Tail) :-
    in_order(Left, Pairs, [Key-Value|Later]),
    in_order(Right, Later, Tail).

%!  assoc_to_keys(+Assoc, -Keys) is det.
%   Keys has the keys of Assoc in ascending order.
assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

%!  assoc_to_values(+Assoc, -Values) is det.
%   Values has the values of Assoc, by ascending key.
assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

%!  get_assoc(+Key, +Assoc, -Value) is semidet.
%   Assoc maps Key to Value.
get_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc),
    lookup(Assoc, Key, Value).

lookup(t(Here, Held, _, Left, Right), Key, Value) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  lookup(Left, Key, Value)
    ;   Order == (>)
    ->  lookup(Right, Key, Value)
    ;   Value = Held
    ).

%!  get_assoc(+Key, +Assoc0, ?Old, -Assoc, ?New) is semidet.
%   Assoc0 maps Key to Old, and Assoc is the same but maps it to New.
get_assoc(Key, Assoc0, Old, Assoc, New) :-
    get_assoc(Key, Assoc0, Old),
    insert(Assoc0, Key, New, Assoc, _).

%!  gen_assoc(?Key, +Assoc, ?Value) is nondet.
%   Assoc maps Key to Value; the keys come in ascending order.
gen_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc, gen_assoc(Key, Assoc, Value)),
    (   ground(Key)
    ->  lookup(Assoc, Key, Value)
    ;   entry(Assoc, Key, Value)
    ).

entry(t(Here, Held, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = Here,
        Value = Held
    ;   entry(Right, Key, Value)
    ).

%!  min_assoc(+Assoc, -Key, -Value) is semidet.
%   Key is the least key of Assoc, and maps to Value.
min_assoc(Assoc, Key, Value) :-
    must_be_assoc(Assoc, min_assoc(Assoc, Key, Value)),
    leftmost(Assoc, Key-Value).

leftmost(t(Key, Value, _, Left, _), Pair) :-
    (   Left == t
    ->  Pair = Key-Value
    ;   leftmost(Left, Pair)
    ).

%!  max_assoc(+Assoc, -Key, -Value) is semidet.
%   Key is the greatest key of Assoc, and maps to Value.
max_assoc(Assoc, Key, Value) :-
    must_be_assoc(Assoc, max_assoc(Assoc, Key, Value)),
    rightmost(Assoc, Key-Value).

rightmost(t(Key, Value, _, _, Right), Pair) :-
    (   Right == t
    ->  Pair = Key-Value
    ;   rightmost(Right, Pair)
    ).

%!  put_assoc(+Key, +Assoc0, +Value, -Assoc) is det.
%   Assoc is Assoc0 with Key mapped to Value, in place of any value it had.
put_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0, put_assoc(Key, Assoc0, Value, Assoc)),
    insert(Assoc0, Key, Value, Assoc, _).

% The last argument of insert, remove and their helpers tells how the height of the tree changed:
% same, taller or shorter.
insert(t, Key, Value, t(Key, Value, -, t, t), taller).
insert(t(Here, Held, Balance, Left, Right), Key, Value, Tree, Change) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  insert(Left, Key, Value, NewLeft, LeftChange),
        left_changed(LeftChange, Here, Held, Balance, NewLeft, Right, Tree, Change)
    ;   Order == (>)
    ->  insert(Right, Key, Value, NewRight, RightChange),
        right_changed(RightChange, Here, Held, Balance, Left, NewRight, Tree, Change)
    ;   Tree = t(Key, Value, Balance, Left, Right),
        Change = same
    ).

%!  del_assoc(+Key, +Assoc0, ?Value, -Assoc) is semidet.
%   Assoc0 maps Key to Value, and Assoc has its other keys.
del_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0, del_assoc(Key, Assoc0, Value, Assoc)),
    remove(Assoc0, Key, Value, Assoc, _).

remove(t(Here, Held, Balance, Left, Right), Key, Value, Tree, Change) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  remove(Left, Key, Value, NewLeft, LeftChange),
        left_changed(LeftChange, Here, Held, Balance, NewLeft, Right, Tree, Change)
    ;   Order == (>)
    ->  remove(Right, Key, Value, NewRight, RightChange),
        right_changed(RightChange, Here, Held, Balance, Left, NewRight, Tree, Change)
    ;   Value = Held,
        join(Balance, Left, Right, Tree, Change)
    ).

% The new root comes from the taller side, so that the root needs no rotation.
join(Balance, Left, Right, Tree, Change) :-
    (   Left == t
    ->  Tree = Right,
        Change = shorter
    ;   Balance == (>)
    ->  remove_min(Right, Key-Value, NewRight, RightChange),
        right_changed(RightChange, Key, Value, Balance, Left, NewRight, Tree, Change)
    ;   remove_max(Left, Key-Value, NewLeft, LeftChange),
        left_changed(LeftChange, Key, Value, Balance, NewLeft, Right, Tree, Change)
    ).

%!  del_min_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%   Key is the least key of Assoc0 and maps to Value, and Assoc has the other keys.
del_min_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_assoc(Assoc0),
    remove_min(Assoc0, Key-Value, Assoc, _).

remove_min(t(Key, Value, Balance, Left, Right), Min, Tree, Change) :-
    (   Left == t
    ->  Min = Key-Value,
        Tree = Right,
        Change = shorter
    ;   remove_min(Left, Min, NewLeft, LeftChange),
        left_changed(LeftChange, Key, Value, Balance, NewLeft, Right, Tree, Change)
    ).

%!  del_max_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%   Key is the greatest key of Assoc0 and maps to Value, and Assoc has the other keys.
del_max_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_assoc(Assoc0),
    remove_max(Assoc0, Key-Value, Assoc, _).

remove_max(t(Key, Value, Balance, Left, Right), Max, Tree, Change) :-
    (   Right == t
    ->  Max = Key-Value,
        Tree = Left,
        Change = shorter
    ;   remove_max(Right, Max, NewRight, RightChange),
        right_changed(RightChange, Key, Value, Balance, Left, NewRight, Tree, Change)
    ).

% Rebuilds a node around a new subtree; Balance is still that of the old node.
left_changed(same, Key, Value, Balance, Left, Right, t(Key, Value, Balance, Left, Right), same).
left_changed(taller, Key, Value, Balance, Left, Right, Tree, Change) :-
    tilt_left(Balance, Key, Value, Left, Right, Tree),
    after_growing(Tree, Change).
left_changed(shorter, Key, Value, Balance, Left, Right, Tree, Change) :-
    tilt_right(Balance, Key, Value, Left, Right, Tree),
    after_shrinking(Tree, Change).

right_changed(same, Key, Value, Balance, Left, Right, t(Key, Value, Balance, Left, Right), same).
right_changed(taller, Key, Value, Balance, Left, Right, Tree, Change) :-
    tilt_right(Balance, Key, Value, Left, Right, Tree),
    after_growing(Tree, Change).
right_changed(shorter, Key, Value, Balance, Left, Right, Tree, Change) :-
    tilt_left(Balance, Key, Value, Left, Right, Tree),
    after_shrinking(Tree, Change).

% A tree that ends up level has absorbed the growth of one side, but passes on its shrinking.
after_growing(t(_, _, Balance, _, _), Change) :-
    (   Balance == (-)
    ->  Change = same
    ;   Change = taller
    ).

after_shrinking(t(_, _, Balance, _, _), Change) :-
    (   Balance == (-)
    ->  Change = shorter
    ;   Change = same
    ).

% Moves the balance one step to the left, and rotates if it leaned that way already.
tilt_left(>, Key, Value, Left, Right, t(Key, Value, -, Left, Right)).
tilt_left(-, Key, Value, Left, Right, t(Key, Value, <, Left, Right)).
tilt_left(<, Key, Value, t(LeftKey, LeftValue, Lean, Outer, Inner), Right, Tree) :-
    (   Lean == (<)
    ->  Tree = t(LeftKey, LeftValue, -, Outer, t(Key, Value, -, Inner, Right))
    ;   Lean == (-)
    ->  Tree = t(LeftKey, LeftValue, >, Outer, t(Key, Value, <, Inner, Right))
    ;   raise(Inner, LeftKey-LeftValue, Outer, Key-Value, Right, Tree)
    ).

tilt_right(<, Key, Value, Left, Right, t(Key, Value, -, Left, Right)).
tilt_right(-, Key, Value, Left, Right, t(Key, Value, >, Left, Right)).
tilt_right(>, Key, Value, Left, t(RightKey, RightValue, Lean, Inner, Outer), Tree) :-
    (   Lean == (>)
    ->  Tree = t(RightKey, RightValue, -, t(Key, Value, -, Left, Inner), Outer)
    ;   Lean == (-)
    ->  Tree = t(RightKey, RightValue, <, t(Key, Value, >, Left, Inner), Outer)
    ;   raise(Inner, Key-Value, Left, RightKey-RightValue, Outer, Tree)
    ).

% The double rotation: an inner grandchild becomes the root, between its two ancestors.
raise(t(Key, Value, Balance, InnerLeft, InnerRight), Low-LowValue, Left, High-HighValue, Right,
      t(Key, Value, -, t(Low, LowValue, LowBalance, Left, InnerLeft),
                       t(High, HighValue, HighBalance, InnerRight, Right))) :-
    balances_below(Balance, LowBalance, HighBalance).

balances_below(<, -, >).
balances_below(-, -, -).
balances_below(>, <, -).

%!  map_assoc(:Goal, +Assoc) is nondet.
%   Goal holds for each value of Assoc, taken by ascending key.
map_assoc(Goal, Assoc) :-
    must_be_assoc(Assoc, map_assoc(Goal, Assoc)),
    map(Assoc, Goal).

map(t, _).
map(t(_, Value, _, Left, Right), Goal) :-
    map(Left, Goal),
    call(Goal, Value),
    map(Right, Goal).

%!  map_assoc(:Goal, +Assoc0, ?Assoc) is nondet.
%   Assoc has the keys of Assoc0, with the values that call(Goal, Old, New) gives.
map_assoc(Goal, Assoc0, Assoc) :-
    must_be_assoc(Assoc0, map_assoc(Goal, Assoc0, Assoc)),
    map(Assoc0, Goal, Assoc).

map(t, _, t).
map(t(Key, Old, Balance, Left, Right), Goal, t(Key, New, Balance, NewLeft, NewRight)) :-
    map(Left, Goal, NewLeft),
    call(Goal, Old, New),
    map(Right, Goal, NewRight).
