% Compiling the walks over whole terms, with a clause for each symbol that a theory knows:
%
%   evaluate(+Term, -Normal)    rewrites, innermost first; fails at a call of a lazy function
%   contract(+Term, -Short)     turns numerals back into integers
%   apart(+A, +B, -Truth)       says whether apart/3 of difference.pl holds

:- module(equational_walks, [walk_clause/2]).

:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(common/terms), [conjunction/2]).
:- use_module(library(equational/code), [rewrite_goal/3]).
:- use_module(library(equational/difference), []).
:- use_module(library(equational/values), [successor_code/4]).
:- use_module(library(lists), [append/3, member/2]).

%!  walk_clause(+Theory, -Clause) is multi.
walk_clause(Theory, Clause) :-
    Theory:numerals(Numerals),
    (   evaluate_clause(Theory, Numerals, Clause)
    ;   contract_clause(Theory, Numerals, Clause)
    ;   apart_clause(Theory, Clause)
    ).

known_compound(_, [_|_]).
known_compound(Theory, Term) :-
    Theory:constructor(Name, Arity),
    Arity > 0,
    functor(Term, Name, Arity),
    Term \= [_|_].

evaluate_clause(_, _, (evaluate(Term, Value) :- var(Term), !, Value = Term)).
evaluate_clause(Theory, _, (evaluate(Call, Value) :- !, Body)) :-
    Theory:function(Call),
    (   Theory:lazy(Call)
    ->  Body = fail
    ;   walk_arguments(evaluate, Call, Applied, Walk),
        rewrite_goal(Applied, Value, Goal),
        append(Walk, [Goal], Goals),
        conjunction(Goals, Body)
    ).
evaluate_clause(Theory, integers(Name), (evaluate(Term, Value) :- !, Walk, Goal)) :-
    Term =.. [Name, _],
    walk_arguments(evaluate, Term, Successor, [Walk]),
    successor_code(Theory, Successor, Value, Goal).
evaluate_clause(_, successors(Name), Clause) :-
    Successor =.. [Name, Less],
    Step = (numeral(Left, Less), reduce(Successor, Value)),
    member(Clause, [ (evaluate(Count, Value) :- integer(Count), !, numeral(Count, Value)),
                     (numeral(Count, Value) :- Count > 0, !, Left is Count - 1, Step),
                     numeral(Count, Count)
                   ]).
evaluate_clause(Theory, _, Clause) :-
    copy_clause(Theory, evaluate, Clause).

contract_clause(_, none, contract(Term, Term)).
contract_clause(_, integers(Name), (contract(Term, Short) :- '$fold_numerals'(Name, Term, Short))).
contract_clause(Theory, successors(Name), Clause) :-
    Successor =.. [Name, Less],
    Around =.. [Name, Inner],
    (   member(Clause,
               [ (contract(Term, Short) :- var(Term), !, Short = Term),
                 (contract(Successor, Short) :- !, count(Less, 1, Short)),
                 (count(Term, Count, Short) :- var(Term), !, wrap(Count, Term, Short)),
                 (count(0, Count, Short) :- !, Short = Count),
                 (count(Successor, Count, Short) :- !, More is Count + 1, count(Less, More, Short)),
                 (count(Term, Count, Short) :- contract(Term, Core), wrap(Count, Core, Short)),
                 (wrap(0, Inner, Short) :- !, Short = Inner),
                 (wrap(Count, Inner, Short) :- Left is Count - 1, wrap(Left, Around, Short))
               ])
    ;   copy_clause(Theory, contract, Clause)
    ).

copy_clause(Theory, Walk, (Head :- !, Result = Walked, Body)) :-
    known_compound(Theory, Term),
    Head =.. [Walk, Term, Result],
    walk_arguments(Walk, Term, Walked, Goals),
    conjunction(Goals, Body).
copy_clause(_, Walk, (Head :- atomic(Term), !, Result = Term)) :-
    Head =.. [Walk, Term, Result].
copy_clause(Theory, Walk, (Head :- Body)) :-
    Head =.. [Walk, Term, Result],
    Body = equational_walks:each_argument(Theory:Walk, Term, Result).

walk_arguments(Walk, Term, Walked, Goals) :-
    Term =.. [Name|Arguments],
    maplist(walk_goal(Walk), Arguments, Parts, Goals),
    Walked =.. [Name|Parts].

walk_goal(evaluate, Argument, Part, evaluate(Argument, Part)).
walk_goal(contract, Argument, Part, ( atomic(Argument) -> Part = Argument ; Call )) :-
    Call = contract(Argument, Part).

:- public each_argument/3.

each_argument(Walk, Term, Walked) :-
    compound_name_arguments(Term, Name, Arguments),
    maplist(Walk, Arguments, Parts),
    compound_name_arguments(Walked, Name, Parts).

% clash/2 finds the usual kind of difference, and the general test is left for the rest.
apart_clause(Theory, Clause) :-
    General = equational_difference:apart(Theory, A, B),
    member(Clause, [ (apart(A, B, Truth) :- ( clash(A, B) ; A \== B, General ), !, Truth = true),
                     apart(_, _, false),
                     (clash(A, _) :- var(A), !, fail),
                     (clash(_, B) :- var(B), !, fail)
                   ]).
apart_clause(Theory, (clash(A, B) :- integer(Number), Number > 0, !, fail)) :-
    Theory:numerals(integers(Name)),
    Successor =.. [Name, _],
    member(A-B, [Number-Successor, Successor-Number]).
apart_clause(Theory, (clash(A, B) :- !, Body)) :-
    known_compound(Theory, A),
    \+ Theory:function(A),
    copy_term(A, B),
    A =.. [_|As],
    B =.. [_|Bs],
    any_clash(As, Bs, Body).
apart_clause(_, (clash(A, B) :- \+ function(A), \+ function(B), \+ Alike)) :-
    Alike = ( functor(A, Name, Arity), functor(B, Name, Arity) ).

any_clash([A|As], [B|Bs], Body) :-
    (   As == []
    ->  Body = clash(A, B)
    ;   Body = ( clash(A, B) -> true ; Rest ),
        any_clash(As, Bs, Rest)
    ).
