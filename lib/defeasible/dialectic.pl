% Warrant. The search of a dialectical tree stops at the first undefeated defeater of each argument,
% and reuses what it decided about an argument in another line whenever that is safe.
%
% A verdict is verdict(Argument, Mark, Replies), with Move-Verdict for each reply that decided it,
% or settled(Argument, Kind) for one that has been remembered. Replies is `paired` if a pairing
% decided it; such a verdict, and those that rest on it, are not remembered.

:- module(defeasible_dialectic,
          [is_warranted/1, winning_argument/2, verdict/2, unfolded/2, self_defeat/2]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(defeasible/arguments)).
:- use_module(library(defeasible/conflicts), [contested/1]).
:- use_module(library(defeasible/defeat), [defeater/4, is_lost/1]).
:- use_module(library(defeasible/derivation), [step/5]).
:- use_module(library(defeasible/lines)).
:- use_module(library(defeasible/pairing), [has_pairing/3]).
:- use_module(library(defeasible/reach), [reachable/3]).
:- use_module(library(defeasible/workspace)).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(solution_sequences), [limit/2]).

%!  is_warranted(+Node) is semidet.
is_warranted(Node) :-
    ( is_unchallenged(Node) -> true ; winning_argument(Node, _) ).

%!  winning_argument(+Node, -Argument) is semidet.
winning_argument(Node, Argument) :-
    argument_for(Node, defeasible_dialectic:is_hopeless, Argument),
    verdict(Argument, Verdict),
    (   unfolded(Verdict, verdict(_, undefeated, _))
    ->  !
    ;   has_many_arguments(Node),
        is_lost(Node)
    ->  !,
        fail
    ).

% Whatever is built on such a step or part has the same defeater, and no more answers to it.
is_hopeless(step(Step)) :-
    step_assumption(Step, Node),
    limit(4, argument_for(Node, Defeater)),
    \+ own_objection(Defeater, _),
    \+ defeater(Defeater, _, _, _).
is_hopeless(step(Step)) :-
    step(Step, Node, _, _, _),
    contested(Node),
    (   has_many_arguments(Node)
    ->  is_lost(Node)
    ;   forall(argument_for(Node, Part), is_hopeless(part(Part)))
    ).
is_hopeless(part(Part)) :-
    memo(hopeless(Part), ( own_objection(Part, _) ; has_final_defeater(Part) )).

has_final_defeater(Argument) :-
    opening(Argument, Line),
    limit(4, reply(Line, Argument, proper, move(Defeater, _, _), Longer)),
    Longer \= barred(_),
    \+ own_objection(Defeater, _),
    \+ ( reply(Longer, Defeater, proper, _, Result), Result \= barred(_) ).

opening(Argument, Line) :-
    empty_line(Empty),
    extend(Empty, Argument, Line).

%!  verdict(+Argument, -Verdict) is det.
%   For the root of a tree.
verdict(Argument, Verdict) :-
    opening(Argument, Line),
    judge(Argument, proper, Line, Verdict, _).

%!  unfolded(+Verdict, -Unfolded) is det.
unfolded(Verdict, Unfolded) :-
    ( Verdict = settled(_, _) -> recall(Verdict, Unfolded) ; Unfolded = Verdict ).

%!  self_defeat(+Argument, -Verdict) is semidet.
%   An argument that derives what it assumes `not` is defeated by that part of itself, which no line
%   bars and nothing may answer.
self_defeat(Argument, verdict(Argument, defeated, [Move-verdict(Part, undefeated, [])])) :-
    own_objection(Argument, Part),
    Move = move(Part, proper, own).

% Reach is the least depth that the verdict depends on: there a move of the losing side was barred.
judge(Argument, Kind, Line, Verdict, Reach) :-
    line_length(Line, Length),
    Depth is Length - 1,
    Key = settled(Argument, Kind),
    (   recall(Key, Earlier),
        ( Depth == 0 -> true ; still_holds(Earlier, Line) )
    ->  Verdict-Reach = Key-Depth
    ;   count_repeat(Argument, Depth),
        weigh(Argument, Kind, Line, Depth, Found, Reach),
        (   Reach >= Depth,
            \+ recall(Key, _)
        ->  remember(Key, Found),
            Verdict = Key
        ;   Verdict = Found
        )
    ).

count_repeat(Argument, Depth) :-
    (   Depth > 1,
        \+ first_time(weighed(Argument))
    ->  flag('$delp_repeats', Count, Count + 1)
    ;   true
    ).

weigh(Argument, _, _, Depth, Verdict, Depth) :-
    self_defeat(Argument, Verdict),
    !.
weigh(Argument, Kind, Line, Depth, verdict(Argument, Mark, Replies), Reach) :-
    findall(Outcome, outcome(Argument, Kind, Line, Depth, Outcome), Outcomes),
    (   last(Outcomes, undefeated(Reply)-Least)
    ->  Mark-Replies-Reach = defeated-[Reply]-Least
    ;   last(Outcomes, paired)
    ->  Mark-Replies-Reach = undefeated-paired-(-1)
    ;   Mark = undefeated,
        findall(Reply, member(defeated(Reply)-_, Outcomes), Replies),
        foldl(least_reach, Outcomes, Depth, Reach)
    ).

% A pairing is tried once the replies keep meeting the same arguments, and near the root if one has
% paid before.
outcome(Argument, Kind, Line, Depth, paired) :-
    Depth =< 1,
    recall(pairing_paid, _),
    has_pairing(Argument, Kind, Line),
    !.
outcome(Argument, Kind, Line, _, Outcome) :-
    flag('$delp_repeats', Start, Start),
    Trial = trial(_),
    reply(Line, Argument, Kind, Move, Result),
    reply_outcome(Result, Move, Found),
    (   Found = undefeated(_)-_
    ->  !,
        Outcome = Found
    ;   arg(1, Trial, State),
        var(State),
        flag('$delp_repeats', Now, Now),
        Now - Start > 50,
        nb_setarg(1, Trial, tried),
        has_pairing(Argument, Kind, Line)
    ->  !,
        ignore(first_time(pairing_paid)),
        Outcome = paired
    ;   Outcome = Found
    ).

reply_outcome(barred(Reach), _, barred-Reach) :-
    !.
reply_outcome(Line, Move, Outcome-Reach) :-
    Move = move(Defeater, Kind, _),
    judge(Defeater, Kind, Line, Verdict, Reach),
    unfolded(Verdict, verdict(_, Mark, _)),
    Outcome =.. [Mark, Move-Verdict].

least_reach(_-Reach, Least0, Least) :-
    Least is min(Least0, Reach).

% A line can only take moves away, so a verdict stands if the winning side keeps all of its own.
still_holds(verdict(_, Mark, Replies), Line) :-
    findall(Verdict, member(_-Verdict, Replies), Starts),
    reachable(below, Starts, Verdicts),
    findall(Winner,
            ( member(Verdict, Verdicts), unfolded(Verdict, verdict(Winner, undefeated, _)) ),
            Winners),
    ( Mark == undefeated -> Side = last ; Side = next ),
    could_play(Line, Side, Winners).

below(Verdict, Next) :-
    unfolded(Verdict, verdict(_, _, Replies)),
    member(move(_, _, Attack)-Next, Replies),
    Attack \== own.
