% Looking ahead, for a search that takes goals from left to right and has long found no answer.
%
% The scout poses constraints at once, and gives every goal its turn. So if the tree is finite for
% any order of the goals, its own is. It then knows every proof, as the list of its choices from left
% to right, and the search can follow those and end. Answers keep the form that they have without it.
%
% A scout is scout(Body, Patience, Report), and survives backtracking. It sets out when the search has
% gone Patience steps without an answer. Report is `none`, proofs(Depth, Proofs) with the greatest
% depth, or followed(Proofs) once it has taken over.

:- module(equational_scout, [new_scout/2, takes_over/3, scouted_proofs/2]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(equational/run)).
:- use_module(library(equational/settings), [settings/3]).
:- use_module(library(equational/solvers), [add_constraints/5, empty_store/1, is_unchanged/2]).
:- use_module(library(equational/unfolding), [unfold/4]).
:- use_module(library(lists), [append/3, max_list/2, select/3]).

%!  new_scout(+Body, -Scout) is det.
new_scout(Body, scout(Copy, 2000, none)) :-
    copy_term(Body, Copy).

%!  scouted_proofs(+Run, -Proofs) is semidet.
%   The scout has taken over. Proofs are in Prolog's order.
scouted_proofs(Run, Proofs) :-
    run_scout(Run, scout(_, _, followed(Proofs))).

%!  takes_over(+Run, +Reached, +Later) is semidet.
%   The search is to stop, at a goal that has the steps Later behind it. It has found the proofs up
%   to the depth Reached, or `all` if it finds them in Prolog's order. The scout lets it find the rest
%   in its own order too, unless that takes long.
takes_over(Run, Reached, Later) :-
    run_scout(Run, Scout),
    Scout = scout(_, Patience, Report),
    idle_steps(Run, Idle),
    (   Report == none
    ->  ( is_exhausted(Run) -> Steps = Idle ; Idle > Patience, Later \== [], Steps is Idle // 2 ),
        set_out(Run, Steps, Scout),
        takes_over(Run, Reached, Later)
    ;   Report = proofs(Depth, Proofs)
    ->  once(( Reached == all ; Reached >= Depth ; Idle > 50_000 ; is_exhausted(Run) )),
        nb_setarg(3, Scout, followed(Proofs))
    ;   true
    ).

set_out(Run, Steps, Scout) :-
    arg(1, Scout, Body),
    Patience is 8 * Steps,
    nb_setarg(2, Scout, Patience),
    run_theory(Run, Theory),
    settings([steps(Steps)], eq_solve/3, Settings),
    new_run(Theory, Settings, none, Trip),
    empty_store(Store),
    (   catch(findall(Choices, walk(Body, Choices-[], [], 1, Trip, Store), Found), Ball,
              turn_back(Ball))
    ->  skip_calls(Run),
        msort(Found, Proofs),
        maplist(length, Proofs, Depths),
        max_list([0|Depths], Depth),
        nb_setarg(3, Scout, proofs(Depth, Proofs))
    ;   skip_calls(Run),
        fail
    ).

% An unknown relation is an error only if the search itself comes to it.
turn_back(Ball) :-
    \+ memberchk(Ball, [too_far, error(existence_error(relation, _), _)]),
    throw(Ball).

% Each waiting goal is Step-(Choices-Tail), with the place for the choices that prove it.
walk(Body, Choices-Tail, Others, Turn, Run, Store0) :-
    split(Body, Choices, Tail, Atoms, New),
    append(Others, New, Goals),
    pose(Run, Atoms, Store0, Store),
    (   Goals == []
    ->  true
    ;   spend(Run, 1),
        spend_calls(Run),
        ( is_exhausted(Run) -> throw(too_far) ; true ),
        chosen(Goals, Turn, Run, Step-([Choice|Below]-After), Rest),
        unfold(Step, Run, Choice, Next),
        Following is Turn + 1,
        walk(Next, Below-After, Rest, Following, Run, Store)
    ).

split([], Tail, Tail, [], []).
split([Step|Steps], Choices, Tail, Atoms, Goals) :-
    (   Step = pose(Own)
    ->  append(Own, More, Atoms),
        split(Steps, Choices, Tail, More, Goals)
    ;   Goals = [Step-(Choices-Middle)|More],
        split(Steps, Middle, Tail, Atoms, More)
    ).

pose(Run, Atoms, Store0, Store) :-
    (   is_unchanged(Atoms, Store0)
    ->  Store = Store0
    ;   run_setting(Run, steps(Limit)),
        usual_calls(Usual),
        Calls is max(Usual, Limit),
        Steps is 150 + Limit // 200,
        add_constraints(Run, Atoms, Calls-Steps, Store0, Store),
        ( Store == endless -> throw(too_far) ; true )
    ).

% A goal that leaves no choice goes first. There may be no end of those, so the oldest has its turns.
chosen(Goals, Turn, Run, Goal, Rest) :-
    (   Turn mod 8 =\= 0,
        Goals = [_, _|_],
        select(Goal, Goals, Rest),
        Goal = Step-_,
        \+ has_two_ways(Step, Run)
    ->  true
    ;   Goals = [Goal|Rest]
    ).

has_two_ways(Step, Run) :-
    Count = count(0),
    unfold(Step, Run, _, _),
    ( arg(1, Count, 1) -> true ; nb_setarg(1, Count, 1), fail ).
