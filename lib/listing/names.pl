% Names for the variables of a clause that is to be written.

:- module(listing_names, [numbered_variables/4, name_variables/3]).

:- use_module(library(apply), [foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).

%!  numbered_variables(+Term0, -Term, +Named0, -Named) is det.
%   Each '$VAR'(_) that stands for a variable becomes a variable with that name.
numbered_variables(Term, Term, Named, Named) :-
    \+ compound(Term),
    !.
numbered_variables('$VAR'(Label), Variable, Named0, Named) :-
    label_name(Label, Name),
    !,
    (   Name \== '_',
        memberchk(Name = Variable, Named0)
    ->  Named = Named0
    ;   Named = [Name = Variable|Named0]
    ).
numbered_variables(Term0, Term, Named0, Named) :-
    compound_name_arguments(Term0, Name, Arguments0),
    foldl(numbered_variables, Arguments0, Arguments, Named0, Named),
    compound_name_arguments(Term, Name, Arguments).

label_name(Number, Name) :-
    integer(Number),
    Number >= 0,
    format(atom(Name), "~W", ['$VAR'(Number), [numbervars(true)]]).
label_name(Name, Name) :-
    atom(Name),
    atom_chars(Name, [First|Rest]),
    char_type(First, prolog_var_start),
    forall(member(Character, Rest), char_type(Character, prolog_identifier_continue)).

%!  name_variables(+Clause, +Named, -Bindings) is det.
%   The names are bound to a copy of the variables, where "already named" is a cheap test.
name_variables(Clause, Named, Bindings) :-
    term_variables(Clause, Variables),
    term_singletons(Clause, Singletons),
    copy_term_nat(Variables-Singletons-Named, Names-Anonymous-Taken),
    maplist(take_name, Taken, TakenNames),
    maplist(take_name_or_keep('_'), Anonymous),
    generate_names(Names, 0, TakenNames),
    maplist(binding, Names, Variables, Bindings).

take_name(Name = Variable, Name) :-
    take_name_or_keep(Name, Variable).

take_name_or_keep(Name, Variable) :-
    ignore(Variable = Name).

generate_names([], _, _).
generate_names([Name|Names], Number, Taken) :-
    (   nonvar(Name)
    ->  generate_names(Names, Number, Taken)
    ;   once(label_name(Number, Candidate)),
        ignore(( \+ memberchk(Candidate, Taken), Name = Candidate )),
        Next is Number + 1,
        generate_names([Name|Names], Next, Taken)
    ).

binding(Name, Variable, Name = Variable).
