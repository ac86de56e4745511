% Inferring which constructors belong in a place, so that a person who is not `ann` becomes `bob`
% and not `succ(_)`. Two places have the same sort if a variable or an equation joins them.
%
% A signature maps Name/Arity to [Sort|ArgumentSorts], where each sort is a variable.

:- module(equational_sorts, [constructors/4]).

:- use_module(library(apply), [foldl/4, foldl/5, maplist/2]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(equational/flat), [flat_body/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [contains_var/2]).

%!  constructors(+Theory, +Body, +Variable, -Constructors) is det.
%   Constructors are the most general terms of the sort that Variable has in Body. All belong to a
%   variable that stands in the place of no argument or value.
constructors(Theory, Body, Variable, Constructors) :-
    signature(Theory, Known),
    copy_term(Variable-Body, Marked-Copy),
    add_body(Copy, Known, Signature),
    Marked = '$sort'(Sort),
    assoc_to_list(Signature, Symbols),
    ( contains_var(Sort, Symbols) -> Wanted = only(Sort) ; Wanted = any ),
    findall(Arity-Term,
            (   member(Name/Arity-[Own|_], Symbols),
                ( Wanted = only(_) -> Own == Sort ; true ),
                functor(Term, Name, Arity),
                \+ Theory:function(Term)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    findall(Term, member(_-Term, Sorted), Constructors).

signature(Theory, Signature) :-
    (   Theory:signature(Stored)
    ->  Signature = Stored
    ;   findall(Body, definition(Theory, Body), Bodies),
        empty_assoc(Empty),
        foldl(add_body, Bodies, Empty, Signature),
        assertz(Theory:signature(Signature))
    ).

definition(_, [pose([equal(true, false)])]).
definition(Theory, [pose([equal(Left, Right)|Literals])]) :-
    Theory:rule(Left, _, Right, Literals, _).
definition(Theory, [prove(Head)|Body]) :-
    Theory:relation_clause(Head, Written),
    flat_body(Theory, Written, Body).
definition(Theory, [pose([equal(0, Successor)])]) :-
    Theory:numerals(successor(Name)),
    Successor =.. [Name, 0].

add_body(Body, Signature0, Signature) :-
    foldl(add_step, Body, Signature0, Signature).

add_step(pose(Atoms), Signature0, Signature) :-
    foldl(add_atom, Atoms, Signature0, Signature).
add_step(prove(Goal), Signature0, Signature) :-
    Goal =.. [Name|Arguments],
    length(Arguments, Arity),
    add_symbol(relation(Name, Arity), Arguments, _, Signature0, Signature).
add_step(either(First, Second), Signature0, Signature) :-
    foldl(add_body, [First, Second], Signature0, Signature).

add_atom(Atom, Signature0, Signature) :-
    Atom =.. [_|Sides],
    foldl(add_term, Sides, Sorts, Signature0, Signature),
    maplist(=(_), Sorts).

add_term(Term, Sort, Signature0, Signature) :-
    (   Term = '$sort'(Sort)
    ->  Signature = Signature0
    ;   Term =.. [Name|Arguments],
        length(Arguments, Arity),
        add_symbol(Name/Arity, Arguments, Sort, Signature0, Signature)
    ).

add_symbol(Symbol, Arguments, Sort, Signature0, Signature) :-
    foldl(add_term, Arguments, Sorts, Signature0, Signature1),
    (   get_assoc(Symbol, Signature1, [Sort|Sorts])
    ->  Signature = Signature1
    ;   put_assoc(Symbol, Signature1, [Sort|Sorts], Signature)
    ).
