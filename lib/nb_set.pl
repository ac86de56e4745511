% Sets that keep their elements on backtracking.
%
% A set is the hash table nb_set(Buckets, Size), changed in place with nb_setarg/3. It holds copies
% of its elements, and counts variants as the same element.

:- module(nb_set,
          [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, size_nb_set/2, nb_set_to_list/2,
            gen_nb_set/2
          ]).

:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/2, member/2]).

%!  empty_nb_set(?Set) is semidet.
%   Set has no elements; if it is unbound, it becomes a new set.
empty_nb_set(Set) :-
    (   var(Set)
    ->  empty_buckets(32, Buckets),
        Set = nb_set(Buckets, 0)
    ;   size_nb_set(Set, 0)
    ).

empty_buckets(Count, Buckets) :-
    length(Lists, Count),
    maplist(=([]), Lists),
    Buckets =.. [buckets|Lists].

%!  add_nb_set(+X, +Set) is det.
%   Puts X in Set, unless it is there already.
add_nb_set(X, Set) :-
    add_nb_set(X, Set, _).

%!  add_nb_set(+X, +Set, ?New) is semidet.
%   Unifies New with false if X is in Set; otherwise unifies it with true and then adds X.
add_nb_set(X, Set, New) :-
    Set = nb_set(Buckets, Size0),
    bucket(Buckets, X, Index, Bucket),
    (   has_variant(Bucket, X)
    ->  New = false
    ;   New = true,
        Size is Size0 + 1,
        nb_setarg(Index, Buckets, [X|Bucket]),
        nb_setarg(2, Set, Size),
        keep_sparse(Set)
    ).

bucket(Buckets, X, Index, Bucket) :-
    hash(X, Hash),
    functor(Buckets, _, Count),
    Index is Hash mod Count + 1,
    arg(Index, Buckets, Bucket).

% Variants have the same hash.
hash(X, Hash) :-
    term_hash(X, Hash),
    (   var(Hash)
    ->  copy_term_nat(X, Copy),
        numbervars(Copy, 0, _),
        term_hash(Copy, Hash)
    ;   true
    ).

has_variant([Y|Ys], X) :-
    (   X =@= Y
    ->  true
    ;   has_variant(Ys, X)
    ).

keep_sparse(Set) :-
    Set = nb_set(Buckets, Size),
    functor(Buckets, _, Count),
    (   Size > Count
    ->  Larger is 4 * Count,
        empty_buckets(Larger, NewBuckets),
        elements(Set, Elements),
        maplist(place(NewBuckets), Elements),
        nb_setarg(1, Set, NewBuckets)
    ;   true
    ).

place(Buckets, X) :-
    bucket(Buckets, X, Index, Bucket),
    setarg(Index, Buckets, [X|Bucket]).

elements(nb_set(Buckets, _), Elements) :-
    Buckets =.. [_|Lists],
    append(Lists, Elements).

%!  size_nb_set(+Set, -Size) is det.
%   Set has Size elements.
size_nb_set(nb_set(_, Size), Size).

%!  nb_set_to_list(+Set, -List) is det.
%   List has the elements of Set in the standard order of terms.
nb_set_to_list(Set, List) :-
    elements(Set, Elements),
    sort(Elements, List).

%!  gen_nb_set(+Set, ?X) is nondet.
%   X is an element of Set; they come in the standard order of terms.
gen_nb_set(Set, X) :-
    nb_set_to_list(Set, List),
    member(X, List).
