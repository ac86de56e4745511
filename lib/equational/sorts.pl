% Inferring which constructors belong in a place, so that a person who is not `ann` becomes `bob`
% and not `succ(_)`. Two places have the same sort if a variable or an equation joins them.
%
% A sort is a variable or list(Sort). A signature maps each symbol to the list of its sorts, that of
% the value first: as fixed(Sorts) for a constructor, and as general(Shared, Sorts) for a function
% or relation, where each use gets new sorts for those that it does not share with a constructor.

:- module(equational_sorts, [constructors/4]).

:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(equational/flat), [flat_body/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [contains_var/2]).

%!  constructors(+Theory, +Body, +Variable, -Constructors) is det.
%   Constructors are the most general terms of the sort that Variable has in Body. If nothing ties
%   that sort to a constructor, any will do.
constructors(Theory, Body, Variable, Constructors) :-
    signature(Theory, Known),
    copy_term(Variable-Body, Marked-Copy),
    add_body(Theory, Copy, Known, Signature),
    Marked = '$sort'(Sort),
    fixed_symbols(Signature, Symbols),
    ( ( nonvar(Sort) ; contains_var(Sort, Symbols) ) -> Wanted = own ; Wanted = any ),
    findall(Arity-Term,
            (   (   member(term(Name, Arity)-fixed([Own|_]), Symbols),
                    ( Wanted == any -> true ; Own == Sort )
                ;   ( Wanted == any -> true ; nonvar(Sort) ),
                    member(Name/Arity, [[]/0, '.'/2])
                ),
                functor(Term, Name, Arity),
                \+ Theory:function(Term)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    findall(Term, member(_-Term, Sorted), Constructors).

fixed_symbols(Signature, Symbols) :-
    assoc_to_list(Signature, Pairs),
    include(is_fixed, Pairs, Symbols).

is_fixed(_-fixed(_)).

signature(Theory, Signature) :-
    (   Theory:signature(Stored)
    ->  Signature = Stored
    ;   findall(Body, use(Theory, Body), Bodies),
        empty_assoc(Empty),
        foldl(add_body(Theory), Bodies, Empty, Signature),
        assertz(Theory:signature(Signature))
    ).

use(_, [pose([equal(true, false)])]).
use(Theory, [pose([equal(0, Successor), equal(Less, Successor)])]) :-
    Theory:numerals(Numerals),
    Numerals =.. [_, Name],
    Successor =.. [Name, Less].
use(Theory, [pose([stuck(Call)])]) :-
    Theory:function(Call).
use(Theory, [prove(Goal)]) :-
    Theory:relation(Goal).

definition(Theory, term(Name, Arity), [pose([equal(Left, Right)|Literals])]) :-
    functor(Left, Name, Arity),
    Theory:function(Left),
    Theory:rule(Left, _, Right, Literals, _).
definition(Theory, goal(Name, Arity), [prove(Head)|Body]) :-
    functor(Head, Name, Arity),
    Theory:relation(Head),
    Theory:relation_clause(Head, Written),
    flat_body(Theory, Written, Body).

add_body(Theory, Body, Signature0, Signature) :-
    foldl(add_step(Theory), Body, Signature0, Signature).

add_step(Theory, Step, Signature0, Signature) :-
    (   Step = pose(Atoms)
    ->  foldl(add_atom(Theory), Atoms, Signature0, Signature)
    ;   Step = prove(Goal)
    ->  add_applied(Theory, goal, Goal, _, Signature0, Signature)
    ;   Step = either(First, Second),
        foldl(add_body(Theory), [First, Second], Signature0, Signature)
    ).

add_atom(Theory, Atom, Signature0, Signature) :-
    Atom =.. [_|Sides],
    foldl(add_term(Theory), Sides, Sorts, Signature0, Signature),
    maplist(join(_), Sorts).

% A variable is bound to a mark that holds its sort.
add_term(Theory, Term, Sort, Signature0, Signature) :-
    (   Term = '$sort'(Sort)
    ->  Signature = Signature0
    ;   integer(Term),
        Term > 0,
        Theory:numerals(integers(_))
    ->  add_term(Theory, 0, Sort, Signature0, Signature)
    ;   add_applied(Theory, term, Term, Sort, Signature0, Signature)
    ).

add_applied(Theory, Kind, Term, Sort, Signature0, Signature) :-
    Term =.. [Name|Arguments],
    length(Arguments, Arity),
    Symbol =.. [Kind, Name, Arity],
    foldl(add_term(Theory), Arguments, Sorts, Signature0, Signature1),
    symbol_sorts(Theory, Symbol, [Sort|Expected], Signature1, Signature),
    maplist(join, Expected, Sorts).

% Lists may be nested to any depth, which no sort can say.
join(A, B) :-
    ( unify_with_occurs_check(A, B) -> true ; true ).

symbol_sorts(_, term([], 0), [list(_)], Signature, Signature) :-
    !.
symbol_sorts(_, term('.', 2), [list(Sort), Sort, list(Sort)], Signature, Signature) :-
    !.
symbol_sorts(Theory, Symbol, Sorts, Signature0, Signature) :-
    (   get_assoc(Symbol, Signature0, Entry)
    ->  Signature = Signature0
    ;   add_symbol(Theory, Symbol, Entry, Signature0, Signature)
    ),
    (   Entry = general(Shared, General)
    ->  copy_term(Shared-General, Shared-Sorts)
    ;   Entry = fixed(Sorts)
    ).

% Inside its own definition a symbol is fixed. One that is also matched as data stays so.
add_symbol(Theory, Symbol, Entry, Signature0, Signature) :-
    Symbol =.. [_, Name, Arity],
    length(Sorts, Arity),
    put_assoc(Symbol, Signature0, fixed([Sort|Sorts]), Signature1),
    findall(Body, definition(Theory, Symbol, Body), Bodies),
    foldl(add_body(Theory), Bodies, Signature1, Signature2),
    functor(Term, Name, Arity),
    (   ( Bodies == [] ; Theory:matched(Term) )
    ->  Entry-Signature = fixed([Sort|Sorts])-Signature2
    ;   Entry = general(Shared, [Sort|Sorts]),
        put_assoc(Symbol, Signature2, Entry, Signature),
        fixed_symbols(Signature, Symbols),
        term_variables(Symbols, Taken),
        term_variables([Sort|Sorts], Own),
        include(is_among(Taken), Own, Shared)
    ).
