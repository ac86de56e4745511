% Ordered sets, under the older names of what library(ordsets) does.

:- module(oset,
          [ oset_is/1, oset_union/3, oset_int/3, oset_diff/3, oset_dunion/2, oset_dint/2,
            oset_addel/3, oset_delel/3, oset_power/2
          ]).

:- use_module(library(ordsets),
              [ is_ordset/1, ord_add_element/3, ord_del_element/3, ord_intersection/2,
                ord_intersection/3, ord_subtract/3, ord_union/2, ord_union/3
              ]).

%!  oset_is(@Term) is semidet.
%   The same as is_ordset/1.
oset_is(Term) :-
    is_ordset(Term).

%!  oset_union(+Set1, +Set2, -Union) is det.
%   The same as ord_union/3.
oset_union(Set1, Set2, Union) :-
    ord_union(Set1, Set2, Union).

%!  oset_int(+Set1, +Set2, -Common) is det.
%   The same as ord_intersection/3.
oset_int(Set1, Set2, Common) :-
    ord_intersection(Set1, Set2, Common).

%!  oset_diff(+Set1, +Set2, -Rest) is det.
%   The same as ord_subtract/3.
oset_diff(Set1, Set2, Rest) :-
    ord_subtract(Set1, Set2, Rest).

%!  oset_dunion(+Sets, -Union) is det.
%   The same as ord_union/2.
oset_dunion(Sets, Union) :-
    ord_union(Sets, Union).

%!  oset_dint(+Sets, -Common) is semidet.
%   As ord_intersection/2, but fails if there are no Sets.
oset_dint([Set|Sets], Common) :-
    ord_intersection([Set|Sets], Common).

%!  oset_addel(+Set0, +Element, -Set) is det.
%   The same as ord_add_element/3.
oset_addel(Set0, Element, Set) :-
    ord_add_element(Set0, Element, Set).

%!  oset_delel(+Set0, +Element, -Set) is det.
%   The same as ord_del_element/3.
oset_delel(Set0, Element, Set) :-
    ord_del_element(Set0, Element, Set).

%!  oset_power(+Set, -Subsets) is det.
%   Subsets is the ordered set of all the subsets of Set.
oset_power([], [[]]).
oset_power([First|Others], [[]|Subsets]) :-
    oset_power(Others, Without),
    Without = [[]|NonEmpty],
    each_with(Without, First, Subsets, NonEmpty).

each_with([], _, Tail, Tail).
each_with([Set|Sets], First, [[First|Set]|Larger], Tail) :-
    each_with(Sets, First, Larger, Tail).
