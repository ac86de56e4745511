% Maps from keys to values, held in red-black trees.
%
% A tree is t(Nil, Root). A node is red(Left, Key, Value, Right) or black(Left, Key, Value, Right),
% and every leaf is Nil, which is black('', _, _, ''). No red node has a red child, and all paths
% from a node to a leaf pass equally many black nodes. Keys are compared in the standard order of
% terms. Looking up, adding or removing one key takes logarithmic time.

:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, list_to_rbtree/2, ord_list_to_rbtree/2,
            rb_visit/2, rb_keys/2, rb_size/2,
            rb_lookup/3, rb_in/3, rb_min/3, rb_max/3, rb_next/4, rb_previous/4,
            rb_update/4, rb_update/5, rb_apply/4, rb_insert/4, rb_insert_new/4,
            rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4,
            rb_map/2, rb_map/3, rb_partial_map/4, rb_fold/4, rb_clone/3
          ]).

:- use_module(library(error), [must_be/2]).
:- use_module(library(ordsets), [is_ordset/1]).
:- use_module(library(pairs), [pairs_keys/2]).

:- meta_predicate
    rb_apply(+, +, 2, -),
    rb_map(+, 1),
    rb_map(+, 2, -),
    rb_partial_map(+, +, 2, -),
    rb_fold(3, +, +, -).

% Goal is the call that was given Tree.
tree_parts(Tree, Nil, Root, Goal) :-
    (   nonvar(Tree),
        Tree = t(Nil, Root)
    ->  true
    ;   '$mismatch'(rbtree, Tree, rbtrees:Goal)
    ).

% Takes a node apart, and fails for a leaf.
node(red(Left, Key, Value, Right), red, Left, Key, Value, Right).
node(black(Left, Key, Value, Right), black, Left, Key, Value, Right) :-
    Left \== ''.

make_node(red, Left, Key, Value, Right, red(Left, Key, Value, Right)).
make_node(black, Left, Key, Value, Right, black(Left, Key, Value, Right)).

leaf(black('', _, _, '')).

is_red(red(_, _, _, _)).

blackened(red(Left, Key, Value, Right), black(Left, Key, Value, Right)).
blackened(black(Left, Key, Value, Right), black(Left, Key, Value, Right)).

%!  rb_new(-Tree) is det.
%!  rb_empty(?Tree) is semidet.
%   Tree has no keys.
rb_new(Tree) :-
    rb_empty(Tree).

rb_empty(t(Nil, Nil)) :-
    leaf(Nil).

%!  is_rbtree(@Term) is semidet.
%   Term is a well-coloured tree whose keys are in order.
is_rbtree(Term) :-
    nonvar(Term),
    Term = t(_, Root),
    well_coloured(Root, black, _),
    rb_keys(Term, Keys),
    is_ordset(Keys).

well_coloured(Node, Above, BlackHeight) :-
    nonvar(Node),
    (   node(Node, Colour, Left, _, _, Right)
    ->  well_coloured(Left, Colour, Below),
        well_coloured(Right, Colour, Below),
        (   Colour == red
        ->  Above == black,
            BlackHeight = Below
        ;   BlackHeight is Below + 1
        )
    ;   leaf(Node),
        BlackHeight = 0
    ).

%!  list_to_rbtree(+Pairs, -Tree) is det.
%   Tree holds the Key-Value Pairs; of several with the same key, it holds the first.
list_to_rbtree(Pairs, Tree) :-
    keysort(Pairs, Sorted),
    sort(1, @<, Sorted, Distinct),
    ord_list_to_rbtree(Distinct, Tree).

%!  ord_list_to_rbtree(+Pairs, -Tree) is det.
%   Tree holds the Key-Value Pairs, whose keys are taken to be strictly ascending.
ord_list_to_rbtree(Pairs, t(Nil, Root)) :-
    must_be(list, Pairs),
    leaf(Nil),
    length(Pairs, Size),
    BlackLevels is msb(max(Size, 2)),
    build(Size, BlackLevels, Nil, Root, Pairs, []).

% Only the deepest level can have gaps, so that is the one made red.
build(Size, BlackLevels, Nil, Node, Pairs, Rest) :-
    (   Size =:= 0
    ->  Node = Nil,
        Rest = Pairs
    ;   (   BlackLevels > 0
        ->  Node = black(Left, Key, Value, Right)
        ;   Node = red(Left, Key, Value, Right)
        ),
        Below is BlackLevels - 1,
        RightSize is Size // 2,
        LeftSize is Size - RightSize - 1,
        build(LeftSize, Below, Nil, Left, Pairs, [Key-Value|Later]),
        build(RightSize, Below, Nil, Right, Later, Rest)
    ).

%!  rb_visit(+Tree, -Pairs) is det.
%   Pairs has the Key-Value pairs of Tree, by ascending key.
rb_visit(Tree, Pairs) :-
    tree_parts(Tree, _, Root, rb_visit(Tree, Pairs)),
    in_order(Root, Pairs, []).

in_order(Node, Pairs, Tail) :-
    (   node(Node, _, Left, Key, Value, Right)
    ->  in_order(Left, Pairs, [Key-Value|Later]),
        in_order(Right, Later, Tail)
    ;   Pairs = Tail
    ).

%!  rb_keys(+Tree, -Keys) is det.
%   Keys has the keys of Tree in ascending order.
rb_keys(Tree, Keys) :-
    rb_visit(Tree, Pairs),
    pairs_keys(Pairs, Keys).

%!  rb_size(+Tree, -Size) is det.
%   Tree has Size keys.
rb_size(Tree, Size) :-
    tree_parts(Tree, _, Root, rb_size(Tree, Size)),
    count(Root, 0, Size).

count(Node, Count0, Count) :-
    (   node(Node, _, Left, _, _, Right)
    ->  Count1 is Count0 + 1,
        count(Left, Count1, Count2),
        count(Right, Count2, Count)
    ;   Count = Count0
    ).

%!  rb_lookup(+Key, -Value, +Tree) is semidet.
%   Tree maps Key to Value.
rb_lookup(Key, Value, Tree) :-
    tree_parts(Tree, _, Root, rb_lookup(Key, Value, Tree)),
    lookup(Root, Key, Value).

lookup(red(Left, Here, Held, Right), Key, Value) :-
    compare(Order, Key, Here),
    lookup(Order, Key, Value, Left, Held, Right).
lookup(black(Left, Here, Held, Right), Key, Value) :-
    Left \== '',
    compare(Order, Key, Here),
    lookup(Order, Key, Value, Left, Held, Right).

lookup(<, Key, Value, Left, _, _) :-
    lookup(Left, Key, Value).
lookup(=, _, Value, _, Value, _).
lookup(>, Key, Value, _, _, Right) :-
    lookup(Right, Key, Value).

%!  rb_in(?Key, ?Value, +Tree) is nondet.
%   Tree maps Key to Value; the keys come in ascending order.
rb_in(Key, Value, Tree) :-
    tree_parts(Tree, _, Root, rb_in(Key, Value, Tree)),
    entry(Root, Key, Value).

entry(Node, Key, Value) :-
    node(Node, _, Left, Here, Held, Right),
    (   entry(Left, Key, Value)
    ;   Key = Here,
        Value = Held
    ;   entry(Right, Key, Value)
    ).

%!  rb_min(+Tree, -Key, -Value) is semidet.
%   Key is the least key of Tree, and maps to Value.
rb_min(Tree, Key, Value) :-
    tree_parts(Tree, _, Root, rb_min(Tree, Key, Value)),
    leftmost(Root, none, Key-Value).

% The pair at that end of Node, or Default if Node is a leaf.
leftmost(Node, Default, Pair) :-
    (   node(Node, _, Left, Key, Value, _)
    ->  leftmost(Left, Key-Value, Pair)
    ;   Pair = Default
    ).

%!  rb_max(+Tree, -Key, -Value) is semidet.
%   Key is the greatest key of Tree, and maps to Value.
rb_max(Tree, Key, Value) :-
    tree_parts(Tree, _, Root, rb_max(Tree, Key, Value)),
    rightmost(Root, none, Key-Value).

rightmost(Node, Default, Pair) :-
    (   node(Node, _, _, Key, Value, Right)
    ->  rightmost(Right, Key-Value, Pair)
    ;   Pair = Default
    ).

%!  rb_next(+Tree, +Key, -Next, -Value) is semidet.
%   Key is in Tree, and the key after it is Next, which maps to Value.
rb_next(Tree, Key, Next, Value) :-
    tree_parts(Tree, _, Root, rb_next(Tree, Key, Next, Value)),
    successor(Root, Key, none, Next-Value).

successor(Node, Key, Above, Pair) :-
    node(Node, _, Left, Here, Held, Right),
    compare(Order, Key, Here),
    (   Order == (<)
    ->  successor(Left, Key, Here-Held, Pair)
    ;   Order == (>)
    ->  successor(Right, Key, Above, Pair)
    ;   leftmost(Right, Above, Pair)
    ).

%!  rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%   Key is in Tree, and the key before it is Previous, which maps to Value.
rb_previous(Tree, Key, Previous, Value) :-
    tree_parts(Tree, _, Root, rb_previous(Tree, Key, Previous, Value)),
    predecessor(Root, Key, none, Previous-Value).

predecessor(Node, Key, Below, Pair) :-
    node(Node, _, Left, Here, Held, Right),
    compare(Order, Key, Here),
    (   Order == (<)
    ->  predecessor(Left, Key, Below, Pair)
    ;   Order == (>)
    ->  predecessor(Right, Key, Here-Held, Pair)
    ;   rightmost(Left, Below, Pair)
    ).

%!  rb_update(+Tree0, +Key, ?New, -Tree) is semidet.
%!  rb_update(+Tree0, +Key, ?Old, ?New, -Tree) is semidet.
%   Tree0 maps Key to Old, and Tree is the same but maps it to New.
rb_update(Tree0, Key, New, Tree) :-
    rb_update(Tree0, Key, _, New, Tree).

rb_update(Tree0, Key, Old, New, Tree) :-
    tree_parts(Tree0, Nil, Root0, rb_update(Tree0, Key, Old, New, Tree)),
    Tree = t(Nil, Root),
    update(Root0, Key, Old, New, Root).

update(Node0, Key, Old, New, Node) :-
    node(Node0, Colour, Left, Here, Held, Right),
    compare(Order, Key, Here),
    (   Order == (<)
    ->  make_node(Colour, NewLeft, Here, Held, Right, Node),
        update(Left, Key, Old, New, NewLeft)
    ;   Order == (>)
    ->  make_node(Colour, Left, Here, Held, NewRight, Node),
        update(Right, Key, Old, New, NewRight)
    ;   Old = Held,
        make_node(Colour, Left, Here, New, Right, Node)
    ).

%!  rb_apply(+Tree0, +Key, :Goal, -Tree) is nondet.
%   Tree is Tree0 with the value of Key changed as call(Goal, Old, New) says.
rb_apply(Tree0, Key, Goal, Tree) :-
    rb_update(Tree0, Key, Old, New, Tree),
    call(Goal, Old, New).

%!  rb_insert(+Tree0, +Key, ?Value, -Tree) is det.
%   Tree is Tree0 with Key mapped to Value, in place of any value it had.
rb_insert(Tree0, Key, Value, Tree) :-
    tree_parts(Tree0, Nil, Root0, rb_insert(Tree0, Key, Value, Tree)),
    insert_at_root(Root0, Nil, replace, Key, Value, Tree).

%!  rb_insert_new(+Tree0, +Key, ?Value, -Tree) is semidet.
%   Key is not in Tree0, and Tree is Tree0 with Key mapped to Value.
rb_insert_new(Tree0, Key, Value, Tree) :-
    tree_parts(Tree0, Nil, Root0, rb_insert_new(Tree0, Key, Value, Tree)),
    insert_at_root(Root0, Nil, refuse, Key, Value, Tree).

insert_at_root(Root0, Nil, IfPresent, Key, Value, t(Nil, Root)) :-
    insert(Root0, IfPresent, Key, Value, Root1),
    blackened(Root1, Root).

% The result may be a red node with a red child, which the black node above it mends.
insert(Node0, IfPresent, Key, Value, Node) :-
    (   node(Node0, Colour, Left, Here, Held, Right)
    ->  compare(Order, Key, Here),
        (   Order == (<)
        ->  insert(Left, IfPresent, Key, Value, NewLeft),
            mend_left(Colour, NewLeft, Here, Held, Right, Node)
        ;   Order == (>)
        ->  insert(Right, IfPresent, Key, Value, NewRight),
            mend_right(Colour, Left, Here, Held, NewRight, Node)
        ;   IfPresent == replace,
            make_node(Colour, Left, Key, Value, Right, Node)
        )
    ;   Node = red(Node0, Key, Value, Node0)
    ).

mend_left(red, Left, Key, Value, Right, red(Left, Key, Value, Right)).
mend_left(black, Left, Key, Value, Right, Node) :-
    (   Left = red(Outer, Low, LowValue, Inner),
        ( is_red(Outer) ; is_red(Inner) )
    ->  (   is_red(Right)
        ->  recoloured(Left, Key, Value, Right, Node)
        ;   Inner = red(InnerLeft, Middle, MiddleValue, InnerRight)
        ->  Node = black(red(Outer, Low, LowValue, InnerLeft), Middle, MiddleValue,
                         red(InnerRight, Key, Value, Right))
        ;   Node = black(Outer, Low, LowValue, red(Inner, Key, Value, Right))
        )
    ;   Node = black(Left, Key, Value, Right)
    ).

mend_right(red, Left, Key, Value, Right, red(Left, Key, Value, Right)).
mend_right(black, Left, Key, Value, Right, Node) :-
    (   Right = red(Inner, High, HighValue, Outer),
        ( is_red(Outer) ; is_red(Inner) )
    ->  (   is_red(Left)
        ->  recoloured(Left, Key, Value, Right, Node)
        ;   Inner = red(InnerLeft, Middle, MiddleValue, InnerRight)
        ->  Node = black(red(Left, Key, Value, InnerLeft), Middle, MiddleValue,
                         red(InnerRight, High, HighValue, Outer))
        ;   Node = black(red(Left, Key, Value, Inner), High, HighValue, Outer)
        )
    ;   Node = black(Left, Key, Value, Right)
    ).

recoloured(Left, Key, Value, Right, red(BlackLeft, Key, Value, BlackRight)) :-
    blackened(Left, BlackLeft),
    blackened(Right, BlackRight).

%!  rb_delete(+Tree0, +Key, -Tree) is semidet.
%!  rb_delete(+Tree0, +Key, ?Value, -Tree) is semidet.
%   Tree0 maps Key to Value, and Tree has its other keys.
rb_delete(Tree0, Key, Tree) :-
    rb_delete(Tree0, Key, _, Tree).

rb_delete(Tree0, Key, Value, Tree) :-
    tree_parts(Tree0, Nil, Root0, rb_delete(Tree0, Key, Value, Tree)),
    Tree = t(Nil, Root),
    remove(Root0, Key, Value, Root, _).

% The last argument of remove and its helpers tells how the black height changed: same or shorter.
remove(Node0, Key, Value, Node, Change) :-
    node(Node0, Colour, Left, Here, Held, Right),
    compare(Order, Key, Here),
    (   Order == (<)
    ->  remove(Left, Key, Value, NewLeft, LeftChange),
        left_changed(LeftChange, Colour, NewLeft, Here, Held, Right, Node, Change)
    ;   Order == (>)
    ->  remove(Right, Key, Value, NewRight, RightChange),
        right_changed(RightChange, Colour, Left, Here, Held, NewRight, Node, Change)
    ;   Value = Held,
        join(Colour, Left, Right, Node, Change)
    ).

join(Colour, Left, Right, Node, Change) :-
    (   leaf(Right)
    ->  promote(Colour, Left, Node, Change)
    ;   remove_min(Right, Key-Value, NewRight, RightChange),
        right_changed(RightChange, Colour, Left, Key, Value, NewRight, Node, Change)
    ).

% A child whose sibling is a leaf takes the place of its parent, which had the given colour.
promote(red, Child, Child, same).
promote(black, Child, Node, Change) :-
    (   is_red(Child)
    ->  blackened(Child, Node),
        Change = same
    ;   Node = Child,
        Change = shorter
    ).

%!  rb_del_min(+Tree0, -Key, -Value, -Tree) is semidet.
%   Key is the least key of Tree0 and maps to Value, and Tree has the other keys.
rb_del_min(Tree0, Key, Value, Tree) :-
    tree_parts(Tree0, Nil, Root0, rb_del_min(Tree0, Key, Value, Tree)),
    Tree = t(Nil, Root),
    remove_min(Root0, Key-Value, Root, _).

remove_min(Node0, Min, Node, Change) :-
    node(Node0, Colour, Left, Key, Value, Right),
    (   leaf(Left)
    ->  Min = Key-Value,
        promote(Colour, Right, Node, Change)
    ;   remove_min(Left, Min, NewLeft, LeftChange),
        left_changed(LeftChange, Colour, NewLeft, Key, Value, Right, Node, Change)
    ).

%!  rb_del_max(+Tree0, -Key, -Value, -Tree) is semidet.
%   Key is the greatest key of Tree0 and maps to Value, and Tree has the other keys.
rb_del_max(Tree0, Key, Value, Tree) :-
    tree_parts(Tree0, Nil, Root0, rb_del_max(Tree0, Key, Value, Tree)),
    Tree = t(Nil, Root),
    remove_max(Root0, Key-Value, Root, _).

remove_max(Node0, Max, Node, Change) :-
    node(Node0, Colour, Left, Key, Value, Right),
    (   leaf(Right)
    ->  Max = Key-Value,
        promote(Colour, Left, Node, Change)
    ;   remove_max(Right, Max, NewRight, RightChange),
        right_changed(RightChange, Colour, Left, Key, Value, NewRight, Node, Change)
    ).

left_changed(same, Colour, Left, Key, Value, Right, Node, same) :-
    make_node(Colour, Left, Key, Value, Right, Node).
left_changed(shorter, Colour, Left, Key, Value, Right, Node, Change) :-
    borrow_right(Right, Colour, Left, Key, Value, Node, Change).

right_changed(same, Colour, Left, Key, Value, Right, Node, same) :-
    make_node(Colour, Left, Key, Value, Right, Node).
right_changed(shorter, Colour, Left, Key, Value, Right, Node, Change) :-
    borrow_left(Left, Colour, Key, Value, Right, Node, Change).

% Left is one black node short. Its sibling gives up a red node or, having none, becomes red.
borrow_right(red(Inner, High, HighValue, Outer), _, Left, Key, Value,
             black(NewLeft, High, HighValue, Outer), same) :-
    borrow_right(Inner, red, Left, Key, Value, NewLeft, _).
borrow_right(black(Inner, High, HighValue, Outer), Colour, Left, Key, Value, Node, Change) :-
    (   is_red(Outer)
    ->  blackened(Outer, NewRight),
        make_node(Colour, black(Left, Key, Value, Inner), High, HighValue, NewRight, Node),
        Change = same
    ;   Inner = red(InnerLeft, Middle, MiddleValue, InnerRight)
    ->  make_node(Colour, black(Left, Key, Value, InnerLeft), Middle, MiddleValue,
                  black(InnerRight, High, HighValue, Outer), Node),
        Change = same
    ;   Node = black(Left, Key, Value, red(Inner, High, HighValue, Outer)),
        after_reddening(Colour, Change)
    ).

borrow_left(red(Outer, Low, LowValue, Inner), _, Key, Value, Right,
            black(Outer, Low, LowValue, NewRight), same) :-
    borrow_left(Inner, red, Key, Value, Right, NewRight, _).
borrow_left(black(Outer, Low, LowValue, Inner), Colour, Key, Value, Right, Node, Change) :-
    (   is_red(Outer)
    ->  blackened(Outer, NewLeft),
        make_node(Colour, NewLeft, Low, LowValue, black(Inner, Key, Value, Right), Node),
        Change = same
    ;   Inner = red(InnerLeft, Middle, MiddleValue, InnerRight)
    ->  make_node(Colour, black(Outer, Low, LowValue, InnerLeft), Middle, MiddleValue,
                  black(InnerRight, Key, Value, Right), Node),
        Change = same
    ;   Node = black(red(Outer, Low, LowValue, Inner), Key, Value, Right),
        after_reddening(Colour, Change)
    ).

% A red parent makes up for the loss by turning black.
after_reddening(red, same).
after_reddening(black, shorter).

%!  rb_map(+Tree, :Goal) is nondet.
%   Goal holds for each value of Tree, taken in no promised order.
rb_map(Tree, Goal) :-
    tree_parts(Tree, _, Root, rb_map(Tree, Goal)),
    map(Root, Goal).

map(Node, Goal) :-
    (   node(Node, _, Left, _, Value, Right)
    ->  call(Goal, Value),
        map(Left, Goal),
        map(Right, Goal)
    ;   true
    ).

%!  rb_map(+Tree0, :Goal, -Tree) is nondet.
%   Tree has the keys of Tree0, with the values that call(Goal, Old, New) gives.
rb_map(Tree0, Goal, Tree) :-
    tree_parts(Tree0, Nil, Root0, rb_map(Tree0, Goal, Tree)),
    Tree = t(Nil, Root),
    map(Root0, Goal, Root).

map(Node0, Goal, Node) :-
    (   node(Node0, Colour, Left, Key, Old, Right)
    ->  make_node(Colour, NewLeft, Key, New, NewRight, Node),
        call(Goal, Old, New),
        map(Left, Goal, NewLeft),
        map(Right, Goal, NewRight)
    ;   Node = Node0
    ).

%!  rb_partial_map(+Tree0, +Keys, :Goal, -Tree) is nondet.
%   Does rb_apply/4 for each of Keys, which must be strictly ascending.
rb_partial_map(Tree0, Keys, Goal, Tree) :-
    tree_parts(Tree0, Nil, Root0, rb_partial_map(Tree0, Keys, Goal, Tree)),
    is_ordset(Keys),
    Tree = t(Nil, Root),
    map_some(Root0, Goal, Root, Keys, []).

% Takes from the front of the keys those that are in the tree.
map_some(Node0, Goal, Node, Keys0, Keys) :-
    (   Keys0 = [First|_],
        node(Node0, Colour, Left, Key, Old, Right)
    ->  (   First @< Key
        ->  map_some(Left, Goal, NewLeft, Keys0, Keys1)
        ;   NewLeft = Left,
            Keys1 = Keys0
        ),
        (   Keys1 = [Next|Keys2],
            Next == Key
        ->  call(Goal, Old, New)
        ;   New = Old,
            Keys2 = Keys1
        ),
        make_node(Colour, NewLeft, Key, New, NewRight, Node),
        map_some(Right, Goal, NewRight, Keys2, Keys)
    ;   Node = Node0,
        Keys = Keys0
    ).

%!  rb_fold(:Goal, +Tree, +State0, -State) is nondet.
%   Takes State0 to State by call(Goal, Key-Value, Before, After), by ascending key.
rb_fold(Goal, Tree, State0, State) :-
    tree_parts(Tree, _, Root, rb_fold(Goal, Tree, State0, State)),
    fold(Root, Goal, State0, State).

fold(Node, Goal, State0, State) :-
    (   node(Node, _, Left, Key, Value, Right)
    ->  fold(Left, Goal, State0, State1),
        call(Goal, Key-Value, State1, State2),
        fold(Right, Goal, State2, State)
    ;   State = State0
    ).

%!  rb_clone(+Tree, -Clone, -Pairs) is det.
%   Clone maps the keys of Tree to fresh variables, and Pairs has its Key-Value pairs in order.
rb_clone(Tree, Copy, Pairs) :-
    tree_parts(Tree, Nil, Root, rb_clone(Tree, Copy, Pairs)),
    Copy = t(Nil, Clone),
    clone(Root, Clone, Pairs, []).

clone(Node, Clone, Pairs, Tail) :-
    (   node(Node, Colour, Left, Key, _, Right)
    ->  make_node(Colour, NewLeft, Key, Value, NewRight, Clone),
        clone(Left, NewLeft, Pairs, [Key-Value|Later]),
        clone(Right, NewRight, Later, Tail)
    ;   Clone = Node,
        Pairs = Tail
    ).
