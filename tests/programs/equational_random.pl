% library(equational) on random goals: each answer holds by rewriting, and each solution that
% enumeration finds is an instance of an answer. For more seeds, run seeds_agree(From, To).

:- consult('equational/small.eq').

check(random_goals) :-
    seeds_agree(1, 40).

seeds_agree(From, To) :-
    forall(between(From, To, Seed), seed_agrees(Seed)).

seed_agrees(Seed) :-
    set_random(seed(Seed)),
    Typed = [_-number, _-number, _-colour, _-list],
    random_between(1, 4, Length),
    length(Parts, Length),
    maplist(random_part(Typed), Parts),
    term_variables(Parts, Used),
    include(is_used(Used), Typed, Unknowns),
    findall(Unknowns, ( maplist(enumerate, Unknowns), maplist(holds, Parts) ), Solutions),
    goal(Unknowns, Parts, Goal),
    forall(member(Options, [[narrow(true)], [solver(heuristic)], [solver(incremental)]]),
           (   agrees(Goal, Parts, Unknowns, Options, Solutions)
           ->  true
           ;   throw(disagrees(Seed, Options, Parts))
           )).

% With many unknowns the last of the small solutions would come too late, so the goal bounds them.
goal(Unknowns, Parts, Goal) :-
    ( Unknowns = [_, _, _|_] -> maplist(bound, Unknowns, Bounds) ; Bounds = [] ),
    foldl([Part, Rest, (Rest, Part)]>>true, Parts, {Bounds}, Goal).

bound(Number-number, Number < s(s(s(s(0))))).
bound(List-list, size(List) < s(s(s(0)))).
bound(_-colour, true).

is_used(Used, Variable-_) :-
    contains_var(Variable, Used).

% Takes answers until every solution has been covered. Without solutions to wait for, the search
% may rightly end at the limit.
agrees(Goal, Parts, Unknowns, Options, Solutions) :-
    Progress = missing(Solutions),
    ( Solutions == [] -> Steps = 2000 ; Steps = 1_000_000 ),
    catch(\+ \+ ( eq_solve(Goal, Constraints, [steps(Steps)|Options]),
                  check_answer(Parts, Unknowns, Constraints),
                  cover(Progress, Unknowns, Constraints)
                ;   true
                ),
          error(resource_error(step_limit(_, _)), _), true),
    arg(1, Progress, []).

cover(Progress, Unknowns, Constraints) :-
    Progress = missing(Missing),
    exclude(is_covered(Unknowns, Constraints), Missing, Left),
    nb_setarg(1, Progress, Left),
    Left == [].

is_covered(Unknowns, Constraints, Solution) :-
    \+ \+ ( Unknowns = Solution, are_met(Constraints) ).

check_answer(Parts, Unknowns, Constraints) :-
    forall(limit(20, ( maplist(complete, Unknowns), are_met(Constraints) )),
           ( maplist(holds, Parts) -> true ; throw(wrong_answer(Parts)) )).

% Constraints may have variables of their own, to which only narrowing can give values.
are_met(Constraints) :-
    (   ground(Constraints)
    ->  maplist(holds_by_rewriting, Constraints)
    ;   catch(\+ \+ eq_solve({Constraints}, _, [steps(5000)]), error(resource_error(_), _), fail)
    ).

% The truth of ground goals.

holds({Constraint}) :-
    holds_by_rewriting(Constraint).
holds(at_most(A, B)) :-
    eq_normal_form(A-B, X-Y),
    is_at_most(X, Y).
holds(element(A, B)) :-
    eq_normal_form(A-B, X-List),
    is_element(X, List).
holds(split(A, B, C)) :-
    eq_normal_form([A, B, C], [List, Size, Back]),
    prefix_of(List, Front),
    holds_by_rewriting([append(Front, Back), size(Front)] = [List, Size]).

is_at_most(0, _).
is_at_most(s(X), s(Y)) :- is_at_most(X, Y).

is_element(X, [Y|Ys]) :- ( X == Y -> true ; is_element(X, Ys) ).

prefix_of(_, []).
prefix_of([X|Xs], [X|Ys]) :- prefix_of(Xs, Ys).

holds_by_rewriting(Constraint) :-
    (   Constraint = (A = B)
    ->  eq_normal_form(A-B, X-Y),
        X == Y
    ;   Constraint = ~(A = B)
    ->  eq_normal_form(A-B, X-Y),
        clash(X, Y)
    ;   Constraint = ~Test
    ->  eq_normal_form(Test, false)
    ;   eq_normal_form(Constraint, true)
    ).

clash(X, Y) :-
    \+ is_call(X),
    \+ is_call(Y),
    (   functor(X, Name, Arity),
        functor(Y, Name, Arity)
    ->  between(1, Arity, Index),
        arg(Index, X, A),
        arg(Index, Y, B),
        clash(A, B)
    ;   true
    ).

is_call(Term) :-
    functor(Term, Name, _),
    symbol(_, Name, _, function).

% Values up to a size.

enumerate(Value-Type) :-
    value(Type, 3, Value).

value(number, _, 0).
value(number, Size, s(Less)) :- Size > 0, Smaller is Size - 1, value(number, Smaller, Less).
value(colour, _, Colour) :- member(Colour, [red, green, blue]).
value(list, _, []).
value(list, Size, [X|Xs]) :- Size > 1, Less is Size - 1, value(colour, 0, X), value(list, Less, Xs).

% Gives values to the variables inside a term of an answer.
complete(Term-Type) :-
    (   var(Term)
    ->  value(Type, 2, Term)
    ;   Term =.. [Name|Arguments],
        once(symbol(Type, Name, Types, _))
    ->  pairs_keys_values(Typed, Arguments, Types),
        maplist(complete, Typed)
    ;   term_variables(Term, Variables),
        maplist(=(0), Variables)
    ).

% Random goals.

random_part(Typed, Part) :-
    random_member(Type, [number, number, list, colour]),
    random_member(Part-Holes,
                  [ {A = B}-[A-Type, B-Type], {A = B}-[A-Type, B-Type], {~(A = B)}-[A-Type, B-Type],
                    {A}-[A-truth], {~A}-[A-truth], at_most(A, B)-[A-number, B-number],
                    element(A, B)-[A-colour, B-list], split(A, B, C)-[A-list, B-number, C-list]
                  ]),
    maplist(random_term(Typed, 2), Holes).

random_term(Typed, Depth, Term-Type) :-
    (   Type \== truth,
        ( Depth =< 0 ; maybe(0.35) )
    ->  findall(Index, nth1(Index, Typed, _-Type), Indexes),
        random_member(Index, Indexes),
        findall(Value, value(Type, 2, Value), Values),
        ( maybe(0.75) -> nth1(Index, Typed, Term-_) ; random_member(Term, Values) )
    ;   findall(Name-Types, symbol(Type, Name, Types, _), Symbols),
        random_member(Name-Types, Symbols),
        pairs_keys_values(Holes, Arguments, Types),
        Less is Depth - 1,
        maplist(random_term(Typed, Less), Holes),
        Term =.. [Name|Arguments]
    ).

symbol(number, s, [number], constructor).
symbol(number, +, [number, number], function).
symbol(number, double, [number], function).
symbol(number, pred, [number], function).
symbol(number, max, [number, number], function).
symbol(number, size, [list], function).
symbol(number, if, [truth, number, number], function).
symbol(list, '.', [colour, list], constructor).
symbol(list, append, [list, list], function).
symbol(list, reverse, [list], function).
symbol(list, remove, [colour, list], function).
symbol(colour, next, [colour], function).
symbol(colour, first, [list], function).
symbol(truth, <, [number, number], function).
symbol(truth, even, [number], function).
symbol(truth, has, [colour, list], function).
