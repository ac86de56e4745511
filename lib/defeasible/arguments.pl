% Arguments, each known by a number. There may be exponentially many for one literal, so they are
% found in rounds of growing size, and a round is only run when the earlier ones were not enough.

:- module(defeasible_arguments,
          [ argument/3, argument_for/2, argument_for/3, argument_round/5, argument_term/2,
            sub_argument/3, assumption/2, own_objection/2, argument_heads/2, argument_position/2,
            argument_scope/2, is_unchallenged/1, numbered/3, has_many_arguments/1,
            step_assumption/2
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [empty_assoc/1]).
:- use_module(library(common/index), [pairs_index/2]).
:- use_module(library(defeasible/conflicts), [commit_all/3, contested/1, survey_node/1]).
:- use_module(library(defeasible/derivation)).
:- use_module(library(defeasible/supports), [cone/3, supports/5, trimmed/3]).
:- use_module(library(defeasible/workspace)).
:- use_module(library(lists), [list_to_set/2, member/2]).

:- dynamic argument/3.          % Argument, the node that it is for, its ordered set of steps

defeasible_workspace:scratch(defeasible_arguments:argument(_, _, _)).

%!  argument_for(+Node, -Argument) is nondet.
%!  argument_for(+Node, +Hopeless, -Argument) is nondet.
%   Small arguments come first. One may be skipped if Hopeless is true of step(Step) for a step of
%   it, or of part(Part) for a sub-argument; `none` skips nothing.
argument_for(Node, Argument) :-
    argument_for(Node, none, Argument).

argument_for(Node, Hopeless, Argument) :-
    from_round(1, Node, Hopeless, Argument).

from_round(Round, Node, Hopeless, Argument) :-
    argument_round(Round, Node, Hopeless, Arguments, Extent),
    (   member(Argument, Arguments)
    ;   Extent == partial,
        Next is Round + 1,
        from_round(Next, Node, Hopeless, Argument)
    ).

%!  has_many_arguments(+Node) is semidet.
has_many_arguments(Node) :-
    argument_round(1, Node, none, _, Extent),
    Extent == partial.

%!  argument_round(+Round, +Node, +Hopeless, -Arguments, -Extent) is det.
%   Arguments were in no earlier round, and Extent is `partial` if there may be another.
argument_round(Round, Node, Hopeless, Arguments, Extent) :-
    ( Round == 1 -> Filter = none ; Filter = Hopeless ),
    memo(round(Round, Node, Filter), Found-Extent, round(Round, Node, Filter, Found, Extent)),
    (   Round-Extent == 1-whole
    ->  Arguments = Found
    ;   findall(New, ( member(New, Found), is_from(Round, Hopeless, New) ), Arguments)
    ).

is_from(Round, Hopeless, Argument) :-
    memo(debut(Argument, Hopeless), First, First = Round),
    First == Round.

round(Round, Node, Hopeless, Arguments, Extent) :-
    (   certain(Node, _)
    ->  numbered(Node, [], Argument),
        Arguments-Extent = [Argument]-whole
    ;   survey_node(Node),
        is_consistent([Node])
    ->  cone(Node, all, Cone),
        survey_cone(Cone),
        Most is 4 ^ Round,
        (   Round == 1
        ->  supports(Cone, Most, anything, Sets, Extent)
        ;   trimmed(Cone, is_dead(Hopeless), Trimmed),
            supports(Trimmed, Most, is_viable(Hopeless), Sets, Extent)
        ),
        ( Extent-Hopeless == whole-none -> Trust = minimal ; Trust = doubtful ),
        findall(Argument, ( member(Set, Sets), checked(Trust, Node, Set, Argument) ), All),
        list_to_set(All, Arguments)
    ;   Arguments-Extent = []-whole
    ).

survey_cone(cone(_, Ways)) :-
    forall(member(way(Head, _, defeasible, _), Ways), survey_node(Head)).

anything(_, _).

is_dead(Hopeless, Step) :-
    step_head(Step, Head),
    ( \+ is_consistent([Head]) -> true ; Hopeless \== none, call(Hopeless, step(Step)) ).

is_viable(Hopeless, Step, Listing) :-
    step(Step, Head, Body, Assumed, _),
    (   ( contested(Head) ; Assumed \== [] )
    ->  call(Listing, Set),
        are_consistent(Set),
        \+ ( Hopeless \== none, checked(doubtful, Head, Set, Part), call(Hopeless, part(Part)) )
    ;   Body = [_, _|_]
    ->  call(Listing, Set),
        are_consistent(Set)
    ;   true
    ).

checked(minimal, Node, Set, Argument) :-
    are_consistent(Set),
    numbered(Node, Set, Argument).
checked(doubtful, Node, Set, Argument) :-
    scope(Set, Scope),
    minimal_subset(Scope, Node, Subset),
    checked(minimal, Node, Subset, Argument).

minimal_subset(Scope, Node, Subset) :-
    (   certain(Node, _)
    ->  Subset = []
    ;   cone(Node, Scope, Cone),
        supports(Cone, inf, anything, Subsets, _),
        member(Subset, Subsets)
    ).

scope(Steps, Scope) :-
    findall(Head-(Step-Body), ( member(Step, Steps), step(Step, Head, Body, _, _) ), Pairs),
    pairs_index(Pairs, Scope).

%!  numbered(+Node, +Steps, -Argument) is det.
numbered(Node, Steps, Argument) :-
    memo(argument(Node, Steps), Argument, new_argument(Node, Steps, Argument)).

new_argument(Node, Steps, Argument) :-
    new_number(Argument),
    assertz(argument(Argument, Node, Steps)).

% Every step of a support is used, so what it derives is what follows strictly from the heads.
are_consistent(Steps) :-
    maplist(step_head, Steps, Heads),
    is_consistent(Heads).

is_consistent(Nodes) :-
    empty_assoc(Empty),
    commit_all(Nodes, Empty, _).

step_head(Step, Head) :-
    step(Step, Head, _, _, _).

%!  argument_heads(+Argument, -Nodes) is det.
argument_heads(Argument, Nodes) :-
    argument(Argument, _, Steps),
    maplist(step_head, Steps, Nodes).

%!  argument_position(+Argument, -Position) is det.
%   Position has the points at which Argument can be attacked.
argument_position(Argument, Position) :-
    argument_heads(Argument, Heads),
    empty_assoc(Empty),
    commit_all(Heads, Empty, Position).

%!  argument_scope(+Argument, -Scope) is det.
%   Scope is an assoc from each head in Argument to a list of Step-Body.
argument_scope(Argument, Scope) :-
    argument(Argument, _, Steps),
    scope(Steps, Scope).

%!  sub_argument(+Argument, +Node, -Part) is nondet.
sub_argument(Argument, Node, Part) :-
    (   argument(Argument, Node, _)
    ->  Part = Argument
    ;   memo(parts(Argument, Node), Parts, findall(Each, part(Argument, Node, Each), Parts)),
        member(Part, Parts)
    ).

part(Argument, Node, Part) :-
    argument_scope(Argument, Scope),
    minimal_subset(Scope, Node, Steps),
    numbered(Node, Steps, Part).

%!  assumption(+Argument, -Node) is nondet.
%   Argument assumes `not` of the literal of Node, although that is derivable.
assumption(Argument, Node) :-
    argument(Argument, _, Steps),
    member(Step, Steps),
    step_assumption(Step, Node).

%!  step_assumption(+Step, -Node) is nondet.
step_assumption(Step, Node) :-
    step(Step, _, _, Assumed, _),
    member(Literal, Assumed),
    once(derive(Literal, Node)).

%!  own_objection(+Argument, -Part) is semidet.
%   Part is a sub-argument for something that Argument assumes `not`.
own_objection(Argument, Part) :-
    assumption(Argument, Node),
    sub_argument(Argument, Node, Part),
    !.

%!  argument_term(+Argument, -Term) is det.
%   Term is argument(Literal, Rules), with the rules in the standard order.
argument_term(Argument, argument(Literal, Rules)) :-
    argument(Argument, Node, Steps),
    node(Node, Literal),
    findall(Rule, ( member(Step, Steps), step_rule(Step, Rule, _) ), Found),
    msort(Found, Rules).

%!  is_unchallenged(+Node) is semidet.
%   Nothing can attack the first derivation of Node. This is known without building its argument,
%   so that the nodes of a chain share the work.
is_unchallenged(Node) :-
    (   certain(Node, _)
    ->  true
    ;   memo(unchallenged(Node), first_step_is_unchallenged(Node))
    ).

first_step_is_unchallenged(Node) :-
    survey_node(Node),
    \+ contested(Node),
    once(step_for(Node, Step, _, Body)),
    \+ step_assumption(Step, _),
    forall(member(Premise, Body), is_unchallenged(Premise)).
