% Sets as lists in the standard order of terms, without duplicates, as sort/2 makes them.
%
% An operation on two sets walks both once. Binding a variable in a set may spoil its order.

:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_seteq/2,
            ord_memberchk/2, ord_add_element/3, ord_del_element/3, ord_selectchk/3,
            ord_subset/2, ord_disjoint/2, ord_intersect/2, ord_intersect/3,
            ord_intersection/2, ord_intersection/3, ord_intersection/4,
            ord_union/2, ord_union/3, ord_union/4, ord_subtract/3, ord_symdiff/3
          ]).

:- use_module(library(lists), [append/2]).

%!  is_ordset(@Term) is semidet.
%   Term is a proper list in strictly ascending order.
is_ordset(Term) :-
    is_list(Term),
    (   Term = [X|Xs]
    ->  ascending(Xs, X)
    ;   true
    ).

ascending([], _).
ascending([X|Xs], Previous) :-
    Previous @< X,
    ascending(Xs, X).

%!  list_to_ord_set(+List, -Set) is det.
%   Set has the elements of List.
list_to_ord_set(List, Set) :-
    sort(List, Set).

%!  ord_empty(?Set) is semidet.
%   Set has no elements.
ord_empty([]).

%!  ord_seteq(+Xs, +Ys) is semidet.
%   The sets Xs and Ys have the same elements.
ord_seteq(Xs, Ys) :-
    Xs == Ys.

%!  ord_memberchk(@X, +Set) is semidet.
%   X is identical to an element of Set.
ord_memberchk(X, Set) :-
    (   nonvar(Set),
        Set = [_, _, _, Fourth|Rest],
        X @> Fourth
    ->  ord_memberchk(X, Rest)
    ;   suffix_after(Set, X, _)
    ).

% X is in the set, and Suffix has the elements that follow it.
suffix_after([Y|Ys], X, Suffix) :-
    compare(Order, X, Y),
    (   Order == (>)
    ->  nonvar(Ys),
        suffix_after(Ys, X, Suffix)
    ;   Order == (=),
        Suffix = Ys
    ).

%!  ord_add_element(+Set0, +X, -Set) is det.
%   Set has X and the elements of Set0.
ord_add_element(Set0, X, Set) :-
    union_from(Set0, X, [], Set).

%!  ord_del_element(+Set0, +X, -Set) is det.
%   Set has the elements of Set0 other than X.
ord_del_element(Set0, X, Set) :-
    ord_subtract(Set0, [X], Set).

%!  ord_selectchk(+X, ?Set, ?Rest) is semidet.
%   X is in Set, and Rest has the other elements; either set may be computed from the other.
ord_selectchk(X, Set, Rest) :-
    (   ( var(Rest), nonvar(Set) ; is_list(Set) )
    ->  ord_memberchk(X, Set),
        ord_del_element(Set, X, Rest)
    ;   \+ ( is_list(Rest), ord_memberchk(X, Rest) ),
        once(ord_add_element(Rest, X, Set))
    ).

%!  ord_subset(+Xs, +Ys) is semidet.
%   Every element of Xs is in Ys.
ord_subset([], _).
ord_subset([X|Xs], Ys) :-
    suffix_after(Ys, X, Rest),
    ord_subset(Xs, Rest).

%!  ord_disjoint(+Xs, +Ys) is semidet.
%   No element is in both Xs and Ys.
ord_disjoint(Xs, Ys) :-
    \+ ord_intersect(Xs, Ys).

% A predicate named ..._from takes one set whole and the other as its first element and the rest.
% Where the operation is symmetric, the two sets change places as the walk goes on.

%!  ord_intersect(+Xs, +Ys) is semidet.
%   Some element is in both Xs and Ys.
ord_intersect([X|Xs], Ys) :-
    intersect_from(Ys, X, Xs).

intersect_from([Y|Ys], X, Xs) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  intersect_from(Xs, Y, Ys)
    ;   Order == (>)
    ->  intersect_from(Ys, X, Xs)
    ;   true
    ).

%!  ord_intersection(+Xs, +Ys, -Common) is det.
%!  ord_intersect(+Xs, +Ys, -Common) is det.
%   Common has the elements that are in both Xs and Ys.
ord_intersection([], _, []).
ord_intersection([X|Xs], Ys, Common) :-
    intersection_from(Ys, X, Xs, Common).

ord_intersect(Xs, Ys, Common) :-
    ord_intersection(Xs, Ys, Common).

intersection_from([], _, _, []).
intersection_from([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  intersection_from(Xs, Y, Ys, Common)
    ;   Order == (>)
    ->  intersection_from(Ys, X, Xs, Common)
    ;   Common = [X|Others],
        ord_intersection(Xs, Ys, Others)
    ).

%!  ord_intersection(+Sets, -Common) is semidet.
%   Common has the elements that are in all of Sets, of which there must be at least one.
ord_intersection([Set|Sets], Common) :-
    narrow(Sets, Set, Common).

narrow([], Common, Common).
narrow([Set|Sets], Common0, Common) :-
    ord_intersection(Common0, Set, Common1),
    narrow(Sets, Common1, Common).

%!  ord_intersection(+Xs, +Ys, -Common, -New) is det.
%   Common has the elements of Ys that are in Xs, and New has the others.
ord_intersection(Xs, Ys, Common, New) :-
    ord_intersection(Xs, Ys, Common),
    ord_subtract(Ys, Xs, New).

%!  ord_union(+Xs, +Ys, -Union) is det.
%   Union has the elements that are in Xs or in Ys.
ord_union([], Ys, Ys).
ord_union([X|Xs], Ys, Union) :-
    union_from(Ys, X, Xs, Union).

union_from([], X, Xs, [X|Xs]).
union_from([Y|Ys], X, Xs, [Least|Union]) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Least = X,
        union_from(Xs, Y, Ys, Union)
    ;   Order == (>)
    ->  Least = Y,
        union_from(Ys, X, Xs, Union)
    ;   Least = X,
        ord_union(Xs, Ys, Union)
    ).

%!  ord_union(+Sets, -Union) is det.
%   Union has the elements that are in any of Sets.
ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

%!  ord_union(+Xs, +Ys, -Union, -New) is det.
%   Union has the elements that are in Xs or in Ys, and New has those that are in Ys alone.
ord_union(Xs, Ys, Union, New) :-
    ord_union(Xs, Ys, Union),
    ord_subtract(Ys, Xs, New).

%!  ord_subtract(+Xs, +Ys, -Rest) is det.
%   Rest has the elements of Xs that are not in Ys.
ord_subtract([], _, []).
ord_subtract([X|Xs], Ys, Rest) :-
    subtract_from(Ys, X, Xs, Rest).

subtract_from([], X, Xs, [X|Xs]).
subtract_from([Y|Ys], X, Xs, Rest) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Rest = [X|Others],
        ord_subtract(Xs, [Y|Ys], Others)
    ;   Order == (>)
    ->  subtract_from(Ys, X, Xs, Rest)
    ;   ord_subtract(Xs, Ys, Rest)
    ).

%!  ord_symdiff(+Xs, +Ys, -Difference) is det.
%   Difference has the elements that are in just one of Xs and Ys.
ord_symdiff([], Ys, Ys).
ord_symdiff([X|Xs], Ys, Difference) :-
    symdiff_from(Ys, X, Xs, Difference).

symdiff_from([], X, Xs, [X|Xs]).
symdiff_from([Y|Ys], X, Xs, Difference) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Difference = [X|Others],
        symdiff_from(Xs, Y, Ys, Others)
    ;   Order == (>)
    ->  Difference = [Y|Others],
        symdiff_from(Ys, X, Xs, Others)
    ;   ord_symdiff(Xs, Ys, Difference)
    ).
