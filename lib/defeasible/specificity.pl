% Specificity. One argument covers another unless some set of literals activates the first, not
% trivially, and does not activate the second. The search for such a set works down from the first
% conclusion: each literal is either put in the set or derived by a step.

:- module(defeasible_specificity, [covers/2, is_unrelated/2]).

:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, partition/4]).
:- use_module(library(assoc), [assoc_to_keys/2, empty_assoc/1, get_assoc/3, list_to_assoc/2]).
:- use_module(library(defeasible/arguments), [argument/3, argument_scope/2]).
:- use_module(library(defeasible/derivation), [step/5, strict_step/3]).
:- use_module(library(defeasible/reach), [reachable/3]).
:- use_module(library(defeasible/workspace), [memo/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).

%!  covers(+First, +Second) is semidet.
covers(First, Second) :-
    \+ counterexample(First, Second).

%!  is_unrelated(+First, +Second) is semidet.
%   Not even all the literals below First together activate Second.
is_unrelated(First, Second) :-
    networks(First, network(_, Cells, _), _),
    networks(Second, Other, _),
    assoc_to_keys(Cells, Nodes),
    \+ \+ ( presume(Other), maplist(activate(Other), Nodes) ).

counterexample(First, Second) :-
    networks(First, Whole, Strict),
    networks(Second, Other, _),
    argument(First, Goal, Steps),
    argument(Second, _, OtherSteps),
    presume(Other),
    ord_subtract(Steps, OtherSteps, Novel),
    maplist(stain_head(own, Whole), Steps),
    maplist(stain_head(novel, Whole), Novel),
    Search = search(Whole, Strict, Other),
    % An activation that is not trivial uses a step from which strict rules lead to the conclusion.
    member(Step, Steps),
    step(Step, Head, Body, _, _),
    cell(Head, Strict, _),
    cell(Head, Whole, cell(open(Ended), _, _, _, _)),
    achieve_all(Search, Body),
    Ended = true,
    achieve(Search, Goal).

% A network has the steps below a conclusion, strict or of one argument, as an assoc from nodes to
% cell(State, Own, Novel, Bodies, Uses). The first three are marks, which are made by binding them.
% Bodies derive the node, and Uses has Head-States for each step that it is a premise of.

networks(Argument, Whole, Strict) :-
    memo(networks(Argument), Whole-Strict, new_networks(Argument, Whole, Strict)).

new_networks(Argument, Whole, Strict) :-
    argument(Argument, Goal, _),
    argument_scope(Argument, Scope),
    network(Goal, Scope, Whole),
    empty_assoc(Nothing),
    network(Goal, Nothing, Strict).

network(Goal, Scope, network(Goal, Cells, Presumed)) :-
    reachable(premise(Scope), [Goal], Nodes),
    findall(Node-cell(_, _, _, Bodies, _),
            ( member(Node, Nodes), findall(Body, body(Scope, Node, Body), Bodies) ),
            Pairs),
    list_to_assoc(Pairs, Cells),
    findall(Node, ( member(Node, Nodes), body(Scope, Node, []) ), Presumed),
    foldl(node_uses(Cells), Pairs, Uses, [Goal-(none-[])]),
    keysort(Uses, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(set_uses(Cells), Groups).

premise(Scope, Node, Premise) :-
    body(Scope, Node, Body),
    member(Premise, Body).

% A strict step without literals in its body is a fact.
body(Scope, Node, Body) :-
    get_assoc(Node, Scope, Steps),
    member(_-Body, Steps).
body(_, Node, Body) :-
    strict_step(Node, _, Body),
    Body \== [].

node_uses(Cells, Head-cell(_, _, _, Bodies, _), Uses, Rest) :-
    foldl(body_uses(Cells, Head), Bodies, Uses, Rest).

body_uses(Cells, Head, Body, Uses, Rest) :-
    maplist(state(Cells), Body, States),
    foldl(use(Head-States), Body, Uses, Rest).

state(Cells, Node, State) :-
    get_assoc(Node, Cells, cell(State, _, _, _, _)).

use(Use, Premise, [Premise-Use|Rest], Rest).

set_uses(Cells, Node-Uses) :-
    get_assoc(Node, Cells, cell(_, _, _, _, Uses)).

cell(Node, network(_, Cells, _), Cell) :-
    get_assoc(Node, Cells, Cell).

% Two networks watch the set as it grows, and fail when it derives their conclusions.

presume(Network) :-
    Network = network(_, _, Presumed),
    maplist(activate(Network), Presumed).

activate(Network, Node) :-
    (   is_news(Network, Node, State, Uses)
    ->  \+ arg(1, Network, Node),
        State = active,
        maplist(fire(Network), Uses)
    ;   true
    ).

is_news(Network, Node, State, Uses) :-
    cell(Node, Network, cell(State, _, _, _, Uses)),
    var(State).

fire(Network, Head-States) :-
    ( ground(States) -> activate(Network, Head) ; true ).

% A stain marks the nodes that a step can help to derive.

stain_head(Colour, Network, Step) :-
    step(Step, Head, _, _, _),
    stain(Colour, Network, Head-_).

stain(Colour, Network, Node-_) :-
    (   cell(Node, Network, Cell),
        mark(Colour, Cell, Mark),
        var(Mark)
    ->  Mark = stained,
        arg(5, Cell, Uses),
        maplist(stain(Colour, Network), Uses)
    ;   true
    ).

mark(own, cell(_, Mark, _, _, _), Mark).
mark(novel, cell(_, _, Mark, _, _), Mark).

% The search. A node that is being derived has the state open(Ended), with Ended unbound.

% Nodes that leave no choice come first, so that their failure is not met again for each choice.
achieve_all(Search, Body) :-
    partition(is_worth_deriving(Search), Body, Free, Forced),
    maplist(achieve(Search), Forced),
    maplist(achieve(Search), Free).

% Below strict rules alone, to put a node in the set is likely to make the activation trivial.
achieve(Search, Node) :-
    Search = search(Whole, Strict, Other),
    cell(Node, Whole, cell(State, _, _, Bodies, _)),
    (   nonvar(State)
    ->  ground(State)
    ;   is_news(Strict, Node, _, _)
    ->  ( derive(Search, Node, Bodies, State) ; put(Search, Node, State) )
    ;   is_news(Other, Node, _, _)
    ->  ( put(Search, Node, State) ; derive(Search, Node, Bodies, State) )
    ;   State = done
    ).

put(search(_, Strict, Other), Node, done) :-
    activate(Strict, Node),
    activate(Other, Node).

derive(Search, Node, Bodies, open(Ended)) :-
    is_worth_deriving(Search, Node),
    member(Body, Bodies),
    achieve_all(Search, Body),
    Ended = true.

% Deriving a node is no better than putting it in the set, if each network that watches it would
% derive it too.
is_worth_deriving(search(Whole, Strict, _), Node) :-
    cell(Node, Whole, cell(_, Own, Novel, _, _)),
    ( cell(Node, Strict, _) -> nonvar(Own) ; nonvar(Novel) ).
