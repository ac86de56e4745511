% Which of two conflicting arguments is better.

:- module(defeasible_preference,
          [ set_preference/1, forget_preference/0, criteria/1, ranking/3, ranking_of_all/3,
            is_built_in_preference/0
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(defeasible/arguments), [argument/3, argument_term/2, numbered/3]).
:- use_module(library(defeasible/derivation)).
:- use_module(library(defeasible/priorities), [has_name/2, name_among/3, names_below/2]).
:- use_module(library(defeasible/specificity), [covers/2, is_unrelated/2]).
:- use_module(library(defeasible/supports), [cone/3]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/workspace), [memo/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [list_to_set/2, member/2]).

:- dynamic chosen/1.            % Criteria, from set_preference/1

%!  criteria(-Criteria) is det.
%   Those in force: the ones that were chosen, or else those of the clauses for use_criterion/1.
criteria(Criteria) :-
    (   chosen(Chosen)
    ->  Criteria = Chosen
    ;   \+ \+ used_criterion(_)
    ->  findall(Criterion, used_criterion(Criterion), Used),
        list_to_set(Used, Criteria)
    ;   Criteria = [specificity]
    ).

used_criterion(Criterion) :-
    defeasible_derivation:criterion(Name, _),
    criterion_name(Name, Criterion),
    Criterion \== none.

%!  forget_preference is det.
forget_preference :-
    retractall(chosen(_)).

%!  set_preference(+Qualified) is det.
set_preference(Qualified) :-
    strip_module(Qualified, Module, Given),
    ( is_list(Given) -> List = Given ; List = [Given] ),
    maplist(criterion(Module), List, Criteria),
    forget_preference,
    assertz(chosen(Criteria)).

% A name that is not a predicate yet may still be defined further down a file.
criterion(Module, Given, Criterion) :-
    must_be(callable, Given),
    (   memberchk(Given, [specificity, priorities])
    ->  Criterion = Given
    ;   atom(Given),
        \+ source_location(_, _),
        functor(Head, Given, 2),
        \+ predicate_property(Module:Head, defined)
    ->  domain_error(delp_preference, Given)
    ;   Criterion = closure(Module:Given)
    ).

%!  ranking(+First, +Second, -Ranking) is det.
%   Ranking is better(Reason), worse(Reason) or `level`, by the first criterion that decides.
ranking(First, Second, Ranking) :-
    (   First < Second
    ->  memo(ranking(First, Second), Ranking, rank(First, Second, Ranking))
    ;   is_built_in_preference
    ->  ranking(Second, First, Reverse),
        reversed(Reverse, Ranking)
    ;   rank(First, Second, Ranking)
    ).

reversed(better(Reason), worse(Reason)).
reversed(worse(Reason), better(Reason)).
reversed(level, level).

%!  is_built_in_preference is semidet.
%   No criterion is a closure, of which nothing can be assumed.
is_built_in_preference :-
    criteria(Criteria),
    \+ memberchk(closure(_), Criteria).

rank(First, Second, Ranking) :-
    criteria(Criteria),
    (   member(Criterion, [strictness|Criteria]),
        decides(Criterion, First, Second, Decision)
    ->  Ranking = Decision
    ;   Ranking = level
    ).

decides(specificity, First, Second, Ranking) :-
    !,
    (   covers(First, Second)
    ->  \+ covers(Second, First),
        Ranking = better(specificity)
    ;   covers(Second, First),
        Ranking = worse(specificity)
    ).
decides(Criterion, First, Second, Ranking) :-
    (   is_better(Criterion, First, Second, Reason)
    ->  Ranking = better(Reason)
    ;   is_better(Criterion, Second, First, Reason),
        Ranking = worse(Reason)
    ).

% The only strict rules in an argument are those with assumptions.
is_better(strictness, First, Second, strictness) :-
    \+ has_default(First),
    has_default(Second).
is_better(priorities, First, Second, Higher > Lower) :-
    has_priority(First, Second, Higher, Lower),
    \+ has_priority(Second, First, _, _).
is_better(closure(Closure), First, Second, closure(Closure)) :-
    argument_term(First, One),
    argument_term(Second, Other),
    \+ \+ call(Closure, One, Other).

has_default(Argument) :-
    once(has_rule(Argument, (_ -< _))).

has_rule(Argument, Rule) :-
    argument(Argument, _, Steps),
    member(Step, Steps),
    step_rule(Step, Found, _),
    Rule = Found.

has_priority(First, Second, Higher, Lower) :-
    names(First, Highers),
    names(Second, Lowers),
    member(Higher, Highers),
    memo(below(Higher), Below, names_below(Higher, Below)),
    name_among(Lowers, Below, Lower),
    !.

names(Argument, Names) :-
    findall(Name, ( has_rule(Argument, Rule), has_name(Rule, Name) ), Found),
    sort(Found, Names).

%!  ranking_of_all(+Node, +Argument, -Ranking) is semidet.
%   Every argument for Node is `level` with Argument, or every one is `worse`. Fails if that cannot
%   be seen from two bounds on them: each has one of the Tops, and is a part of Whole.
ranking_of_all(Node, Argument, Ranking) :-
    memo(bounds(Node), Bounds, bounds(Node, Bounds)),
    Bounds = bounds(Tops, Whole),
    argument(Whole, _, Steps),
    \+ ( member(Step, Steps), step_rule(Step, (_ <- _), _) ),
    has_default(Argument),
    criteria(Criteria),
    first_to_decide(Criteria, Tops, Whole, Argument, Ranking).

bounds(Node, bounds(Tops, Whole)) :-
    cone(Node, all, cone(_, Ways)),
    findall(Step, member(way(_, Step, defeasible, _), Ways), Found),
    sort(Found, Steps),
    numbered(Node, Steps, Whole),
    (   strict_step(Node, _, _)
    ->  Tops = unknown
    ;   findall(Top, ( step_for(Node, Step, _, _), numbered(Node, [Step], Top) ), Tops)
    ).

first_to_decide([], _, _, _, level).
first_to_decide([Criterion|Criteria], Tops, Whole, Argument, Ranking) :-
    (   all_level(Criterion, Tops, Whole, Argument)
    ->  first_to_decide(Criteria, Tops, Whole, Argument, Ranking)
    ;   all_worse(Criterion, Tops, Whole, Argument),
        Ranking = worse
    ).

all_level(specificity, Tops, Whole, Argument) :-
    none_covers(Tops, Whole, Argument),
    \+ covers(Argument, Whole).
all_level(priorities, _, Whole, Argument) :-
    \+ has_priority(Whole, Argument, _, _),
    \+ has_priority(Argument, Whole, _, _).

all_worse(specificity, Tops, Whole, Argument) :-
    none_covers(Tops, Whole, Argument),
    forall(ground_of(Whole, Ground), covers(Argument, Ground)).
all_worse(priorities, Tops, Whole, Argument) :-
    \+ has_priority(Whole, Argument, _, _),
    each_top(Tops, Top, has_priority(Argument, Top, _, _)).

% Whatever gives all the certain premises below a node activates each argument for it.
ground_of(Whole, Ground) :-
    argument(Whole, Node, _),
    cone(Node, all, cone(_, Ways)),
    member(way(_, Step, _, _), Ways),
    step(Step, _, Body, _, _),
    member(Premise, Body),
    certain(Premise, _),
    numbered(Premise, [], Ground).

none_covers(Tops, Whole, Argument) :-
    (   is_unrelated(Whole, Argument)
    ->  true
    ;   each_top(Tops, Top, \+ covers(Top, Argument))
    ).

each_top(Tops, Top, Goal) :-
    Tops \== unknown,
    forall(member(Top, Tops), Goal).
