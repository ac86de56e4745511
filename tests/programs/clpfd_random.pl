% library(clpfd) against brute force, on seeded random problems.

:- use_module(library(clpfd)).

rounds(250).

% What each constraint means, on integers.

value(N, N) :- integer(N), !.
value(Expression, Value) :-
    Expression =.. [Name|Operands],
    maplist(value, Operands, Values),
    (   [Name|Values] = [rdiv, A, B]
    ->  B =\= 0, A mod B =:= 0, Value is A // B
    ;   Plain =.. [Name|Values],
        \+ ( Plain = Base ^ Exponent, Exponent < 0, abs(Base) =\= 1 ),
        catch(Value is Plain, error(evaluation_error(_), _), fail)
    ).

holds(1) :- !.
holds(0) :- !, fail.
holds(#\ P) :- !, \+ holds(P).
holds(P #/\ Q) :- !, holds(P), holds(Q).
holds(P #\/ Q) :- !, once(( holds(P) ; holds(Q) )).
holds(P #==> Q) :- !, holds(#\ P #\/ Q).
holds(P #<== Q) :- !, holds(Q #==> P).
holds(P #<==> Q) :- !, ( holds(P) -> holds(Q) ; \+ holds(Q) ).
holds(P #\ Q) :- !, \+ holds(P #<==> Q).
holds(X in A \/ B) :- !, holds(X in A #\/ X in B).
holds(X in Low..High) :- !, Low =< X, X =< High.
holds(X in Y) :- !, X =:= Y.
holds(X = Y) :- !, X =:= Y.
holds(all_different(Xs)) :- !, is_set(Xs).
holds(all_distinct(Xs)) :- !, is_set(Xs).
holds(element(N, Xs, X)) :- !, N > 0, nth1(N, Xs, X).
holds(tuples_in(Tuples, Rows)) :- !, subset(Tuples, Rows).
holds(sum(Xs, Name, E)) :- !, sum_list(Xs, Sum), Goal =.. [Name, Sum, E], holds(Goal).
holds(global_cardinality(Xs, Pairs)) :- !,
    forall(member(X, Xs), memberchk(X-_, Pairs)),
    forall(member(Key-Count, Pairs), aggregate_all(count, member(Key, Xs), Count)).
holds(circuit(Xs)) :- !,
    length(Xs, N), numlist(1, N, All), msort(Xs, All),
    walk(Xs, 1, Length), Length =:= N.
holds(lex_chain([A, B])) :- !, A @=< B.
holds(chain([A, B, C], Name)) :- !, P =.. [Name, A, B], Q =.. [Name, B, C], holds(P #/\ Q).
holds(zcompare(Order, A, B)) :- !, compare(Order, A, B).
holds(serialized([A, B, C], [D, E, F])) :- !,
    forall(member([S, L, T, M], [[A, D, B, E], [A, D, C, F], [B, E, C, F]]), ( S + L =< T ; T + M =< S )).
holds(cumulative(Tasks, [limit(Limit)])) :- !,
    forall(member(task(S, D, E, R, _), Tasks), ( D > 0, R >= 0, E =:= S + D )),
    forall(member(task(Now, _, _, _, _), Tasks),
           ( aggregate_all(sum(R), ( member(task(S, _, E, R, _), Tasks), S =< Now, Now < E ), Load), Load =< Limit )).
holds(Comparison) :-
    Comparison =.. [Name, Left, Right],
    memberchk(Name-Test, [(#=)-(=:=), (#\=)-(=\=), (#<)-(<), (#>)-(>), (#=<)-(=<), (#>=)-(>=)]),
    value(Left, A),
    value(Right, B),
    call(Test, A, B).

walk(Xs, From, Length) :-
    nth1(From, Xs, To),
    ( To =:= 1 -> Length = 1 ; walk(Xs, To, Rest), Length is Rest + 1 ).

% Random problems.

term(Variables, Term) :-
    ( maybe(0.75) -> random_member(Term, Variables) ; random_between(-3, 4, Term) ).

terms(Count, Variables, Terms) :-
    length(Terms, Count),
    maplist(term(Variables), Terms).

comparison_name(Name) :-
    random_member(Name, [#=, #=, #\=, #<, #>, #=<, #>=]).

expression(Depth, Names, Variables, Expression) :-
    (   ( Depth =:= 0 ; maybe(0.25) )
    ->  term(Variables, Expression)
    ;   Less is Depth - 1,
        random_member(Name/Arity, Names),
        length(Operands, Arity),
        ( Name == (^) -> terms(2, Variables, Operands) ; maplist(expression(Less, Names, Variables), Operands) ),
        Expression =.. [Name|Operands]
    ).

comparison(Depth, Names, Variables, Goal) :-
    comparison_name(Name),
    expression(Depth, Names, Variables, Left),
    expression(1, Names, Variables, Right),
    Goal =.. [Name, Left, Right].

operations([(+)/2, (-)/2, (-)/1, (*)/2, (//)/2, (div)/2, (mod)/2, (rem)/2, (rdiv)/2, (^)/2, min/2, max/2, abs/1,
            (/\)/2, (\)/1]).

constraint(linear, Variables, Goal) :-
    (   maybe(0.15)
    ->  terms(2, Variables, [X, Y]), Goal = (X = Y)
    ;   comparison(3, [(+)/2, (+)/2, (-)/2, (-)/1], Variables, Goal)
    ).
constraint(nonlinear, Variables, Goal) :-
    operations(Names),
    comparison(2, Names, Variables, Goal).
constraint(one(Operation), Variables, Result #= Expression) :-
    term(Variables, Result),
    expression(1, [Operation], Variables, Expression).
constraint(huge, Variables, Goal) :-
    operations(All),
    subtract(All, [(^)/2], Names),
    comparison(2, Names, Variables, Goal).
constraint(logic, Variables, Goal) :-
    formula(2, Variables, Goal).
constraint(global, Variables, Goal) :-
    random_permutation(Variables, [A, B, C, D]),
    terms(6, Variables, [P, Q, R, S, T, U]),
    comparison_name(Name),
    length(Rows, 12),
    maplist([[X, Y, Z]]>>maplist(random_between(0, 3), [X, Y, Z]), Rows),
    maplist(random_between(0, 3), [I, J, K]),
    random_member(Order, [<, =, >]),
    random_member(Goal,
                  [ all_different([A, B, P]), all_distinct([A, B, C, D]), all_distinct([A, B, P]),
                    element(P, [Q, R, S], T), tuples_in([[P, Q, R]], Rows), sum([P, Q, R], Name, S),
                    global_cardinality([A, B, P], [0-C, 1-I, 2-D, 3-Q]), circuit([A, B, C, D]), circuit([A, B, P]),
                    lex_chain([[P, Q, R], [S, T, U]]), chain([P, Q, R], #=<), zcompare(Order, P, Q),
                    serialized([A, B, C], [I, J, K]),
                    cumulative([task(A, B, C, I, _), task(D, 2, 3, P, _), task(0, C, C, J, _)], [limit(3)])
                  ]).

formula(Depth, Variables, Formula) :-
    Less is Depth - 1,
    (   Depth =:= 0
    ->  random_member(Kind, [linear, linear, nonlinear, in]),
        (   Kind == in
        ->  term(Variables, X), domain(0, Domain), Formula = (X in Domain)
        ;   constraint(Kind, Variables, Goal), ( Goal = (X = Y) -> Formula = (X #= Y) ; Formula = Goal )
        )
    ;   random_member(Name/Arity, [(#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2]),
        length(Parts, Arity),
        random_between(0, Less, Inner),
        maplist(formula(Inner, Variables), Parts),
        Formula =.. [Name|Parts]
    ).

domain(Shift, Low..High \/ Single) :-
    random_between(-4, 2, Start),
    random_between(0, 4, Width),
    random_between(-2, 5, Extra),
    Low is Start + Shift,
    High is Low + Width,
    Single is Extra + Shift.

% Domains around the ends of small integers and of machine words, and far beyond.
shift(huge, Shift) :-
    !,
    random_member(Size, [0, 2 ** 30, 2 ** 60, 2 ** 63, 10 ** 30]),
    random_member(Sign, [1, -1]),
    Shift is Sign * Size.
shift(_, 0).

problem(Kind, Variables, Domains, Constraints) :-
    ( Kind == global -> length(Variables, 4) ; length(Variables, 3) ),
    maplist(variable_domain(Kind), Variables, Domains),
    random_between(1, 2, Count),
    length(Constraints, Count),
    maplist(constraint(Kind, Variables), Constraints).

variable_domain(global, Variable, Variable in Low..4 \/ Single) :-
    !,
    random_between(0, 2, Low),
    random_between(-1, 3, Single).
variable_domain(Kind, Variable, Variable in Domain) :-
    shift(Kind, Shift),
    domain(Shift, Domain).

enumerate(Variable in Low..High \/ Single) :-
    setof(Value, ( between(Low, High, Value) ; Value = Single ), Values),
    member(Variable, Values).

% The goals are posted in any order, so constraints meet unbounded variables too. Each way of finding
% the solutions must give those of brute force.
agrees(Kind, Seed) :-
    set_random(seed(Seed)),
    problem(Kind, Variables, Domains, Constraints),
    findall(Variables, ( maplist(enumerate, Domains), maplist(holds, Constraints) ), Expected),
    append(Domains, Constraints, Ordered),
    ( Kind == huge -> Goals = Ordered ; random_permutation(Ordered, Goals) ),
    random_member(Way, [label, label, options, unify, residue]),
    findall(Variables, ( maplist(call, Goals), solve(Way, Variables, Domains) ), Found),
    (   ( Way == options -> msort(Found, Expected) ; Found == Expected )
    ->  true
    ;   throw(differs(Seed, Way, Goals))
    ).

solve(label, Variables, _) :-
    label(Variables).
solve(options, Variables, _) :-
    maplist(random_member, Options, [[ff, ffc, min, max], [up, down], [step, enum, bisect]]),
    labeling(Options, Variables).
solve(unify, Variables, Domains) :-
    copy_term_nat(Variables-Domains, Values-Plain),
    maplist(enumerate, Plain),
    Variables = Values.
solve(residue, Variables, _) :-
    copy_term(Variables, Copies, Goals),
    maplist(call, Goals),
    label(Copies),
    Variables = Copies.

all_agree(Kind) :-
    rounds(Rounds),
    forall(between(1, Rounds, Seed), agrees(Kind, Seed)).

check(linear) :- all_agree(linear).
check(nonlinear) :- all_agree(nonlinear).
check(each_operation) :- operations(Names), forall(member(Name, Names), all_agree(one(Name))).
check(big_integers) :- all_agree(huge).
check(logic) :- all_agree(logic).
check(global) :- all_agree(global).

% Domains in either form, against lists.
check(holes) :-
    forall(( between(1, 60, Seed), member(Spread, [1, 17, 100000]) ),
           (   set_random(seed(Seed)),
               findall(Value, ( between(-70, 70, N), maybe(0.7), Value is N * Spread ), Values),
               list_to_fdset(Values, Set),
               X in_set Set,
               numlist(1, 25, Steps),
               foldl(remove_some(X, Spread), Steps, Values, _)
           )).

remove_some(X, Spread, _, Before, After) :-
    random_between(-70, 70, N),
    Value is N * Spread,
    Far is Value + 3 * Spread,
    random_member(Goal, [X #\= Value, X #\= Value, #\ X in Value..Far, X #> Value - 130 * Spread, X #< Value + 130 * Spread]),
    findall(X0, ( copy_term_nat(X-Goal, X0-Test), member(X0, Before), holds(Test) ), After),
    call(Goal),
    fd_set(X, Set),
    fdset_to_list(Set, After),
    length(After, Size),
    fd_size(X, Size).

% all_distinct/1 and global_cardinality/2 leave only the values that are in some solution.
check(matching_leaves_no_useless_value) :-
    forall(( between(1, 150, Seed), member(Kind, [distinct, cardinality]) ),
           (   set_random(seed(Seed)),
               findall(Values, ( between(1, 5, _), random_between(1, 5, Size), randset(Size, 6, Values) ), Lists),
               findall(Key-Count, ( between(1, 6, Key), nth1(Key, [2, 0, 1, 1, 0, 1], Count) ), Pairs),
               length(Xs, 5),
               ( Kind == distinct -> Goal = all_distinct(Xs) ; Goal = global_cardinality(Xs, Pairs) ),
               findall(Xs, ( maplist(member, Xs, Lists), holds(Goal) ), Solutions),
               transpose(Solutions, Columns),
               maplist(list_to_fdset, Lists, Sets),
               (   maplist(in_set, Xs, Sets),
                   call(Goal)
               ->  maplist(list_to_fdset, Columns, Left),
                   maplist(fd_set, Xs, Left)
               ;   Solutions == []
               )
           )).

check(optimisation_gives_the_best_first) :-
    forall(between(1, 100, Seed),
           (   set_random(seed(Seed)),
               problem(linear, [X, Y, Z], Domains, Constraints),
               findall((Cost-Gain)-[X, Y, Z],
                       (   maplist(enumerate, Domains), maplist(holds, Constraints),
                           Cost is X * Y, Gain is -abs(Z)
                       ),
                       Pairs),
               keysort(Pairs, Sorted),
               pairs_values(Sorted, Expected),
               gives([X, Y, Z],
                     ( maplist(call, Domains), maplist(call, Constraints), labeling([min(X * Y), max(abs(Z))], [X, Y, Z]) ),
                     Expected)
           )).

% The compiler puts the known case in line, which must not change what a comparison means.
check(compiled_comparisons) :-
    rounds(Rounds),
    forall(between(1, Rounds, Seed),
           (   set_random(seed(Seed)),
               Variables = [X, Y, Z],
               constraint(nonlinear, Variables, Goal),
               retractall(compiled(_, _, _)),
               random_member(Body, [ Goal, ( Goal -> true ; X = 3 ), \+ Goal, ( \+ Goal -> X = 3 ; true ),
                                     ( ( X #> 1 ; Goal ) -> Z #> 1 ; Y = 0 ), ( Goal, Y > 0 -> true ; Z = 1 ),
                                     ( Y < 2, Goal -> atom_length(a, _), Z #\= X ; Y = 0 )
                                   ]),
               assertz((compiled(X, Y, Z) :- Body)),
               forall(( member(X, [-2, 0, 3, _, 1 + 1]), member(Y, [-1, 0, 2]), member(Z, [1, 4, _]) ),
                      (   term_variables(Variables, Open),
                          findall(Open, ( call(Body), Open ins -3..3, label(Open) ), Expected),
                          gives(Open, ( compiled(X, Y, Z), Open ins -3..3, label(Open) ), Expected)
                      ))
           )).
