% Priority queues that give up their least priority first, in the standard order of terms.
%
% A heap is heap(Tree, Size), where Tree is nil or the pairing heap t(Key, Priority, Subtrees).
% Adding and merging take constant time; taking the least entry takes amortised logarithmic time.

:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2,
            list_to_heap/2, heap_to_list/2, add_to_heap/4, merge_heaps/3,
            min_of_heap/3, min_of_heap/5, get_from_heap/4, delete_from_heap/4
          ]).

%!  empty_heap(?Heap) is semidet.
%   Heap has no entries.
empty_heap(heap(nil, 0)).

%!  singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%   The only entry of Heap is Key, with Priority.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%!  is_heap(@Term) is semidet.
%   Term is a heap with its entries in order and its size right.
is_heap(Term) :-
    nonvar(Term),
    Term = heap(Tree, Size),
    (   Tree == nil
    ->  Size == 0
    ;   nonvar(Tree),
        Tree = t(_, Priority, _),
        ordered([Tree], Priority, 0, Count),
        Size == Count
    ).

% No priority in the trees is less than Bound, or than the priority above it.
ordered([], _, Count, Count).
ordered([Tree|Trees], Bound, Count0, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Bound @=< Priority,
    is_list(Subtrees),
    Count1 is Count0 + 1,
    ordered(Subtrees, Priority, Count1, Count2),
    ordered(Trees, Bound, Count2, Count).

%!  heap_size(+Heap, -Size) is det.
%   Heap has Size entries.
heap_size(heap(_, Size), Size).

%!  list_to_heap(+Pairs, -Heap) is det.
%   Heap has an entry for each Priority-Key in Pairs.
list_to_heap(Pairs, Heap) :-
    empty_heap(Empty),
    add_all(Pairs, Empty, Heap).

add_all([], Heap, Heap).
add_all([Priority-Key|Pairs], Heap0, Heap) :-
    add_to_heap(Heap0, Priority, Key, Heap1),
    add_all(Pairs, Heap1, Heap).

%!  heap_to_list(+Heap, -Pairs) is det.
%   Pairs has Priority-Key for each entry of Heap, by ascending priority.
heap_to_list(heap(Tree, _), Pairs) :-
    drain(Tree, Pairs).

drain(nil, []).
drain(t(Key, Priority, Subtrees), [Priority-Key|Pairs]) :-
    meld_all(Subtrees, Tree),
    drain(Tree, Pairs).

%!  add_to_heap(+Heap0, +Priority, ?Key, -Heap) is det.
%   Heap is Heap0 with one more entry, Key with Priority.
add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    Size is Size0 + 1,
    meld(Tree0, t(Key, Priority, []), Tree).

%!  merge_heaps(+First, +Second, -Heap) is det.
%   Heap has the entries of both First and Second.
merge_heaps(heap(First, FirstSize), heap(Second, SecondSize), heap(Tree, Size)) :-
    Size is FirstSize + SecondSize,
    meld(First, Second, Tree).

%!  min_of_heap(+Heap, ?Priority, ?Key) is semidet.
%   Key is the entry of Heap with the least Priority.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

%!  min_of_heap(+Heap, ?Priority, ?Key, ?NextPriority, ?NextKey) is semidet.
%   Key and NextKey are the two entries of Heap with the least priorities.
min_of_heap(Heap, Priority, Key, NextPriority, NextKey) :-
    get_from_heap(Heap, Priority, Key, Rest),
    min_of_heap(Rest, NextPriority, NextKey).

%!  get_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%   Key is the entry of Heap0 with the least Priority, and Heap has the others.
get_from_heap(heap(t(Key, Priority, Subtrees), Size0), Priority, Key, heap(Tree, Size)) :-
    Size is Size0 - 1,
    meld_all(Subtrees, Tree).

%!  delete_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%   Heap is Heap0 without the least entry that unifies with Priority and Key, which is found by
%   taking out every entry before it.
delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, Least, First, Rest),
    (   Least-First = Priority-Key
    ->  Heap = Rest
    ;   delete_from_heap(Rest, Priority, Key, Heap1),
        add_to_heap(Heap1, Least, First, Heap)
    ).

meld(First, Second, Tree) :-
    (   First == nil
    ->  Tree = Second
    ;   Second == nil
    ->  Tree = First
    ;   First = t(FirstKey, FirstPriority, FirstSubtrees),
        Second = t(SecondKey, SecondPriority, SecondSubtrees),
        (   FirstPriority @< SecondPriority
        ->  Tree = t(FirstKey, FirstPriority, [Second|FirstSubtrees])
        ;   Tree = t(SecondKey, SecondPriority, [First|SecondSubtrees])
        )
    ).

% Melding in pairs from the left, and then the pairs from the right, gives the amortised bound.
meld_all([], nil).
meld_all([First|Trees], Tree) :-
    meld_pairs(Trees, First, Tree).

meld_pairs([], Tree, Tree).
meld_pairs([Second|Trees], First, Tree) :-
    meld(First, Second, Pair),
    meld_all(Trees, Others),
    meld(Pair, Others, Tree).
