% Finding what contradicts what. Inverted rules lead forward from a literal to the places where a
% literal and its complement are both derivable. Only the nodes that the strict rules connect to
% such a place are contested, and only those are ever tested for consistency.

:- module(defeasible_conflicts,
          [ survey/1, survey_node/1, oppose/1, is_opposed/1, contested/1, commit/3, commit_all/3,
            suspects/2, strict_reasons/2
          ]).

:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [assoc_to_keys/2, get_assoc/3, put_assoc/4]).
:- use_module(library(defeasible/budget), [spend/1, weight/2]).
:- use_module(library(defeasible/derivation)).
:- use_module(library(defeasible/reach), [reachable/3]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/workspace)).
:- use_module(library(lists), [member/2]).

:- dynamic
    surveyed/1,         % Node
    contested/1,        % Node, which is not certain
    opposite/2,         % Node, the node of its complement
    feeds/3,            % Node, Head, Body: a strict step between contested nodes
    follows/2,          % two predicates; a strict rule for the first has the second in its body
    sensitive/1.        % a predicate from which strict rules lead to one with both signs

defeasible_workspace:scratch(defeasible_conflicts:Head) :-
    member(Head, [ surveyed(_), contested(_), opposite(_, _), feeds(_, _, _), follows(_, _),
                   sensitive(_)
                 ]).

%!  survey(+Pattern) is det.
%   Finds each contradiction that an instance of Pattern can have a part in. One that needs no
%   defeasible rule is an error.
survey(Pattern) :-
    survey(Pattern, _, 0).

%!  survey_node(+Node) is det.
survey_node(Node) :-
    (   surveyed(Node)
    ->  true
    ;   assertz(surveyed(Node)),
        node(Node, Literal),
        survey(Literal, Node, 0)
    ).

survey(Pattern, Node, Growth) :-
    (   predicate_number(Pattern, Predicate),
        sensitive(Predicate),
        \+ is_covered(Pattern),
        first_time(survey(Pattern))
    ->  signed(Pattern, _, Atom),
        spend(Atom),
        ( var(Node) -> oppose(Pattern) ; oppose_instance(Pattern, Node) ),
        forall(consequence(Pattern, Head), survey_next(Atom, Head, Growth))
    ;   true
    ).

is_covered(Pattern) :-
    \+ ground(Pattern),
    general_literal(Pattern, General),
    recall(survey(General), _).

% Rules that build ever larger terms are followed a little way, and then for any structure.
survey_next(Atom, Head, Growth) :-
    signed(Head, _, Next),
    (   \+ ( Next =.. [_|Arguments], member(Argument, Arguments), compound(Argument) )
    ->  survey(Head, _, Growth)
    ;   weight(Atom, Before),
        weight(Next, After),
        After =< Before
    ->  survey(Head, _, Growth)
    ;   Growth < 4
    ->  More is Growth + 1,
        survey(Head, _, More)
    ;   general_literal(Head, Pattern),
        survey(Pattern, _, Growth)
    ).

predicate_number(Literal, Predicate) :-
    general_literal(Literal, Pattern),
    (   recall(predicate(Pattern), Predicate)
    ->  true
    ;   new_number(Predicate),
        remember(predicate(Pattern), Predicate),
        complement(Pattern, Complement),
        (   has_clauses(Complement)
        ->  make_sensitive(Predicate)
        ;   forall(leads_to(Pattern, Head), link(Predicate, Head))
        )
    ).

link(Predicate, Head) :-
    predicate_number(Head, Next),
    ( sensitive(Next) -> make_sensitive(Predicate) ; assertz(follows(Next, Predicate)) ).

make_sensitive(Predicate) :-
    (   sensitive(Predicate)
    ->  true
    ;   assertz(sensitive(Predicate)),
        forall(follows(Predicate, Earlier), make_sensitive(Earlier))
    ).

%!  oppose(+Pattern) is det.
%   Notes each instance that is derivable together with its complement.
oppose(Pattern) :-
    complement(Pattern, Complement),
    (   has_clauses(Complement)
    ->  either_side(Pattern, Complement, Literals),
        forall(member(Literal, Literals), oppose_instance(Literal, _))
    ;   true
    ).

either_side(Pattern, Complement, Literals) :-
    (   \+ ground(Pattern),
        ( try_derivable(Complement, Found) ; try_derivable(Pattern, Found) )
    ->  Literals = Found
    ;   \+ ground(Pattern),
        b_getval('$delp_space', strict)
    ->  Literals = []
    ;   derivable(Complement, Literals)
    ).

% Node is that of Literal, if it has been derived already.
oppose_instance(Literal, Node) :-
    complement(Literal, Complement),
    (   \+ ( nonvar(Node), is_opposed(Node) ),
        derive(Complement, Other),
        \+ is_opposed(Other),
        ( var(Node) -> derive(Literal, Node) ; true )
    ->  check_not_both_certain(Node, Other),
        assertz(opposite(Node, Other)),
        assertz(opposite(Other, Node)),
        contest(Node),
        contest(Other)
    ;   true
    ).

%!  is_opposed(+Node) is semidet.
is_opposed(Node) :-
    opposite(Node, _).

check_not_both_certain(Node, Other) :-
    (   certain(Node, _),
        certain(Other, _)
    ->  node(Node, Literal),
        ( Literal = ~Atom -> Pair = [Other, Node] ; Atom = Literal, Pair = [Node, Other] ),
        maplist(strict_reasons, Pair, [For, Against]),
        throw(error(delp_contradiction(Atom, For, Against), _))
    ;   true
    ).

%!  strict_reasons(+Node, -Reasons) is det.
%   Reasons has Clause-Place for the rules and facts that make Node certain.
strict_reasons(Node, Reasons) :-
    reachable(certain_premise, [Node], Nodes),
    maplist(strict_reason, Nodes, Reasons).

certain_premise(Node, Premise) :-
    certain(Node, Step),
    integer(Step),
    step(Step, _, Body, _, _),
    member(Premise, Body).

strict_reason(Node, Clause-Place) :-
    certain(Node, Reason),
    ( Reason = fact(Place) -> node(Node, Clause) ; step_rule(Reason, Clause, Place) ).

contest(Node) :-
    (   ( certain(Node, _) ; contested(Node) )
    ->  true
    ;   assertz(contested(Node)),
        forall(( strict_step(Node, _, Body), member(Premise, Body), \+ certain(Premise, _) ),
               ( assertz(feeds(Premise, Node, Body)), contest(Premise) ))
    ).

% A position is an assoc of the contested nodes that follow strictly from some surveyed ones.

%!  commit(+Node, +Position0, -Position) is semidet.
%!  commit_all(+Nodes, +Position0, -Position) is semidet.
%   Fail if the result is contradictory.
commit(Node, Position0, Position) :-
    (   contested(Node),
        \+ get_assoc(Node, Position0, _)
    ->  \+ ( opposite(Node, Other), holds(Other, Position0) ),
        put_assoc(Node, Position0, true, Position1),
        findall(Head, ( feeds(Node, Head, Body), all_hold(Body, Position1) ), Heads),
        commit_all(Heads, Position1, Position)
    ;   Position = Position0
    ).

commit_all(Nodes, Position0, Position) :-
    foldl(commit, Nodes, Position0, Position).

all_hold([], _).
all_hold([Node|Nodes], Position) :-
    holds(Node, Position),
    all_hold(Nodes, Position).

holds(Node, Position) :-
    ( get_assoc(Node, Position, _) -> true ; certain(Node, _) ).

%!  suspects(+Position, -Nodes) is det.
%   Nodes include all that cannot be added to Position.
suspects(Position, Nodes) :-
    assoc_to_keys(Position, Held),
    reachable(fed_by, Held, Ahead),
    findall(End, ( member(Node, Ahead), opposite(Node, Other), member(End, [Other, Node]) ), Ends),
    reachable(uncertain_premise, Ends, Nodes).

fed_by(Node, Head) :-
    feeds(Node, Head, _).

uncertain_premise(Node, Premise) :-
    contested(Node),
    strict_step(Node, _, Body),
    member(Premise, Body).
