% Dynamic procedures: the logical update view, and indexes against a list as the model.
% also traced

:- dynamic item/1, fact/3.

items(Items) :- retractall(item(_)), forall(member(Item, Items), assertz(item(Item))).

check(goal_misses_additions) :- items([1, 2]), gives(X, ( item(X), assertz(item(3)), asserta(item(0)) ), [1, 2]).
check(goal_sees_erased_clauses) :- items([1, 2, 3]), gives(X, ( item(X), retractall(item(_)) ), [1, 2, 3]).
check(retract_misses_additions) :- items([1, 2]), gives(X, ( retract(item(X)), assertz(item(X)) ), [1, 2]).
check(goal_outlives_abolish) :- items([1, 2]), gives(X, ( item(X), abolish(item/1) ), [1, 2]), dynamic(item/1).
check(last_match_leaves_no_record) :- items([a, b, f(1)]), det(item(a)), det(retract(item(b))).
check(rule_gives_the_same_once_compiled) :-
    items([]), assertz((item(X) :- member(X, [1, 2, 3]), X > 1, !)), assertz(item(late)),
    forall(between(1, 6, _), gives(Y, item(Y), [2])).

value(Value) :-
    random_between(0, 5, N),
    random_member(Value, [N, N, N, a, _, f(N), f(N), f(_), p(N, [N]), [N], 1.5, 2.5, "s", 36893488147419103232]).

random_fact(fact(A, B, C)) :- value(A), value(B), value(C).

pattern(fact(A, B, C)) :- maplist(value_or_open, [A, B, C]).

value_or_open(Value) :- ( maybe -> value(Value) ; true ).

change(Facts0, Facts) :-
    random_between(1, 10, Choice),
    (   Choice =< 4
    ->  random_fact(Fact), assertz(Fact), append(Facts0, [Fact], Facts)
    ;   Choice =< 7
    ->  random_fact(Fact), asserta(Fact), Facts = [Fact|Facts0]
    ;   Choice =< 9
    ->  pattern(Pattern), ignore(\+ \+ retract(Pattern)),
        ( append(Front, [Fact|Back], Facts0), \+ Fact \= Pattern -> append(Front, Back, Facts) ; Facts = Facts0 )
    ;   random_fact(Pattern), retractall(Pattern), include(\=(Pattern), Facts0, Facts)
    ).

% Every few steps, a goal stays open while the procedure changes under it.
steps(0, _) :- !.
steps(Count, Facts0) :-
    pattern(Pattern),
    findall(Pattern, member(Pattern, Facts0), Expected),
    Model = model(Facts0),
    gives(Pattern,
          ( Pattern, ( Count mod 10 =:= 0 -> arg(1, Model, Old), change(Old, New), nb_setarg(1, Model, New) ; true ) ),
          Expected),
    arg(1, Model, Facts1),
    change(Facts1, Facts),
    Less is Count - 1,
    steps(Less, Facts).

check(indexes_agree_with_a_list) :-
    forall(between(1, 4, Seed), ( set_random(seed(Seed)), retractall(fact(_, _, _)), steps(250, []) )).
