% Why an answer is undefined. manual/tabling.md is the guide.
:- module(wfs, [call_delays/2, call_residual_program/2, delays_residual_program/2, answer_residual/2]).

:- use_module(library(tabling/residue)).

:- meta_predicate
    call_delays(0, :), call_residual_program(0, :), delays_residual_program(:, :),
    answer_residual(:, :).

%!  call_delays(:Goal, -Condition) is nondet.
%   Calls Goal. Condition is `true` for a true answer. For an undefined one it is a conjunction of
%   the undefined goals, and of the tnot/1 of such goals, that the answer rests on.
call_delays(Goal, Module:Condition) :-
    call_literals(Goal, Literals),
    conjunction(Module, Literals, Condition).

%!  call_residual_program(:Goal, -Program) is nondet.
%   Calls Goal. Program has a clause for each undefined answer that its answer rests on, directly or
%   not, and so is [] for a true one.
call_residual_program(Goal, Module:Program) :-
    call_literals(Goal, Literals),
    residual_program(Module, Literals, all, Program).

%!  delays_residual_program(:Condition, -Program) is det.
%   The same for a condition that call_delays/2 has given.
delays_residual_program(Condition, Module:Program) :-
    findall(Doubt, doubt_in_condition(Condition, Doubt), Doubts),
    residual_program(Module, Doubts, all, Program).

doubt_in_condition(Qualified, Doubt) :-
    strip_module(Qualified, Module, Condition),
    must_be(callable, Condition),
    (   ( Condition = (Left, Right) ; Condition = (Left ; Right) )
    ->  ( doubt_in_condition(Module:Left, Doubt) ; doubt_in_condition(Module:Right, Doubt) )
    ;   Condition = tnot(Goal)
    ->  '$table_answers'(Module:Goal, Answers),
        member(_-Doubt, Answers),
        Doubt > 0
    ;   copy_term(Condition, Sought),
        once(( table_answer(Module:Sought, _, Doubt), Doubt > 0, Sought =@= Condition ))
    ).

%!  answer_residual(:Goal, -Condition) is nondet.
%   Goal is an answer in a table that there is now, and Condition is `true` or the disjunction of
%   what its proofs rest on.
answer_residual(Goal, Module:Condition) :-
    table_answer(Goal, Answer, Doubt),
    ( Doubt =:= 0 -> Condition = true ; disjunction(Module, Doubt, Answer, Condition) ).
