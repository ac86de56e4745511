% Turning flat constraints back into the terms that users write.

:- module(equational_display, [nested/3, open_constraints/4]).

:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(system/limits), [call_with_inference_limit/3]).

:- op(200, fy, ~).

%!  nested(+Shown, +Atoms, -Constraints) is det.
%   Puts each call in the place of its value, unless that is among the variables Shown.
nested(Shown, Atoms, Constraints) :-
    exclude(is_inlined(Shown), Atoms, Left),
    foldl(constraint(Shown), Left, Constraints, []).

is_inlined(Shown, call(Call, Value)) :-
    var(Value),
    \+ is_among(Shown, Value),
    unify_with_occurs_check(Value, Call).

constraint(Shown, Atom, Constraints, Tail) :-
    (   Atom = stuck(_)
    ->  Constraints = Tail
    ;   Atom = differ(A, B)
    ->  Constraints = [~(A = B)|Tail]
    ;   Atom =.. [_, A, B],
        equation(Shown, A, B, Equation),
        Constraints = [Equation|Tail]
    ).

equation(Shown, Term, Value, Equation) :-
    (   Value == true,
        nonvar(Term)
    ->  Equation = Term
    ;   Value == false,
        nonvar(Term)
    ->  Equation = ~Term
    ;   is_among(Shown, Value)
    ->  Equation = (Value = Term)
    ;   Equation = (Term = Value)
    ).

%!  open_constraints(+Theory, +Goals, +Atoms, -Open) is det.
%   What a search was at, for its error. Terms that share their parts may be too large to spell out.
open_constraints(Theory, Goals, Atoms, Open) :-
    call_with_inference_limit(spelled_out(Theory, Goals, Atoms, Terms), 1_000_000, Result),
    !,
    ( Result == inference_limit_exceeded -> Open = ['...'] ; Open = Terms ).

spelled_out(Theory, Goals, Atoms, Terms) :-
    term_singletons(Goals-Atoms, Results),
    nested(Results, Atoms, Constraints),
    append(Goals, Constraints, All),
    Theory:contract(All, Terms).
