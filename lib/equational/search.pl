% The order in which proofs are sought: depth first, or fairly, in rounds of growing depth.
%
% A query is query(Run, Aim, Variables, Body, Atoms), where Atoms is to be the answer constraint.
% With the aim values(_), that is narrowed until nothing is left.

:- module(equational_search, [proof/4]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(equational/backlog)).
:- use_module(library(equational/narrowing), [root/3, solution/4]).
:- use_module(library(equational/numerals), [folded/3, unify/3]).
:- use_module(library(equational/resolution)).
:- use_module(library(equational/run)).
:- use_module(library(equational/scout), [new_scout/2, scouted_proofs/2]).
:- use_module(library(equational/solvers), [decide/3, is_decided/1, store_atoms/2]).
:- use_module(library(equational/trace), [note/2]).
:- use_module(library(lists), [member/2]).

%!  proof(+Run, +Variables, +Body, -Atoms) is nondet.
%   Atoms are the satisfiable constraints that a proof of Body leaves. An answer may come again.
proof(Run, Variables, Body, Atoms) :-
    (   run_setting(Run, narrow(true))
    ->  copy_term((_-Variables)-Body, Context),
        Aim = values(Context)
    ;   Aim = witness
    ),
    Query = query(Run, Aim, Variables, Body, Atoms),
    run_wanted(Run, Variables),
    run_scout(Run, Scout),
    new_scout(Body, Scout),
    (   ( run_setting(Run, search(depth)) ; Body = [pose(_)] )
    ->  depth_first(Query)
    ;   empty_backlog(Backlog),
        rounds(Query, [], 1, Backlog)
    ).

depth_first(Query) :-
    Query = query(Run, Aim, _, Body, _),
    (   call_cleanup(prove(Body, Run, unbounded, _, Store0), NoMore = true),
        ( NoMore == true, \+ scouted_proofs(Run, _) -> ! ; true )
    ;   scouted_proof(Query, unbounded, _, Store0)
    ),
    ( Aim == witness -> decide(Run, Store0, Store) ; Store = Store0 ),
    conclude(Query, Store, all, Open),
    ( Open == [] -> true ; give_up(Run, [], Open) ).

% Many of these proofs give no new answer, so each has the whole limit.
scouted_proof(query(Run, _, _, Body, _), Round, Depth, Store) :-
    scouted_proofs(Run, Proofs),
    note(Run, scouted(Proofs)),
    renew(Run),
    member(Choices, Proofs),
    renew(Run),
    length(Choices, Depth),
    follow(Choices, Body, Run, Round, Store).

% Gives the answers of a proof, and lastly its constraints as Open if Steps did not suffice.
conclude(query(Run, Aim, Variables, _, Answer), Store, Steps, Open) :-
    store_atoms(Store, Atoms),
    (   Aim == witness
    ->  ( is_decided(Store) -> Answer-Open = Atoms-[] ; Open = Atoms )
    ;   Atoms == []
    ->  Answer-Open = []-[]
    ;   root(proof-Variables, Atoms, Frontier),
        solution(Frontier, task(Run, Aim, []), Steps, Outcome),
        (   Outcome = (_-Values)-_
        ->  run_theory(Run, Theory),
            unify(Theory, Variables, Values),
            Answer-Open = []-[]
        ;   Open = Atoms
        )
    ).

% A proof whose constraints take long goes to the backlog, which has its turn between rounds.
within_round(Query, Round, Backlog) :-
    Query = query(Run, _, _, Body, _),
    prove(Body, Run, Round, Depth, Store),
    answer_or_put_off(Query, Depth, Store, Backlog).

answer_or_put_off(Query, Depth, Store, Backlog) :-
    Query = query(Run, _, Variables, _, _),
    conclude(Query, Store, 200, Open),
    (   Open == []
    ->  true
    ;   run_theory(Run, Theory),
        folded(Theory, Variables-Open, Values-Atoms),
        add_to_backlog(Backlog, Depth, Values, Atoms),
        fail
    ).

last_round(Query, Round, Backlog) :-
    (   scouted_proof(Query, Round, Depth, Store),
        answer_or_put_off(Query, Depth, Store, Backlog)
    ;   finish(Query, Backlog)
    ).

% Done has done(Bound, Resolutions, Steps) for each round so far, latest first. The stride adapts so
% that a round does about four times the resolutions of the last. One that strides into a sudden
% growth of the tree is broken off, and tried again with half the stride.
rounds(Query, Done, Stride, Backlog) :-
    arg(1, Query, Run),
    ( Done = [Last|_] -> true ; Last = done(0, 0, 0) ),
    Last = done(Reached, Before, LastSteps),
    Bound is Reached + Stride,
    spent(Run, Start),
    ceiling(Run, Ceiling),
    ( Stride > 1 -> Cap is Start + 16 * LastSteps + 10_000 ; Cap = none ),
    maplist(arg(1), Done, Earlier),
    new_round(Bound, Earlier, Cap, Round),
    (   note(Run, round(Bound)),
        call_cleanup(within_round(Query, Round, Backlog), NoMore = true),
        (   NoMore == true,
            round_ending(Round, complete, _),
            is_unused(Backlog),
            \+ scouted_proofs(Run, _)
        ->  !
        ;   true
        )
    ;   scouted_proofs(Run, _)
    ->  last_round(Query, Round, Backlog)
    ;   round_ending(Round, Ending, Resolutions),
        spent(Run, End),
        Steps is End - Start,
        (   Ending == complete
        ->  finish(Query, Backlog)
        ;   Ending == broken_off
        ->  Half is Stride // 2,
            rounds(Query, Done, Half, Backlog)
        ;   next_stride(Stride, Before, Resolutions, Next),
            interlude(Query, [done(Bound, Resolutions, Steps)|Done], Next, Ceiling, Backlog)
        )
    ).

next_stride(Stride, Before, After, Next) :-
    (   After < 3 * Before
    ->  Next is 2 * Stride
    ;   After > 6 * Before
    ->  Next is max(1, Stride // 2)
    ;   Next = Stride
    ).

% The ceiling moves with each answer, so one that has not moved shows a round without any.
interlude(Query, Done, Stride, Ceiling, Backlog0) :-
    arg(1, Query, Run),
    Done = [done(_, _, Steps)|_],
    Share is 3 * Steps,
    from_backlog(Query, Share, Backlog0, Outcome),
    (   Outcome = rest(Backlog)
    ->  (   Steps > 10_000,
            ceiling(Run, Ceiling)
        ->  dive(Query, Done, Stride, Backlog)
        ;   rounds(Query, Done, Stride, Backlog)
        )
    ;   true
    ).

% In a puzzle all the answers lie deep, under a tree too wide to go through. So a long round that
% finds none is followed by half as many steps depth first.
dive(Query, Done, Stride, Backlog) :-
    arg(1, Query, Run),
    Done = [done(_, _, Steps)|_],
    spent(Run, Start),
    Cap is Start + Steps // 2,
    new_round(none, [], Cap, Round),
    (   note(Run, dive),
        within_round(Query, Round, Backlog)
    ;   scouted_proofs(Run, _)
    ->  last_round(Query, Round, Backlog)
    ;   round_ending(Round, complete, _)
    ->  finish(Query, Backlog)
    ;   rounds(Query, Done, Stride, Backlog)
    ).

finish(Query, Backlog) :-
    from_backlog(Query, all, Backlog, answer).

from_backlog(query(Run, Aim, Variables, _, Atoms), Steps, Backlog, Outcome) :-
    work_off(Backlog, Run, Aim, Steps, Found),
    ( Found = answer(Variables, Atoms) -> Outcome = answer ; Outcome = Found ).
