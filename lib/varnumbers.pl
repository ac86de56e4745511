% Turning the '$VAR'(Number) terms that numbervars/3 makes back into variables.

:- module(varnumbers,
          [numbervars/1, varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(terms), [foldsubterms/4, foldsubterms/5]).

%!  numbervars(?Term) is det.
%   Binds the variables of Term to '$VAR'(0), '$VAR'(1) and so on.
numbervars(Term) :-
    numbervars(Term, 0, _).

%!  varnumbers(+Term, -Copy) is det.
%!  varnumbers(+Term, +Start, -Copy) is det.
%   Copy is Term with a fresh variable for each different '$VAR'(Number) from 0, or Start, up.
varnumbers(Term, Copy) :-
    varnumbers(Term, 0, Copy).

varnumbers(Term, Start, Copy) :-
    with_variables(numbered_from(Start), Term, Copy, _).

numbered_from(Start, Term, Number) :-
    named(Term, Number),
    integer(Number),
    Number >= Start.

named(Term, Name) :-
    nonvar(Term),
    Term = '$VAR'(Name).

%!  varnumbers_names(+Term, -Copy, -Bindings) is det.
%   Copy is Term with a fresh variable for each different '$VAR'(Name), and Bindings has
%   Name = Variable for each, sorted by Name.
varnumbers_names(Term, Copy, Bindings) :-
    with_variables(named, Term, Copy, Variables),
    assoc_to_list(Variables, Pairs),
    maplist(binding, Pairs, Bindings).

binding(Name-Variable, Name = Variable).

with_variables(NameOf, Term, Copy, Variables) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    foldsubterms(variable_for(NameOf), Term, Result, None, Variables),
    Copy = Result.

variable_for(NameOf, Term, Variable, Variables0, Variables) :-
    call(NameOf, Term, Name),
    (   get_assoc(Name, Variables0, Variable)
    ->  Variables = Variables0
    ;   put_assoc(Name, Variables0, Variable, Variables)
    ).

%!  max_var_number(+Term, +Start, -Max) is det.
%   Max is the largest of Start and the numbers in the '$VAR'(Number) subterms of Term.
max_var_number(Term, Start, Max) :-
    must_be(acyclic, Term),
    foldsubterms(larger_number, Term, Start, Max).

larger_number(Term, Max, Number) :-
    numbered_from(Max, Term, Number).
