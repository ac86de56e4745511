% Showing the clauses of a predicate beside the code that they were compiled to.

:- module(defeasible_listing, [list_predicate/2]).

:- use_module(library(defeasible/program), [procedure_goal/4, stored/5]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/wording), [clause_text/3, place_text/2]).
:- use_module(library(lists), [member/2]).

%!  list_predicate(+Name, +Arity) is det.
%   Writes each clause for the predicate or its complement, and then the code of them all.
list_predicate(Name, Arity) :-
    functor(Atom, Name, Arity),
    Literals = [Atom, ~Atom],
    forall(( member(Literal, Literals), written(Literal, Clause, Names, Place) ),
           (   clause_text(Clause, Names, Text),
               place_text(Place, Where),
               format("~w.  % ~w~n", [Text, Where])
           )),
    format("~n% Compiled to:~n", []),
    forall(( member(Literal, Literals),
             member(Role, [fact, strict, defeasible, inverted]),
             stored(Role, Literal, Last, Body, _)
           ),
           (   procedure_goal(Role, Literal, Last, Head),
               list_code(Head, Body)
           )).

written(Literal, Literal, [], Place) :-
    stored(fact, Literal, Place, _, _).
written(Literal, Rule, Names, Place) :-
    defeasible_derivation:rule(Key, Variables, _, Literal, Rule),
    defeasible_derivation:source(Key, Variables, Names, Place).

list_code(Head, Body) :-
    portray_clause((Head :- Body)),
    (   continuation(Body, Point)
    ->  Next = resume(Point, _, _, _),
        once(clause(defeasible_derivation:Next, Rest)),
        list_code(Next, Rest)
    ;   true
    ).

continuation((_, Goals), Point) :-
    continuation(Goals, Point).
continuation(solve(_, resume(Point, _, _), _), Point).
continuation(solve_body(_, _, _, resume(Point, _, _), _), Point).
