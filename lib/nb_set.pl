% Sets that keep their elements on backtracking.
%
% A set is a hash table that is changed in place. It holds copies of its elements, and counts
% variants as the same element.

:- module(nb_set,
          [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, size_nb_set/2, nb_set_to_list/2,
            gen_nb_set/2
          ]).

:- use_module(library(common/table)).
:- use_module(library(lists), [member/2]).

%!  empty_nb_set(?Set) is semidet.
%   Set has no elements; if it is unbound, it becomes a new set.
empty_nb_set(Set) :-
    (   var(Set)
    ->  new_table(Set)
    ;   size_nb_set(Set, 0)
    ).

%!  add_nb_set(+X, +Set) is det.
%   Puts X in Set, unless it is there already.
add_nb_set(X, Set) :-
    add_nb_set(X, Set, _).

%!  add_nb_set(+X, +Set, ?New) is semidet.
%   Unifies New with false if X is in Set; otherwise unifies it with true and then adds X.
add_nb_set(X, Set, New) :-
    (   New \= true
    ->  New = false,
        has_entry(Set, X)
    ;   add_key(Set, X)
    ->  New = true
    ;   New = false
    ).

%!  size_nb_set(+Set, -Size) is det.
%   Set has Size elements.
size_nb_set(Set, Size) :-
    table_size(Set, Size).

%!  nb_set_to_list(+Set, -List) is det.
%   List has the elements of Set in the standard order of terms.
nb_set_to_list(Set, List) :-
    table_keys(Set, Elements),
    sort(Elements, List).

%!  gen_nb_set(+Set, ?X) is nondet.
%   X is an element of Set; they come in the standard order of terms.
gen_nb_set(Set, X) :-
    nb_set_to_list(Set, List),
    member(X, List).
