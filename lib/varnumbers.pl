% Turning the '$VAR'(Number) terms that numbervars/3 makes back into variables.

:- module(varnumbers,
          [numbervars/1, varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3]).

:- use_module(library(error), [must_be/2]).
:- use_module(library(terms), [foldsubterms/4]).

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
    with_variables(Start, Term, Copy, _).

%!  varnumbers_names(+Term, -Copy, -Bindings) is det.
%   Copy is Term with a fresh variable for each different '$VAR'(Name), and Bindings has
%   Name = Variable for each, sorted by Name.
varnumbers_names(Term, Copy, Bindings) :-
    with_variables(any, Term, Copy, Bindings).

% Start is the lowest number that counts, or `any` if every name does.
with_variables(Start, Term, Copy, Bindings) :-
    must_be(acyclic, Term),
    replace(Term, Start, Result, Occurrences, []),
    keysort(Occurrences, Sorted),
    joined(Sorted, Joined),
    Copy-Bindings = Result-Joined.

replace(Term, Start, Copy, Occurrences, Tail) :-
    (   \+ compound(Term)
    ->  Copy = Term,
        Occurrences = Tail
    ;   Term = '$VAR'(Name),
        ( Start == any -> true ; integer(Name), Name >= Start )
    ->  Occurrences = [Name-Copy|Tail]
    ;   Term = [Head|Rest]
    ->  Copy = [HeadCopy|RestCopy],
        replace(Head, Start, HeadCopy, Occurrences, Later),
        replace(Rest, Start, RestCopy, Later, Tail)
    ;   compound_name_arguments(Term, Functor, Arguments),
        replace_all(Arguments, Start, Copies, Occurrences, Tail),
        compound_name_arguments(Copy, Functor, Copies)
    ).

replace_all([], _, [], Tail, Tail).
replace_all([Term|Terms], Start, [Copy|Copies], Occurrences, Tail) :-
    replace(Term, Start, Copy, Occurrences, Later),
    replace_all(Terms, Start, Copies, Later, Tail).

joined([], []).
joined([Name-Variable|Pairs], Bindings) :-
    (   Pairs = [Next-Other|_],
        Next == Name
    ->  Other = Variable,
        joined(Pairs, Bindings)
    ;   Bindings = [Name = Variable|Others],
        joined(Pairs, Others)
    ).

%!  max_var_number(+Term, +Start, -Max) is det.
%   Max is the largest of Start and the numbers in the '$VAR'(Number) subterms of Term.
max_var_number(Term, Start, Max) :-
    must_be(acyclic, Term),
    foldsubterms(larger_number, Term, Start, Max).

larger_number(Term, Max, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number),
    integer(Number),
    Number >= Max.
