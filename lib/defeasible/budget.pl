% The bound on the size of a query, which stops rules that give literals without end.

:- module(defeasible_budget, [open_budget/0, weight/2, spend/1, within_budget/2]).

:- use_module(library(common/terms), [size_within/3]).
:- use_module(library(lists), [member/2]).

:- meta_predicate within_budget(+, 0).

%!  open_budget is det.
open_budget :-
    current_prolog_flag(stack_limit, Bytes),
    Cells is Bytes // 32,
    b_setval('$delp_budget', budget(Cells)).

%!  weight(+Term, -Weight) is det.
%   Weight counts the arguments in Term.
weight(Term, Weight) :-
    size_within(Term, 0xFFFFFFFFFFFF, Weight).

%!  spend(+Atom) is det.
%   Charges for storing Atom. Only numbers and structures can go on for ever, so names are free.
spend(Atom) :-
    (   Atom =.. [_|Arguments],
        member(Argument, Arguments),
        ( compound(Argument) ; number(Argument) )
    ->  weight(Atom, Weight),
        b_getval('$delp_budget', Budget),
        arg(1, Budget, Before),
        Left is Before - Weight - 40,
        nb_setarg(1, Budget, Left),
        ( Left >= 0 -> true ; throw(error(delp_endless(Atom), _)) )
    ;   true
    ).

%!  within_budget(+Cells, :Goal) is nondet.
within_budget(Cells, Goal) :-
    b_getval('$delp_budget', Outer),
    b_setval('$delp_budget', budget(Cells)),
    call(Goal),
    b_setval('$delp_budget', Outer).
