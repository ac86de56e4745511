% Proving goals: leftmost first, clauses in order, and on only while the solver allows.
%
% A proof is made within a round, which is `unbounded` or round(Bound, Earlier, Cap, Tally). Bound
% is the greatest depth, Earlier lists those of the rounds before, and Cap is the step at which the
% round is broken off; Bound and Cap may be `none`. The tally survives backtracking, and is
% tally(Ending, Resolutions, Open), where Open is the last constraint that had to be put off.

:- module(equational_resolution, [prove/5, new_round/4, round_ending/3, give_up/3]).

:- use_module(library(apply), [include/3]).
:- use_module(library(equational/display), [open_constraints/4]).
:- use_module(library(equational/run)).
:- use_module(library(equational/settings), [settings_error/2, step_limit_error/2]).
:- use_module(library(equational/solvers)).
:- use_module(library(equational/trace), [note/2]).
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
        may_go_on(Round, Run, Depth1, Step, Store0),
        unfold(Step, Run, Body),
        append(Body, Steps, Next),
        prove(Next, Run, Round, Depth1, Store0, Depth, Store)
    ).

unfold(either(First, Second), _, Body) :-
    ( Body = First ; Body = Second ).
unfold(prove(Goal), Run, Body) :-
    run_theory(Run, Theory),
    (   Theory:relation(Goal)
    ->  note(Run, goal(Goal)),
        Theory:resolve(Goal, Pairs, Body),
        unify_pairs(Pairs, Run)
    ;   functor(Goal, Name, Arity),
        run_settings(Run, Settings),
        settings_error(Settings, existence_error(relation, Name/Arity))
    ).

unify_pairs([], _).
unify_pairs([A-B|Pairs], Run) :-
    ( ( compound(A) ; compound(B) ) -> weigh(Run, A-B) ; true ),
    unify_with_occurs_check(A, B),
    unify_pairs(Pairs, Run).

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
patience(round(_, Earlier, _, _), Depth, Calls-Steps) :-
    include(=<(Depth), Earlier, Visits),
    length(Visits, Count),
    usual_calls(Usual),
    Calls is Usual << Count,
    Steps is 150 << Count.

may_go_on(Round, Run, Depth, Step, Store) :-
    spend(Run, 1),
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
