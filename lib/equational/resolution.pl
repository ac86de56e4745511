% Proving goals: leftmost first, clauses in order, and on only while the solver allows.
%
% A proof is made within a round, which is `unbounded` or round(Bound, Earlier, Cap, Tally). Bound
% is the greatest depth, Earlier lists those of the rounds before, and Cap is the step at which the
% round is broken off; Bound and Cap may be `none`. The tally survives backtracking, and is
% tally(Ending, Resolutions, Open), where Open is the last constraint that had to be put off.

:- module(equational_resolution, [prove/5, follow/5, new_round/4, round_ending/3, give_up/3]).

:- use_module(library(apply), [include/3]).
:- use_module(library(equational/display), [open_constraints/4]).
:- use_module(library(equational/run)).
:- use_module(library(equational/scout), [takes_over/3]).
:- use_module(library(equational/settings), [step_limit_error/2]).
:- use_module(library(equational/solvers)).
:- use_module(library(equational/trace), [note/2]).
:- use_module(library(equational/unfolding), [unfold/4]).
:- use_module(library(lists), [append/3]).

%!  new_round(+Bound, +Earlier, +Cap, -Round) is det.
new_round(Bound, Earlier, Cap, round(Bound, Earlier, Cap, tally(complete, 0, []))).

%!  round_ending(+Round, -Ending, -Resolutions) is det.
%   Ending is `complete`, `unfinished` or `broken_off`.
round_ending(round(_, _, _, tally(Ending, Resolutions, _)), Ending, Resolutions).

%!  prove(+Body, +Run, +Round, -Depth, -Store) is nondet.
%   Depth is the number of steps in the proof. Store may be undecided.
prove(Body, Run, Round, Depth, Store) :-
    empty_store(Empty),
    prove(Body, Run, Round, 0, Empty, Depth, Store).

prove([], _, _, Depth, Store, Depth, Store).
prove([Step|Steps], Run, Round, Depth0, Store0, Depth, Store) :-
    (   Step = pose(Atoms)
    ->  pose(Run, Round, Depth0, Atoms, Store0, Store1),
        prove(Steps, Run, Round, Depth0, Store1, Depth, Store)
    ;   Depth1 is Depth0 + 1,
        spend(Run, 1),
        reached(Round, Reached),
        \+ takes_over(Run, Reached, Steps),
        may_go_on(Round, Run, Depth1, Step, Store0),
        unfold(Step, Run, _, Body),
        append(Body, Steps, Next),
        prove(Next, Run, Round, Depth1, Store0, Depth, Store)
    ).

reached(unbounded, all).
reached(round(_, Earlier, _, _), Depth) :-
    ( Earlier = [Last|_] -> Depth = Last ; Depth = 0 ).

%!  follow(+Choices, +Body, +Run, +Round, -Store) is semidet.
%   Makes the one proof that has these choices, as Round would if it had no bounds.
follow(Choices, Body, Run, Round, Store) :-
    empty_store(Empty),
    once(follow(Body, Choices, Run, guided(Round), 0, Empty, Store)).

follow([], [], _, _, _, Store, Store).
follow([Step|Steps], Choices, Run, Round, Depth, Store0, Store) :-
    (   Step = pose(Atoms)
    ->  pose(Run, Round, Depth, Atoms, Store0, Store1),
        follow(Steps, Choices, Run, Round, Depth, Store1, Store)
    ;   Choices = [Choice|Later],
        Deeper is Depth + 1,
        unfold(Step, Run, Choice, Body),
        append(Body, Steps, Next),
        follow(Next, Later, Run, Round, Deeper, Store0, Store)
    ).

pose(Run, Round, Depth, New, Store0, Store) :-
    (   is_unchanged(New, Store0)
    ->  Store = Store0
    ;   patience(Round, Depth, Allowance),
        add_constraints(Run, New, Allowance, Store0, Store),
        (   Store == endless
        ->  store_atoms(Store0, Old),
            append(Old, New, Atoms),
            put_off(Round, Run, Atoms)
        ;   true
        )
    ).

% Satisfiability is only semi-decidable, and later goals often settle it at once. So the solver gets
% some calls to rewrite and some steps to search, and then resolution goes on undecided; an answer
% never does. Both double with each round that comes to this depth.
patience(unbounded, _, all-5000).
patience(guided(Round), Depth, all-Steps) :-
    patience(Round, Depth, _-Steps).
patience(round(_, Earlier, _, _), Depth, Calls-Steps) :-
    include(=<(Depth), Earlier, Visits),
    length(Visits, Count),
    usual_calls(Usual),
    Calls is Usual << Count,
    Steps is 150 << Count.

may_go_on(Round, Run, Depth, Step, Store) :-
    (   \+ is_exhausted(Run)
    ->  is_within(Round, Run, Depth)
    ;   Round = round(_, _, _, tally(_, _, Open)),
        Open \== []
    ->  give_up(Run, [], Open)
    ;   store_atoms(Store, Atoms),
        ( Step = prove(Goal) -> give_up(Run, [Goal], Atoms) ; give_up(Run, [], Atoms) )
    ).

is_within(unbounded, _, _).
is_within(round(Bound, _, Cap, Tally), Run, Depth) :-
    spent(Run, Spent),
    (   Cap \== none,
        Spent > Cap
    ->  nb_setarg(1, Tally, broken_off),
        fail
    ;   Bound \== none,
        Depth > Bound
    ->  leave_unfinished(Tally)
    ;   arg(2, Tally, Before),
        Count is Before + 1,
        nb_setarg(2, Tally, Count)
    ).

leave_unfinished(Tally) :-
    arg(1, Tally, complete),
    nb_setarg(1, Tally, unfinished),
    fail.

put_off(Round, Run, Atoms) :-
    (   Round = round(_, _, _, Tally),
        \+ is_exhausted(Run)
    ->  note(Run, put_off),
        nb_setarg(3, Tally, Atoms),
        leave_unfinished(Tally)
    ;   give_up(Run, [], Atoms)
    ).

%!  give_up(+Run, +Goals, +Atoms) is det.
%   Raises the error for the step limit.
give_up(Run, Goals, Atoms) :-
    run_theory(Run, Theory),
    run_settings(Run, Settings),
    open_constraints(Theory, Goals, Atoms, Open),
    step_limit_error(Settings, Open).
