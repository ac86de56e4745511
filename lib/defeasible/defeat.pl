% Attack and defeat between two arguments, whatever line they are in.

:- module(defeasible_defeat, [attack/3, defeater/4, echo/3, is_lost/1]).

:- use_module(library(apply), [exclude/3, partition/4]).
:- use_module(library(assoc), [assoc_to_keys/2, empty_assoc/1]).
:- use_module(library(defeasible/arguments)).
:- use_module(library(defeasible/conflicts), [commit/3, is_opposed/1, suspects/2]).
:- use_module(library(defeasible/derivation), [is_assumed/1, premise_of/2, step/5, step_for/4]).
:- use_module(library(defeasible/preference)).
:- use_module(library(defeasible/workspace), [memo/3]).
:- use_module(library(lists), [last/2, list_to_set/2, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(solution_sequences), [limit/2]).

%!  attack(+Argument, -Attacker, -Attack) is nondet.
%   Attack is `assumption`, or at(Node, Ranking) for the point where Attacker does best. The echoes
%   of an attacker are left out.
attack(Argument, Attacker, Attack) :-
    attack(Argument, any, Attacker, Attack).

%!  defeater(+Argument, -Defeater, ?Kind, -Attack) is nondet.
%   Kind is `proper` or `blocking`.
defeater(Argument, Defeater, Kind, Attack) :-
    ( Kind == proper -> Wanted = proper ; Wanted = defeater ),
    attack(Argument, Wanted, Defeater, Attack),
    defeat_kind(Attack, Kind).

defeat_kind(assumption, proper).
defeat_kind(at(_, better(_)), proper).
defeat_kind(at(_, level), blocking).

attack(Argument, Wanted, Attacker, Attack) :-
    weaknesses(Argument, weaknesses(Assumed, Rivals, _)),
    (   member(Node, Assumed),
        argument_for(Node, Attacker),
        Attack = assumption
    ;   member(Node-Targets, Rivals),
        \+ ( has_many_arguments(Node), all_fall_short(Wanted, Argument, Node-Targets) ),
        argument_for(Node, Attacker),
        best_attack(Argument, Targets, Attacker, Attack)
    ).

all_fall_short(defeater, Argument, Rival) :-
    all_rank_among([worse], Argument, Rival).
all_fall_short(proper, Argument, Rival) :-
    all_rank_among([worse, level], Argument, Rival).

all_rank_among(Rankings, Argument, Node-Targets) :-
    forall(( member(Point, Targets), sub_argument(Argument, Point, Part) ),
           ( ranking_of_all(Node, Part, Ranking), memberchk(Ranking, Rankings) )).

best_attack(Argument, Targets, Attacker, Attack) :-
    findall(Each, attack_until_proper(Argument, Targets, Attacker, Each), Attacks),
    (   last(Attacks, at(Point, better(Reason)))
    ->  Attack = at(Point, better(Reason))
    ;   memberchk(at(Point, level), Attacks)
    ->  Attack = at(Point, level)
    ;   last(Attacks, Attack)
    ).

attack_until_proper(Argument, Targets, Attacker, at(Point, Ranking)) :-
    member(Point, Targets),
    sub_argument(Argument, Point, Part),
    ranking(Attacker, Part, Ranking),
    ( Ranking = better(_) -> ! ; true ).

% Assumed has the nodes that the argument assumes `not`. Rivals has Node-Targets for the others that
% contradict some of its points. Echoes is the ordered set of those that were left out.

weaknesses(Argument, Weaknesses) :-
    argument(Argument, _, Steps),
    memo(weaknesses(Steps), Found, find_weaknesses(Argument, Found)),
    Weaknesses = Found.

find_weaknesses(Argument, weaknesses(Assumed, Rivals, Echoes)) :-
    findall(Node, assumption(Argument, Node), Nodes),
    list_to_set(Nodes, Assumed),
    argument_position(Argument, Position),
    assoc_to_keys(Position, Held),
    exclude(is_echo, Held, Points),
    suspects(Position, Suspects),
    partition(is_echo, Suspects, Skipped, Distinct),
    sort(Skipped, Echoes),
    findall(Node-Targets,
            (   member(Node, Distinct),
                \+ memberchk(Node, Assumed),
                \+ commit(Node, Position, _),
                targets(Points, Node, Targets)
            ),
            Rivals).

targets(Points, Node, [Target|Targets]) :-
    empty_assoc(Empty),
    commit(Node, Empty, Position),
    findall(Point, ( member(Point, Points), \+ commit(Point, Position, _) ), [Target|Targets]).

% Inside a plain chain of strict rules, p <- q, q <- r and so on, all literals have the same
% arguments and conflicts, and are equally specific. So the first stands for its echoes above it.

is_echo(Node) :-
    is_inner_link(Node, Below),
    is_inner_link(Below, _),
    is_built_in_preference.

is_inner_link(Node, Below) :-
    \+ is_opposed(Node),
    link(Node, Below),
    only_user(Node, Above),
    link(Above, Node),
    \+ is_assumed(Node).

link(Node, Below) :-
    findall(Kind-Body, limit(2, step_for(Node, _, Kind, Body)), [strict-[Below]]).

only_user(Node, Above) :-
    findall(Step, limit(2, premise_of(Node, Step)), [Step]),
    step(Step, Above, _, _, _).

%!  echo(+Argument, +Attacker, -Echo) is nondet.
%   Echo attacks Argument just as Attacker does, with the same rules.
echo(Argument, Attacker, Echo) :-
    weaknesses(Argument, weaknesses(_, _, Echoes)),
    argument(Attacker, Node, Steps),
    echo_above(Echoes, Node, Above),
    numbered(Above, Steps, Echo).

echo_above(Echoes, Node, Echo) :-
    premise_of(Node, Step),
    step(Step, Above, _, _, _),
    ord_memberchk(Above, Echoes),
    ( Echo = Above ; echo_above(Echoes, Above, Echo) ).

%!  is_lost(+Node) is semidet.
%   One argument defeats, in the first move, any that has Node as a point, and cannot be answered.
%   This is seen without listing the arguments for Node.
is_lost(Node) :-
    memo(stopper(Node), Stopper, find_stopper(Node, Stopper)),
    (   Stopper = blocking(Claim)
    ->  \+ is_assumed(Claim)
    ;   Stopper == proper
    ).

find_stopper(Node, Stopper) :-
    (   limit(1, argument_for(Node, Argument)),
        limit(4, defeater(Argument, Defeater, _, _)),
        weaknesses(Defeater, weaknesses([], Rivals, _)),
        argument(Defeater, Claim, _),
        memberchk(Node-Targets, Rivals),
        memberchk(Claim, Targets),
        member(Ranking-Found, [worse-proper, level-blocking(Claim)]),
        forall(member(Rival, Rivals), all_rank_among([Ranking], Defeater, Rival))
    ->  Stopper = Found
    ;   Stopper = none
    ).
