% Names for the variables of a clause that is to be written.

:- module(listing_names, [numbered_variables/4, name_variables/3, names_in/3]).

:- use_module(library(apply), [foldl/5, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(common/index), [index_values/3, pairs_index/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).

%!  numbered_variables(+Term0, -Term, +Named0, -Named) is det.
%   Each '$VAR'(_) that stands for a variable becomes a variable with that name.
numbered_variables(Term0, Term, Named0, Named) :-
    (   unlabelled(Term0)
    ->  Term = Term0,
        Named = Named0
    ;   labels(Term0, Term, Found, []),
        append(Named0, Found, Named),
        names_index(Named, Index),
        maplist(share_name(Index), Found)
    ).

unlabelled(Term) :-
    (   \+ compound(Term)
    ->  true
    ;   Term = [Head|Tail]
    ->  unlabelled(Head),
        unlabelled(Tail)
    ;   Term \= '$VAR'(_),
        compound_name_arguments(Term, _, Arguments),
        unlabelled(Arguments)
    ).

labels(Term0, Term) -->
    (   { \+ compound(Term0) }
    ->  { Term = Term0 }
    ;   { Term0 = '$VAR'(Label), label_name(Label, Name) }
    ->  [Name = Term]
    ;   { compound_name_arguments(Term0, Name, Arguments0) },
        foldl(labels, Arguments0, Arguments),
        { compound_name_arguments(Term, Name, Arguments) }
    ).

names_index(Named, Index) :-
    maplist(binding_pair, Named, Pairs),
    pairs_index(Pairs, Index).

binding_pair(Name = Variable, Name-Variable).

share_name(Index, Name = Variable) :-
    ( Name == '_' -> true ; index_values(Index, Name, [Variable|_]) ).

label_name(Number, Name) :-
    integer(Number),
    Number >= 0,
    Code is 0'A + Number mod 26,
    char_code(Letter, Code),
    Round is Number // 26,
    ( Round =:= 0 -> Name = Letter ; atom_concat(Letter, Round, Name) ).
label_name(Name, Name) :-
    atom(Name),
    atom_chars(Name, [First|Rest]),
    char_type(First, prolog_var_start),
    forall(member(Character, Rest), char_type(Character, prolog_identifier_continue)).

%!  name_variables(+Clause, +Named, -Naming) is det.
%   Naming maps each variable of Clause to its name. The names are bound to a copy of the variables,
%   where "already named" is a cheap test.
name_variables(Clause, Named, Naming) :-
    term_variables(Clause, Variables),
    term_singletons(Clause, Singletons),
    copy_term_nat(Variables-Singletons-Named, Names-Anonymous-Taken),
    maplist(take_name, Taken),
    maplist(take_name_or_keep('_'), Anonymous),
    (   ground(Names)
    ->  true
    ;   names_index(Taken, Index),
        generate_names(Names, 0, Index)
    ),
    pairs_keys_values(Pairs, Variables, Names),
    list_to_assoc(Pairs, Naming).

take_name(Name = Variable) :-
    take_name_or_keep(Name, Variable).

take_name_or_keep(Name, Variable) :-
    ignore(Variable = Name).

generate_names([], _, _).
generate_names([Name|Names], Number, Taken) :-
    (   nonvar(Name)
    ->  generate_names(Names, Number, Taken)
    ;   once(label_name(Number, Candidate)),
        ignore(( index_values(Taken, Candidate, []), Name = Candidate )),
        Next is Number + 1,
        generate_names([Name|Names], Next, Taken)
    ).

%!  names_in(+Term, +Naming, -Bindings) is det.
%   Bindings has Name = Variable for the variables of Term, which is a part of the clause.
names_in(Term, Naming, Bindings) :-
    term_variables(Term, Variables),
    bindings(Variables, Naming, Bindings).

bindings([], _, []).
bindings([Variable|Variables], Naming, [Name = Variable|Bindings]) :-
    get_assoc(Variable, Naming, Name),
    bindings(Variables, Naming, Bindings).
