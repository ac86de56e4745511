% The minimal sets of defeasible steps that derive a node. The sets of each node below it are built
% from the bottom up, smallest first, so that strict rules and cycles never multiply the work.

:- module(defeasible_supports, [cone/3, trimmed/3, one_derivation/2, supports/5]).

:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, map_assoc/3, put_assoc/4]).
:- use_module(library(common/index), [pairs_index/2]).
:- use_module(library(defeasible/derivation), [certain/2, step_for/4, strict_step/3]).
:- use_module(library(defeasible/reach), [reachable/3]).
:- use_module(library(heaps), [add_to_heap/4, empty_heap/1, get_from_heap/4]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(library(solution_sequences), [limit/2]).

:- meta_predicate trimmed(+, 1, -), supports(+, +, 2, -, -).

%!  cone(+Node, +Scope, -Cone) is det.
%   Cone is cone(Node, Ways), with way(Head, Step, Kind, Premises) for each step that can help to
%   derive Node, which is not certain; nor are Premises. Scope is `all`, or an assoc from heads to
%   the defeasible steps that may be used.
cone(Node, Scope, cone(Node, Ways)) :-
    reachable(premise(Scope), [Node], Nodes),
    findall(Way, ( member(Head, Nodes), way(Scope, Head, Way) ), Ways).

premise(Scope, Node, Premise) :-
    way(Scope, Node, way(_, _, _, Premises)),
    member(Premise, Premises).

way(among(Index), Head, Way) :-
    !,
    get_assoc(Head, Index, Ways),
    member(Way, Ways).
way(Scope, Head, way(Head, Step, Kind, Premises)) :-
    (   Scope == all
    ->  step_for(Head, Step, Kind, Body)
    ;   get_assoc(Head, Scope, Steps),
        member(Step-Body, Steps),
        Kind = defeasible
    ;   strict_step(Head, Step, Body),
        Kind = strict
    ),
    uncertain(Body, Premises).

uncertain([], []).
uncertain([Node|Nodes], Premises) :-
    ( certain(Node, _) -> Premises = Rest ; Premises = [Node|Rest] ),
    uncertain(Nodes, Rest).

%!  trimmed(+Cone, :Dead, -Trimmed) is det.
%   Trimmed has what can still help when the steps of which Dead is true are left out.
trimmed(cone(Node, Ways), Dead, cone(Node, Kept)) :-
    exclude(has_step(Dead), Ways, Live),
    one_derivation(Live, Derived),
    include(is_ready(Derived), Live, Usable),
    findall(Head-Way, ( member(Way, Usable), arg(1, Way, Head) ), Pairs),
    pairs_index(Pairs, Index),
    cone(Node, among(Index), cone(_, Kept)).

has_step(Test, way(_, Step, _, _)) :-
    call(Test, Step).

%!  one_derivation(+Ways, -Chosen) is det.
%   Chosen is an assoc from each node that Ways derive to a step for it. The steps form no cycle.
one_derivation(Ways, Chosen) :-
    sort(2, @<, Ways, Oldest),
    empty_assoc(Empty),
    choose_steps(Oldest, Empty, Chosen).

choose_steps(Ways, Chosen0, Chosen) :-
    foldl(choose_step, Ways, Chosen0-Waiting, Chosen1-[]),
    ( Waiting == Ways -> Chosen = Chosen1 ; choose_steps(Waiting, Chosen1, Chosen) ).

choose_step(Way, Chosen0-Waiting0, Chosen-Waiting) :-
    Way = way(Head, Step, _, _),
    (   get_assoc(Head, Chosen0, _)
    ->  Chosen-Waiting = Chosen0-Waiting0
    ;   is_ready(Chosen0, Way)
    ->  put_assoc(Head, Chosen0, Step, Chosen),
        Waiting = Waiting0
    ;   Chosen-[Way|Waiting] = Chosen0-Waiting0
    ).

is_ready(Derived, way(_, _, _, Premises)) :-
    forall(member(Premise, Premises), get_assoc(Premise, Derived, _)).

%!  supports(+Cone, +Most, :Viable, -Sets, -Extent) is det.
%   Sets are ordered sets of steps. No node keeps more than Most; Extent is `partial` if that left
%   any out, and then those in Sets need not be minimal. A set is also left out, with all that are
%   built on it, if call(Viable, Step, Listing) fails, where Step is its last and call(Listing, Set)
%   gives it.
supports(cone(Node, Ways), Most, Viable, Sets, Extent) :-
    (   is_one_derivation(Node, Ways)
    ->  findall(Step, member(way(_, Step, defeasible, _), Ways), Steps),
        sort(Steps, Set),
        Sets-Extent = [Set]-whole
    ;   search(Node, Ways, Most, Viable, Sets, Extent)
    ).

% First steps form no cycle.
is_one_derivation(Node, Ways) :-
    forall(member(way(Head, Step, _, _), Ways), ( step_for(Head, First, _, _) -> Step == First )),
    findall(Head, member(way(Head, _, _, _), Ways), Heads),
    findall(Premise, ( member(way(_, _, _, Premises), Ways), member(Premise, Premises) ), Needed),
    sort(Heads, Same),
    sort([Node|Needed], Same).

% Here a set is an integer with a bit for each defeasible step, and a node has a
% label(Count, Sets, Rules), changed in place, whose Rules are those that have it as a premise.

search(Node, Ways, Most, Viable, Sets, Extent) :-
    foldl(numbered, Ways, Rules, 0, _),
    findall(Step, member(way(_, Step, defeasible, _), Ways), Steps),
    Legend =.. [steps|Steps],
    labels(Node, Rules, Labels),
    Search = search(Labels, Most, Viable, Legend, whole),
    empty_heap(Empty),
    foldl(start, Rules, Empty, Agenda),
    propagate(Agenda, Search),
    get_assoc(Node, Labels, label(_, Latest, _)),
    reverse(Latest, Found),
    maplist(listed(Legend), Found, Sets),
    arg(5, Search, Extent).

numbered(way(Head, Step, Kind, Premises), rule(Head, Step, Bit, Premises), Count0, Count) :-
    (   Kind == strict
    ->  Bit-Count = none-Count0
    ;   Bit = Count0,
        Count is Count0 + 1
    ).

labels(Node, Rules, Labels) :-
    foldl(uses, Rules, Uses, [Node-none]),
    pairs_index(Uses, Users),
    map_assoc(empty_label, Users, Labels).

uses(Rule, Uses, Rest) :-
    arg(4, Rule, Premises),
    foldl(use(Rule), Premises, Uses, Rest).

use(Rule, Premise, [Premise-Rule|Rest], Rest).

empty_label(Rules, label(0, [], Rules)).

start(Rule, Agenda0, Agenda) :-
    ( arg(4, Rule, []) -> propose(Rule, 0, Agenda0, Agenda) ; Agenda = Agenda0 ).

propose(rule(Head, Step, Bit, _), Below, Agenda0, Agenda) :-
    ( Bit == none -> Set = Below ; Set is Below \/ 1 << Bit ),
    Size is popcount(Set),
    add_to_heap(Agenda0, Size-Step, Head-Set, Agenda).

propagate(Agenda0, Search) :-
    (   get_from_heap(Agenda0, _-Step, Node-Set, Agenda1)
    ->  (   accept(Node, Step, Set, Search, Rules)
        ->  foldl(combine(Node, Set, Search), Rules, Agenda1, Agenda)
        ;   Agenda = Agenda1
        ),
        propagate(Agenda, Search)
    ;   true
    ).

accept(Node, Step, Set, Search, Rules) :-
    Search = search(Labels, Most, Viable, Legend, _),
    get_assoc(Node, Labels, Label),
    Label = label(Count, Sets, Rules),
    \+ has_subset(Sets, Set),
    ( Count < Most -> true ; nb_setarg(5, Search, partial), fail ),
    call(Viable, Step, defeasible_supports:listed(Legend, Set)),
    Next is Count + 1,
    setarg(1, Label, Next),
    setarg(2, Label, [Set|Sets]).

has_subset([Other|Others], Set) :-
    ( Other /\ Set =:= Other -> true ; has_subset(Others, Set) ).

combine(Node, Set, Search, Rule, Agenda0, Agenda) :-
    Search = search(Labels, Most, _, _, _),
    (   Rule = rule(_, _, _, Premises),
        foldl(choices(Node, Labels), Premises, Choices, 1, Count)
    ->  (   Count =< Most
        ->  findall(Union, union(Choices, Set, Union), Unions)
        ;   nb_setarg(5, Search, partial),
            findall(Union, limit(Most, union(Choices, Set, Union)), Unions)
        ),
        foldl(propose(Rule), Unions, Agenda0, Agenda)
    ;   Agenda = Agenda0
    ).

choices(Node, Labels, Premise, Sets, Count0, Count) :-
    (   Premise == Node
    ->  Sets-Count = [0]-Count0
    ;   get_assoc(Premise, Labels, label(Own, Sets, _)),
        Own > 0,
        Count is Count0 * Own
    ).

union([], Set, Set).
union([Sets|Choices], Set0, Set) :-
    member(Other, Sets),
    Set1 is Set0 \/ Other,
    union(Choices, Set1, Set).

listed(Legend, Set, Steps) :-
    bit_steps(Set, Legend, Unordered),
    sort(Unordered, Steps).

bit_steps(Set, Legend, Steps) :-
    (   Set =:= 0
    ->  Steps = []
    ;   Position is msb(Set) + 1,
        arg(Position, Legend, Step),
        Rest is Set xor (1 << (Position - 1)),
        Steps = [Step|Others],
        bit_steps(Rest, Legend, Others)
    ).
