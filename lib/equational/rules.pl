% Looking up the rules of a theory, and the calls that they make.

:- module(equational_rules,
          [unifiable_rule/6, has_successor/2, call_in/3, condition_call/3, argument/2]).

:- use_module(library(equational/numerals), [is_successor/3, unify/3]).
:- use_module(library(lists), [member/2]).

%!  unifiable_rule(+Theory, ?Call, -Number, -Right, -Literals, -Origin) is nondet.
%   Unifies Call with the left side of each rule. The engine's index serves, unless an integer might
%   meet a successor.
unifiable_rule(Theory, Call, Number, Right, Literals, Origin) :-
    (   ( Theory:counts(Call) ; has_successor(Theory, Call) )
    ->  functor(Call, Name, Arity),
        functor(Left, Name, Arity),
        Theory:rule(Left, Number, Right, Literals, Origin),
        unify(Theory, Left, Call)
    ;   Theory:rule(Call, Number, Right, Literals, Origin),
        acyclic_term(Call)
    ).

has_successor(Theory, Term) :-
    argument(Term, Argument),
    ( is_successor(Theory, Argument, _) -> true ; has_successor(Theory, Argument) ).

%!  call_in(+Theory, +Term, -Call) is nondet.
%   Call is a part of Term, or all of it.
call_in(Theory, Term, Call) :-
    nonvar(Term),
    (   Theory:function(Term),
        Call = Term
    ;   argument(Term, Argument),
        call_in(Theory, Argument, Call)
    ).

%!  condition_call(+Theory, +Literals, -Call) is nondet.
condition_call(Theory, Literals, Call) :-
    member(Literal, Literals),
    argument(Literal, Side),
    call_in(Theory, Side, Call).

%!  argument(@Term, -Argument) is nondet.
%   In the iso dialect, arg/3 does not enumerate.
argument(Term, Argument) :-
    compound(Term),
    compound_name_arguments(Term, _, Arguments),
    member(Argument, Arguments).
