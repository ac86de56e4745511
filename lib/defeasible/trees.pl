% Marked dialectical trees, and the choice of those that explain an answer.
%
% A tree is tree(Argument, Mark, Branches), with Move-Tree for each defeater. Branches is `again`
% where a deciding part has shown them already, and `paired` where a pairing decided.

:- module(defeasible_trees, [answer/2, whole_tree/2, tree_term/2, case/2, reasons/2]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3]).
:- use_module(library(defeasible/arguments)).
:- use_module(library(defeasible/conflicts), [oppose/1, strict_reasons/2]).
:- use_module(library(defeasible/defeat), [echo/3]).
:- use_module(library(defeasible/derivation)).
:- use_module(library(defeasible/dialectic)).
:- use_module(library(defeasible/lines), [empty_line/1, extend/3, reply/5]).
:- use_module(library(defeasible/program), [is_named/1]).
:- use_module(library(defeasible/reach), [reachable/3]).
:- use_module(library(defeasible/supports), [cone/3, one_derivation/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/workspace), [first_time/1]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).
:- use_module(library(solution_sequences), [limit/2]).

%!  answer(+Literal, -Answer) is det.
answer(Literal, Answer) :-
    oppose(Literal),
    complement(Literal, Complement),
    (   member(Side-Verdict, [Literal-yes, Complement-no]),
        derive(Side, Node),
        is_warranted(Node)
    ->  Answer = Verdict
    ;   is_named(Literal)
    ->  Answer = undecided
    ;   Answer = unknown
    ).

%!  whole_tree(+Argument, -Tree) is det.
whole_tree(Argument, Tree) :-
    bounded_tree(room(inf), Argument, Tree).

bounded_tree(Room, Argument, Tree) :-
    empty_line(Empty),
    extend(Empty, Argument, Line),
    grow(Room, Argument, proper, Line, Tree).

grow(Room, Argument, Kind, Line, Tree) :-
    take_room(Room),
    (   self_defeat(Argument, Verdict)
    ->  deciding_part(Verdict, Tree)
    ;   findall(Branch,
                (   reply(Line, Argument, Kind, Move, Longer),
                    Longer \= barred(_),
                    Move = move(Defeater, Answer, _),
                    grow(Room, Defeater, Answer, Longer, Grown),
                    with_echoes(Room, Argument, Move-Grown, Branch)
                ),
                Branches),
        ( memberchk(_-tree(_, undefeated, _), Branches) -> Mark = defeated ; Mark = undefeated ),
        Tree = tree(Argument, Mark, Branches)
    ).

with_echoes(_, _, Branch, Branch).
with_echoes(Room, Argument, move(Defeater, Kind, Attack)-tree(_, Mark, Branches),
            move(Echo, Kind, Attack)-tree(Echo, Mark, Branches)) :-
    echo(Argument, Defeater, Echo),
    take_room(Room).

take_room(Room) :-
    arg(1, Room, Nodes),
    (   Nodes == inf
    ->  true
    ;   Nodes > 0
    ->  Left is Nodes - 1,
        nb_setarg(1, Room, Left)
    ;   throw(tree_too_large)
    ).

deciding_part(Verdict, tree(Argument, Mark, Branches)) :-
    unfolded(Verdict, verdict(Argument, Mark, Replies)),
    (   Verdict = settled(_, _),
        Replies \== [],
        \+ first_time(shown(Verdict))
    ->  Branches = again
    ;   Replies == paired
    ->  Branches = paired
    ;   maplist(deciding_branch, Replies, Branches)
    ).

deciding_branch(Move-Verdict, Move-Tree) :-
    deciding_part(Verdict, Tree).

%!  tree_term(+Tree, -Term) is det.
%   Term is as delp_tree/2 gives it.
tree_term(tree(Argument, Mark, Branches), tree(Literal, Rules, Mark, Defeaters)) :-
    argument_term(Argument, argument(Literal, Rules)),
    maplist(branch_term, Branches, Defeaters).

branch_term(move(_, Kind, _)-Tree, Kind-Term) :-
    tree_term(Tree, Term).

%!  case(+Literal, -Case) is det.
%   Case is case(Literal, Answer, Trees, Notes), for the arguments of the warranted side and then
%   those of the other. Notes say what is missing from them.
case(Literal, case(Literal, Answer, Trees, Notes)) :-
    answer(Literal, Answer),
    complement(Literal, Complement),
    ( Answer == no -> First-Second = Complement-Literal ; First-Second = Literal-Complement ),
    side(First, Some, FirstNotes),
    side(Second, Others, SecondNotes),
    append(Some, Others, Roots),
    most(nodes, Nodes),
    (   catch(maplist(bounded_tree(room(Nodes)), Roots, Trees), tree_too_large, fail)
    ->  Pruned = []
    ;   maplist(verdict, Roots, Verdicts),
        maplist(deciding_part, Verdicts, Trees),
        Pruned = [pruned]
    ),
    append(SecondNotes, Pruned, Later),
    append(FirstNotes, Later, Notes).

most(nodes, 60).
most(roots, 8).

side(Literal, Roots, Notes) :-
    (   derive(Literal, Node)
    ->  most(roots, Most),
        Enough is Most + 1,
        findall(Argument, winning_argument(Node, Argument), Found, Rest),
        findall(Argument, limit(Enough, argument_for(Node, Argument)), Rest),
        list_to_set(Found, Arguments),
        findall(Argument, limit(Most, member(Argument, Arguments)), Roots),
        (   Arguments == []
        ->  Notes = [contradictory(Literal)]
        ;   Arguments == Roots
        ->  Notes = []
        ;   Notes = [more(Literal)]
        )
    ;   Roots-Notes = []-[underivable(Literal)]
    ).

%!  reasons(+Argument, -Reasons) is det.
%   Reasons has Clause-Place for each rule and fact of a derivation, from the conclusion down.
reasons(Argument, Reasons) :-
    argument(Argument, Goal, _),
    (   certain(Goal, _)
    ->  empty_assoc(Chosen)
    ;   argument_scope(Argument, Scope),
        cone(Goal, Scope, cone(_, Ways)),
        one_derivation(Ways, Chosen)
    ),
    reachable(chosen_premise(Chosen), [Goal], Nodes),
    findall(Reason, ( member(Node, Nodes), reason(Node, Chosen, Reason) ), All),
    list_to_set(All, Reasons).

chosen_premise(Chosen, Node, Premise) :-
    get_assoc(Node, Chosen, Step),
    step(Step, _, Body, _, _),
    member(Premise, Body).

reason(Node, Chosen, Rule-Place) :-
    (   get_assoc(Node, Chosen, Step)
    ->  step_rule(Step, Rule, Place)
    ;   strict_reasons(Node, Reasons),
        member(Rule-Place, Reasons)
    ).
