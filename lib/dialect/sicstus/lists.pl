% What library(lists) of SICStus Prolog 3 has beyond the one of Cuatro.
:- module(sicstus_lists, [nth/3, nth/4, substitute/4, sublist/2, suffix/2, same_length/3]).

:- reexport(library(lists)).

%!  nth(?Index, ?List, ?Element) is nondet.
%!  nth(?Index, ?List, ?Element, ?Rest) is nondet.
%   The same as nth1/3 and nth1/4.
nth(Index, List, Element) :-
    nth1(Index, List, Element).

nth(Index, List, Element, Rest) :-
    nth1(Index, List, Element, Rest).

%!  substitute(@Old, +List, @New, -Changed) is det.
%   Changed is List with New for each element that is identical to Old.
substitute(Old, List, New, Changed) :-
    maplist(substituted(Old, New), List, Changed).

substituted(Old, New, Element, Result) :-
    ( Element == Old -> Result = New ; Result = Element ).

%!  sublist(?Some, +List) is nondet.
%   Some is List with any of its elements left out.
sublist(Some, List) :-
    some(List, Some).

some([], []).
some([Element|Elements], Some) :-
    ( Some = [Element|Rest] ; Some = Rest ),
    some(Elements, Rest).

%!  suffix(?Suffix, ?List) is nondet.
%   List ends in Suffix.
suffix(Suffix, List) :-
    append(_, Suffix, List).

%!  same_length(?List, ?Other, ?Length) is nondet.
%   Both lists have Length.
same_length(List, Other, Length) :-
    ( var(Length), \+ is_list(List) -> length(Other, Length) ; true ),
    length(List, Length),
    length(Other, Length).
