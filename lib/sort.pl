% Sorting by something other than the standard order of terms.

:- module(sort, [predsort/3, locale_sort/2]).

:- use_module(library(error), [must_be/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).

:- meta_predicate predsort(3, +, -).

%!  predsort(:Compare, +List, -Sorted) is semidet.
%   Sorts List by the first answer, <, = or >, of call(Compare, Order, X, Y), and keeps only the
%   first of the elements that compare as equal.
predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    sort_front(Length, Compare, List, _, Result),
    Sorted = Result.

% Sorts the first Count elements of List, and leaves Rest.
sort_front(Count, Compare, List, Rest, Sorted) :-
    (   Count > 1
    ->  Half is Count // 2,
        Others is Count - Half,
        sort_front(Half, Compare, List, Middle, Xs),
        sort_front(Others, Compare, Middle, Rest, Ys),
        merge(Xs, Ys, Compare, Sorted)
    ;   Count =:= 1
    ->  List = [X|Rest],
        Sorted = [X]
    ;   Rest = List,
        Sorted = []
    ).

merge(Xs, Ys, Compare, Merged) :-
    (   Xs == []
    ->  Merged = Ys
    ;   Ys == []
    ->  Merged = Xs
    ;   Xs = [X|_],
        Ys = [Y|_],
        call(Compare, Order, X, Y),
        merge_step(Order, Xs, Ys, NextXs, NextYs, Merged, Later)
    ->  merge(NextXs, NextYs, Compare, Later)
    ).

merge_step(<, [X|Xs], Ys, Xs, Ys, [X|Merged], Merged).
merge_step(=, [X|Xs], [_|Ys], Xs, Ys, [X|Merged], Merged).
merge_step(>, Xs, [Y|Ys], Xs, Ys, [Y|Merged], Merged).

%!  locale_sort(+Texts, -Sorted) is det.
%   Sorted has the atoms and strings of Texts, duplicates too, in the order of the C locale,
%   which is by character code.
locale_sort(Texts, Sorted) :-
    must_be(list, Texts),
    map_list_to_pairs(spelling, Texts, Pairs),
    keysort(Pairs, SortedPairs),
    pairs_values(SortedPairs, Sorted).

% Atoms stand in the order of their codes already.
spelling(Text, Atom) :-
    (   atom(Text)
    ->  Atom = Text
    ;   atom_codes(Text, Codes),
        atom_codes(Atom, Codes)
    ).
