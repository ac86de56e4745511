% Tabling: recursion, answer modes, negation, and what disturbs an evaluation.

:- dynamic edge/2, weighted/3, armed/1, fact/1.
:- table left/2, right/2, double/2, odd/2, even/2, distance(_, _, min), win/1.

left(X, Y) :- left(X, Z), edge(Z, Y), trap.
left(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y), trap.
double(X, Y) :- double(X, Z), trap, double(Z, Y).
double(X, Y) :- edge(X, Y).
odd(X, Y) :- edge(X, Y).
odd(X, Y) :- even(X, Z), trap, edge(Z, Y).
even(X, Y) :- edge(X, Z), odd(Z, Y).
either(X, Y) :- ( odd(X, Y) ; even(X, Y), \+ odd(X, Y) ).
distance(X, Y, D) :- weighted(X, Y, D).
distance(X, Y, D) :- distance(X, Z, A), distance(Z, Y, B), D is A + B.
win(X) :- edge(X, Y), tnot(win(Y)).

% Once armed, it throws at that call.
trap :-
    (   retract(armed(Count))
    ->  ( Count =:= 0 -> throw(trapped) ; Less is Count - 1, assertz(armed(Less)) )
    ;   true
    ).

random_graph(Seed, Nodes) :-
    set_random(seed(Seed)),
    abolish_all_tables,
    retractall(edge(_, _)),
    retractall(armed(_)),
    random_between(1, 8, Nodes),
    Most is 2 * Nodes,
    random_between(0, Most, Count),
    forall(between(1, Count, _),
           ( random_between(1, Nodes, X), random_between(1, Nodes, Y), assertz(edge(X, Y)) )).

naive_closure(Closure) :-
    setof_or_none(X-Y, edge(X, Y), Edges),
    fixpoint(Edges, Closure).

fixpoint(Known, Closure) :-
    setof_or_none(X-Y, ( member(X-Z, Known), ( Y = Z ; edge(Z, Y) ) ), More),
    ( More == Known -> Closure = Known ; fixpoint(More, Closure) ).

setof_or_none(Template, Goal, Set) :-
    findall(Template, Goal, List),
    sort(List, Set).

% Each pattern of call, in a random order so that the tables of one serve the others.
agrees(Relation, Nodes, Closure) :-
    findall(X-Y, ( ( true ; between(1, Nodes, X) ), ( true ; between(1, Nodes, Y) ) ), Patterns),
    random_permutation(Patterns, Shuffled),
    forall(member(X-Y, Shuffled),
           (   findall(X-Y, call(Relation, X, Y), Found),
               msort(Found, Sorted),
               findall(X-Y, member(X-Y, Closure), Sorted)
           )).

check(random_closures) :-
    forall(( between(1, 60, Seed), member(Relation, [left, right, double, either]) ),
           ( random_graph(Seed, Nodes), naive_closure(Closure), agrees(Relation, Nodes, Closure) )).

check(an_exception_at_any_moment_loses_nothing) :-
    forall(( between(1, 40, Seed), member(Relation, [left, right, double, either]) ),
           (   random_graph(Seed, Nodes),
               naive_closure(Closure),
               forall(between(1, 3, _),
                      (   random_between(0, 12, Count),
                          random_between(1, Nodes, From),
                          assertz(armed(Count)),
                          catch(ignore(call(Relation, From, _)), trapped, true),
                          retractall(armed(_))
                      )),
               agrees(Relation, Nodes, Closure)
           )).

check(an_inference_limit_at_any_moment_loses_nothing) :-
    forall(between(1, 150, Limit),
           (   random_graph(7, Nodes),
               naive_closure(Closure),
               ignore(call_with_inference_limit(double(_, _), Limit, _)),
               agrees(double, Nodes, Closure)
           )).

naive_distances(Known, Distances) :-
    findall((X-Y)-D, ( member((X-Z)-A, Known), ( Y-D = Z-A ; weighted(Z, Y, B), D is A + B ) ), All),
    least_of_each(All, Better),
    ( Better == Known -> Distances = Known ; naive_distances(Better, Distances) ).

least_of_each(Pairs, Least) :-
    msort(Pairs, Sorted),
    sort(1, @<, Sorted, Least).

check(random_shortest_paths) :-
    forall(between(1, 60, Seed),
           (   random_graph(Seed, _),
               retractall(weighted(_, _, _)),
               forall(edge(X, Y), ( random_between(0, 9, D), assertz(weighted(X, Y, D)) )),
               findall((X-Y)-D, weighted(X, Y, D), Roads),
               least_of_each(Roads, Start),
               naive_distances(Start, Expected),
               findall((X-Y)-D, distance(X, Y, D), Found),
               msort(Found, Expected)
           )).

naive_win(X) :- edge(X, Y), \+ naive_win(Y), !.

check(random_games_without_cycles) :-
    forall(between(1, 60, Seed),
           (   random_graph(Seed, Nodes),
               forall(( edge(X, Y), X >= Y ), retractall(edge(X, Y))),
               forall(between(1, Nodes, X), ( naive_win(X) -> win(X) ; tnot(win(X)) ))
           )).

:- table liar/0, counted/1.
liar :- tnot(liar).
counted(N) :- findall(X, counted(X), Xs), length(Xs, N).

check(a_goal_that_rests_on_its_own_negation_is_undefined_each_time) :-
    forall(between(1, 2, _), findall(Condition, call_delays(liar, Condition), [liar])).
check(collecting_in_a_cycle_is_an_error) :-
    raises(counted(_), permission_error(collect, incomplete_table, counted(_))).
check(negation_needs_a_table) :-
    raises(tnot(trap), permission_error(tnot, non_tabled_procedure, trap/0)),
    raises(tnot(_), instantiation_error).

:- table sum//1, cut_sum//1.
sum(N) --> sum(A), [-], [B], { N is A - B }.
sum(N) --> [N], { integer(N) }.
cut_sum(N) --> [N], { integer(N) }.
cut_sum(N) --> cut_sum(A), ( [-] ; [_] ), !, [B], { N is A - B }.

check(left_recursive_grammar) :- gives(N, phrase(sum(N), [9, -, 3, -, 2]), [4]).
check(a_cut_after_waiting_prunes_only_what_came_after) :-
    gives(N, phrase(cut_sum(N), [9, -, 3, -, 2], _), [9, 6, 4]).

:- table conditional/1, solved/1, catching/1, delayed/1, deep/1, tidy/1.
conditional(0).
conditional(N) :- ( ( conditional(M), M < 3, member(D, [1, 10]) -> true ) -> N is M + D ; fail ).
solved(0).
solved(N) :- Body = ( solved(M), M < 3, member(D, [1, 10]), !, N is M + D ), call(Body).
catching(0).
catching(N) :- catch(catch(( catching(M), M < 3, throw(got(M)) ), other, true), got(K), N is K + 1).
delayed(0).
delayed(N) :- freeze(Go, delayed(M)), Go = now, !, M < 3, N is M + 1.
deep(0).
deep(N) :- descend(2000, N).
descend(0, N) :- deep(M), M < 3, N is M + 1 - 2000.
descend(Depth, N) :- Depth > 0, Less is Depth - 1, descend(Less, M), garbage(Depth), N is M + 1.
garbage(Depth) :- ( Depth mod 500 =:= 0 -> garbage_collect ; true ).
tidy(0).
tidy(N) :- call_cleanup(( tidy(M), M < 3 ), true), N is M + 1.

check(waiting_inside_a_condition) :- gives(N, conditional(N), [0, 1, 2, 3]).
check(waiting_inside_call) :- gives(N, solved(N), [0, 1, 2, 3]).
check(waiting_inside_catch) :- gives(N, catching(N), [0, 1, 2, 3]).
check(waiting_inside_a_woken_goal) :- gives(N, delayed(N), [0, 1, 2, 3]).
check(waiting_inside_deep_recursion) :- gives(N, deep(N), [0, 1, 2, 3]).
check(waiting_inside_call_cleanup) :- gives(N, tidy(N), [0, 1, 2, 3]).

:- table guarded/1, thrower/1.
guarded(0).
guarded(N) :- catch(thrower(N), oops, N = caught).
thrower(N) :- guarded(N).
thrower(_) :- throw(oops).

check(a_catch_inside_a_table) :- gives(N, guarded(N), [0, caught]), \+ current_table(thrower(_), _).

:- table least(_, min), greatest(_, max), earliest(_, first), latest(_, last), total(_, sum),
         longest(_, lattice(longer/3)), lowest(_, po('<'/2)), range(_, min, max).
sample(f(_), 2). sample(b, 5). sample(f(_), 1). sample(f(_), 3). sample(f(_), 2).
least(K, V) :- sample(K, V).
greatest(K, V) :- sample(K, V).
earliest(K, V) :- sample(K, V).
latest(K, V) :- sample(K, V).
total(K, V) :- sample(K, V).
lowest(K, V) :- sample(K, V).
range(K, V, V) :- sample(K, V).
longest(K, List) :- sample(K, V), length(List, V).
longer(A, B, Longer) :- length(A, M), length(B, N), ( M >= N -> Longer = A ; Longer = B ).

check(answer_modes) :-
    gives(K-V, least(K, V), [b-5, f(_)-1]),
    gives(V, greatest(f(_), V), [3]),
    gives(V, earliest(f(_), V), [2]),
    gives(V, latest(f(_), V), [2]),
    gives(V, total(f(_), V), [8]),
    gives(V, lowest(f(_), V), [1]),
    gives(Low-High, range(f(_), Low, High), [1-3]),
    gives(V, longest(f(_), V), [[_, _, _]]).
check(a_bound_value_is_compared_with_the_best) :-
    abolish_all_tables, \+ least(f(_), 2), least(f(_), 1).

:- table odd_terms/1, endless/1, echo/1, shortcut/0, current/1 as incremental.
odd_terms(X) :- member(X, [1, 1.0, "a", a, f(A, A), f(_, _), f(B, B), 1.0, "a", 0.0, -0.0]).
odd_terms(X) :- between(1, 2, _), X is 7 ** 77.
endless(0).
endless(N) :- endless(M), N is M + 1.
echo(_).
shortcut.
shortcut :- throw(not_needed).
current(X) :- fact(X).

check(answers_are_variants) :-
    Big is 7 ** 77,
    gives(X, odd_terms(X), [1, 1.0, "a", a, f(A, A), f(_, _), 0.0, -0.0, Big]).
check(the_last_answer_leaves_no_record) :- det(echo(_)), det(echo(_)).
check(a_ground_call_stops_at_its_first_proof) :- shortcut.
check(a_cut_leaves_the_table_whole) :-
    abolish_all_tables, once(odd_terms(_)), aggregate_all(count, odd_terms(_), 9).
check(abolishing_while_answers_are_taken) :-
    aggregate_all(count, ( odd_terms(_), abolish_all_tables, garbage_collect_atoms ), 9),
    abolish_all_tables,
    statistics(table_space_used, 0).
check(table_space_has_a_limit) :-
    abolish_all_tables,
    current_prolog_flag(table_space, Limit),
    setup_call_cleanup(set_prolog_flag(table_space, 100000),
                       raises(endless(_), resource_error(table_space)),
                       set_prolog_flag(table_space, Limit)),
    statistics(table_space_used, 0).
check(a_time_limit_ends_an_endless_table) :-
    catch(call_with_time_limit(0.02, endless(_)), time_limit_exceeded, true),
    \+ current_table(endless(_), _).
check(terms_that_cannot_be_tabled) :-
    freeze(X, true), raises(echo(f(X)), type_error(free_of_attvar, _)),
    Y = f(Y), raises(echo(Y), representation_error(acyclic_term)).
check(an_incremental_table_follows_the_database) :-
    assertz(fact(1)), gives(X, current(X), [1]), assertz(fact(2)), gives(X, current(X), [1, 2]).
check(choosing_tables_to_abolish) :-
    abolish_all_tables, echo(a), echo(f(_)), shortcut,
    abolish_table_subgoals(echo(f(1))),
    findall(Goal, current_table(Goal, complete), Goals),
    msort(Goals, [shortcut, echo(a)]).
check(bad_declarations) :-
    raises(table(_), instantiation_error),
    raises(table(7), type_error(predicate_indicator, 7)),
    raises(table(f(_, best)), domain_error(tabled_mode, best)),
    raises(table(f/1 as quick), domain_error(table_option, quick)),
    raises(table(atom_length/2), permission_error(_, _, _)).

:- table named/1, changing/1.
:- dynamic step/2.
named(Atom) :- between(1, 50, N), atom_concat(only_in_a_table_, N, Atom).
changing(0).
changing(N) :- step(N, _).
changing(_) :- retractall(step(_, _)), abolish_all_tables, garbage_collect_atoms, fail.

check(tables_keep_their_atoms) :-
    forall(named(_), true),
    garbage_collect_atoms,
    forall(between(1, 50, N), atom_concat(another_, N, _)),
    forall(named(Atom), sub_atom(Atom, 0, _, _, only_in_a_table_)).
check(a_waiting_clause_may_be_erased) :-
    assertz((step(N, Go) :- Go = go, changing(M), M < 3, N is M + 1)),
    forall(between(1, 5, _), \+ step(_, stop)),
    gives(X, changing(X), [0, 1, 2, 3]),
    \+ current_table(changing(_), _).
