% library(defeasible): known answers, the language, and programs that must not take long.

:- use_module(library(defeasible)).

with(Clauses, Goal) :-
    setup_call_cleanup(maplist(delp_add, Clauses),
                       once(Goal),
                       ( maplist(delp_remove, Clauses), delp_preference(specificity) )).

answers(Pairs) :-
    forall(member(Literal-Expected, Pairs), gives(A, delp_answer(Literal, A), [Expected])).

warranted(Template, Literal, Expected) :-
    gives(Sorted, setof(Template, delp_warranted(Literal), Sorted), [Expected]).

warns(Goal, Expected) :-
    setup_call_cleanup(asserta(( message_hook(delp_idle_priority(_, _, Flaw), warning, _) :-
                                     recordz(flaw, Flaw) ), Hook),
                       once(Goal),
                       erase(Hook)),
    findall(Each, ( recorded(flaw, Each, Record), erase(Record) ), Flaws),
    ( subsumes_term(Expected, Flaws) -> true ; throw(warned(Flaws)) ).

birds([chicken(tina), (bird(X) <- chicken(X)), (flies(X) -< bird(X)), (~flies(X) -< chicken(X))]).

nixon([ quaker(nixon), republican(nixon), (faith:pacifist(X) -< quaker(X)),
        (party: ~pacifist(X) -< republican(X))
      ]).

check(the_more_specific_rule_wins) :-
    birds(Birds),
    with(Birds,
         (   answers([flies(tina)-no, ~flies(tina)-yes, flies(bo)-undecided, swims(tina)-unknown]),
             with([scared(tina), (flies(X) -< chicken(X), scared(X))], answers([flies(tina)-yes]))
         )).
check(equal_rules_block_each_other) :-
    nixon(Nixon),
    with(Nixon, answers([pacifist(nixon)-undecided, ~pacifist(nixon)-undecided])).
check(runways) :-
    with([ (aterrizar(pista(X)) -< libre(pista(X))), (~aterrizar(pista(X)) <- ocupada(pista(X))),
           (~aterrizar(pista(X)) -< reparacion(pista(X))), (ocupada(pista(dos)) <- true),
           (aterrizar(pista(dos)) -< true), (libre(pista(uno)) -< true),
           (aterrizar(pista(tres)) -< true), (reparacion(pista(uno)) <- true)
         ],
         answers([aterrizar(pista(tres))-yes, aterrizar(pista(dos))-no, aterrizar(pista(uno))-no])).
check(arguments_and_trees) :-
    birds(Birds),
    Flies = [(flies(tina) -< bird(tina))],
    Walks = [(~flies(tina) -< chicken(tina))],
    with(Birds,
         (   gives(L-R, delp_argument(L, R),
                   [bird(tina)-[], chicken(tina)-[], ~flies(tina)-Walks, flies(tina)-Flies]),
             gives(T, delp_tree(flies(tina), T),
                   [tree(flies(tina), Flies, defeated,
                         [proper-tree(~flies(tina), Walks, undefeated, [])])]),
             warranted(X, ~X, [flies(tina)])
         )).
check(no_stray_backtrack_points) :-
    birds(Birds),
    with(Birds,
         (   det(delp_answer(flies(tina), _)),
             det(delp_warranted(~flies(_))),
             det(delp_argument(flies(_), _)),
             det(delp_tree(flies(tina), _)),
             det(delp_add((a -< b))),
             det(delp_remove((a -< b))),
             \+ delp_remove((a -< b))
         )).

% Preferences.

longer(argument(_, Rules), argument(_, Others)) :-
    length(Rules, More),
    length(Others, Fewer),
    More > Fewer.

check(priorities_are_transitive) :-
    nixon(Nixon),
    with([faith > custom, custom > party|Nixon],
         (   warns(answers([pacifist(nixon)-undecided]), [unconsulted(_), unconsulted(_)]),
             delp_preference(priorities),
             answers([pacifist(nixon)-yes]),
             raises(delp_add(party > faith), delp_priority_cycle(party, faith))
         )).
check(the_first_criterion_that_decides) :-
    with([a, b, (low:p -< a, b), (high: ~p -< a), high > low, (q -< a, b), (~q -< a)],
         (   delp_preference([priorities, specificity]),
             answers([p-no, q-yes]),
             delp_preference([specificity, priorities]),
             answers([p-yes, q-yes])
         )).
check(a_priority_between_rules_holds_for_the_instances_that_it_names) :-
    with([ use_criterion(rules_priorities), q(1, a), r(1, a), q(2, a), r(2, b), q(3, a), r(3, b),
           (p(X) -< q(X, _)), (~p(X) -< r(X, _)), (p(X) -< q(X, Y)) > (~p(X) -< r(X, Y)),
           has_priority((~p(3) -< r(3, b)), (p(3) -< q(3, c)))
         ],
         warns(answers([p(1)-yes, p(2)-undecided, p(3)-undecided]), [])).
check(a_chain_of_priorities_through_labels_and_rules) :-
    with([ a, (top:p -< a), (middle:q -< a), (~p -< a), top > (q -< a), middle > (~p -< a),
           use_criterion(rules_priorities)
         ],
         (   answers([p-yes]),
             raises(delp_add((~p -< a) > top), delp_priority_cycle((~p -< a), top)),
             raises(delp_add((p -< a) > top), delp_priority_cycle(_, _))
         )).
check(a_chain_of_priorities_must_end) :-
    raises(delp_add((p(X) -< q) > (p(s(X)) -< q)), delp_priority_cycle(_, _)),
    raises(delp_add((p(X, Y) -< q) > (p(Y, X) -< q)), delp_priority_cycle(_, _)).
check(a_label_that_closes_a_cycle) :-
    with([use_criterion(priorities), a, one > (~p -< a), two > one, (one:p -< a), (two: ~p -< a)],
         warns(answers([p-undecided]), [circular])).
check(a_priority_that_loses_its_rule) :-
    with([use_criterion(priorities), a, (one:p -< a), one > two],
         (   with([(two: ~p -< a)], warns(answers([p-yes]), [])),
             delp_preference(priorities),
             warns(answers([p-yes, p-yes]), [no_label(two)])
         )).
check(criteria_count_in_the_order_of_their_use) :-
    Rules = [a, b, (p -< a, b), (~p -< a), (~p -< a) > (p -< a, b)],
    with([use_criterion(rules_priorities), use_criterion(more_specific)|Rules], answers([p-no])),
    with([use_criterion(more_specific), use_criterion(rules_priorities)|Rules], answers([p-yes])).
check(has_priority_without_a_rule_is_a_literal) :-
    with([has_priority(bus, car), (first(X) -< has_priority(X, _))], warranted(Y, first(Y), [bus])).
check(a_closure_as_criterion) :-
    with([a, (b -< a), (p -< b), (~p -< a)],
         ( answers([p-no]), delp_preference(longer), answers([p-yes]) )).

% Bodies.

check(default_negation) :-
    with([ road(a), road(b), road(c), road(d), busy(b), jam(c), jam(d), cleared(d),
           (busy(X) -< jam(X)), (~busy(X) -< jam(X), cleared(X)), (cross(X) -< not busy(X), road(X))
         ],
         warranted(Y, cross(Y), [a, d])).
check(assuming_not_what_is_derived) :-
    with([(p -< not p), (q -< true), (r -< q, not q), (a -< not b), (b -< not a)],
         answers([p-undecided, q-yes, r-undecided, a-undecided])).
check(a_strict_rule_with_an_assumption) :-
    with([ person(a), person(b), guilty(b), suspect(a),
           (free(X) <- person(X), not guilty(X)), (~free(X) -< suspect(X))
         ],
         answers([free(a)-yes, free(b)-undecided])).
check(naf_asks_for_a_derivation) :-
    with([a, (p -< true), (~p -< a), (q -< naf p), (r -< not p), (s -< naf (a, t(_)))],
         answers([p-no, q-undecided, r-yes, s-yes, t(1)-undecided])).
check(naf_inside_recursion) :-
    with([even(0), (even(N) <- N > 0, M is N - 1, naf even(M))],
         answers([even(40)-yes, even(41)-undecided])).
check(lists_and_arithmetic) :-
    with([ member(X, [X|_]), (member(X, [_|Xs]) <- member(X, Xs)), sum([], 0),
           (sum([X|Xs], S) <- sum(Xs, R), S is R + X), cart(ann, [30, 80]), cart(bob, [5, 200]),
           cart(cy, [9]), (free(P) -< cart(P, Xs), sum(Xs, S), S >= 100),
           (~free(P) -< cart(P, Xs), sum(Xs, S), member(X, Xs), X > 150)
         ],
         answers([free(ann)-yes, free(bob)-no, free(cy)-undecided])).
check(call_and_braces) :-
    with([ a, (p -< a), goal(p), goal(~q), goal((a, 1 < 2)), (holds(G) <- goal(G), call(G)),
           (~holds(p) -< true), (small(N) -< {between(1, 3, N), !}), (small(9) -< fail)
         ],
         ( warranted(H, holds(H), [p, (a, 1 < 2)]), warranted(M, small(M), [1]) )).
check(a_query_inside_a_rule) :-
    nixon(Nixon),
    with([(open(X) -< quaker(X), {delp_answer(pacifist(X), undecided)})|Nixon],
         warranted(Y, open(Y), [nixon])).
check(names_of_built_ins) :-
    with([ atom(1), halt, length(a, b), false, (write(X) -< atom(X), halt, false),
           (~write(X) -< atom(X)), (solve(a, b, c) -< length(a, b)), (call(a, b) -< true)
         ],
         answers([ write(1)-yes, atom(a)-undecided, solve(a, b, c)-yes, call(a, b)-yes, nl-unknown
                 ])).

% Conflicts through strict rules.

check(a_conflict_outside_the_derivation) :-
    with([x, (a -< x), (b -< x), (goal -< a, b), (c <- a, b), (~c -< x)],
         answers([a-yes, b-yes, goal-undecided])).
check(a_strict_head_that_its_body_leaves_open) :-
    with([cloud, bird(tw), (storm -< cloud), (~flies(_) <- storm), (flies(X) -< bird(X))],
         answers([storm-undecided, flies(tw)-undecided])).
check(strict_rules_with_no_end_of_consequences) :-
    with([(on(0) -< true), (on(s(T)) <- on(T)), cut, (~on(s(s(s(s(s(s(s(0)))))))) -< cut)],
         answers([on(0)-undecided, on(s(0))-undecided])).
check(an_infinite_strict_part) :-
    with([even(0), (even(s(s(X))) <- even(X)), (~even(s(X)) <- even(X))],
         answers([even(s(s(0)))-yes, even(s(s(s(0))))-no])).

% Errors.

check(a_contradiction_is_refused_and_leaves_nothing) :-
    with([a, b, (p <- a), (~a <- c)],
         (   raises(delp_add((~p <- b)), delp_contradiction(p, [(p <- a)-_, a-_], [(~p <- b)-_, b-_])),
             raises(delp_add(~p), delp_contradiction(p, _, [~p-_])),
             raises(delp_add(c), delp_contradiction(a, _, _)),
             answers([p-yes, c-undecided]),
             \+ delp_remove((~p <- b))
         )).
check(rules_that_are_not_ground) :-
    with([(p(_) -< true), (q(X) -< naf r(X), r(X)), (s(X) -< X > 1), r(1), (t -< _)],
         (   answers([p(1)-yes, q(1)-undecided, s(2)-yes]),
             forall(member(L, [p(_), q(_), s(_), t]),
                    raises(delp_warranted(L), instantiation_error))
         )).
check(bad_arguments) :-
    raises(delp_answer(p(_), _), instantiation_error),
    raises(delp_answer(3, _), type_error(literal, 3)),
    raises(delp_warranted((a, b)), type_error(literal, _)),
    raises(delp_add(_), instantiation_error),
    raises(delp_add((a -< b ; c)), delp_malformed(literal, (b ; c))),
    raises(delp_preference(nonsense), domain_error(_, nonsense)),
    raises(delp_listing(p), type_error(predicate_indicator, p)).
check(an_exception_leaves_nothing_behind) :-
    with([a, (p -< a, {throw(ball)}), (q -< a)],
         (   catch(( delp_answer(p, _), fail ), ball, true),
             answers([q-yes]),
             \+ defeasible_derivation:node(_, _)
         )).

% Each of these has far too many derivations, arguments or lines to list.

quickly(Template, Generator, Clauses, Goal) :-
    findall(Template, Generator, All, Clauses),
    with(All, call_with_inference_limit(Goal, 5000000, Result)),
    Result \== inference_limit_exceeded.

link(Count, From, To) :-
    between(1, Count, From),
    between(1, Count, To),
    From \== To.

check(left_recursion_in_a_dense_graph) :-
    quickly(edge(A, B), link(12, A, B),
            [ (path(X, Y) -< edge(X, Y)), (path(X, Z) -< path(X, Y), edge(Y, Z)), closed(5),
              (~path(1, Y) -< closed(Y))
            ],
            (   answers([path(1, 4)-yes, path(1, 5)-undecided]),
                aggregate_all(count, delp_warranted(path(2, _)), 12),
                aggregate_all(count, limit(30, delp_argument(path(1, 2), _)), 30)
            )).
check(a_priority_over_every_path) :-
    quickly(edge(A, B), link(12, A, B),
            [ up(1), down(5), (spread:up(Y) -< up(X), edge(X, Y)), (fault: ~up(X) -< down(X)),
              fault > spread
            ],
            ( delp_preference(priorities), answers([up(4)-yes, up(5)-no]) )).
check(every_path_through_one_broken_place) :-
    Spread = (up(Y) -< up(X), edge(X, Y)),
    forall(member(Rules,
                  [ [Spread, edge(5, far), (~up(X) -< down(X))],
                    [Spread, edge(5, far), (~up(X) <- down(X))],
                    [Spread, (edge(5, far) -< up(1)), (~edge(5, far) -< up(1), down(5))],
                    [(up(Y) -< up(X), edge(X, Y), not cut(X)), edge(5, far), (cut(X) -< down(X))]
                  ]),
           quickly(edge(A, B), link(12, A, B), [up(1), down(5)|Rules],
                   answers([up(far)-undecided]))).
check(strict_recursion_over_one_presumption) :-
    quickly(edge(A, B), link(12, A, B),
            [test, (ill(1) -< test), (ill(Y) <- ill(X), edge(X, Y)), (~ill(7) -< test)],
            (   answers([ill(7)-undecided]),
                gives(R, delp_argument(ill(9), R), [[(ill(1) -< test)]])
            )).
check(a_game_of_assumptions) :-
    quickly(move(A, B), ( between(0, 59, A), between(1, 3, Step), B is A + Step, B =< 60 ),
            [(win(X) -< move(X, Y), not win(Y))],
            answers([win(0)-undecided, win(1)-yes])).
check(a_ladder_of_alternatives) :-
    quickly((p(B) -< p(A), way(Side)), ( between(1, 40, B), A is B - 1, member(Side, [l, r]) ),
            [p(0), way(l), way(r), x, (~p(40) -< p(0), way(l), way(r), x), (~p(39) -< true)],
            answers([p(39)-yes, p(40)-no])).
check(a_long_strict_chain) :-
    quickly((p(B) <- p(A)), ( between(1, 300, B), A is B - 1 ),
            [a, b, (p(0) -< a), (~p(300) -< a, b)],
            answers([p(0)-undecided, p(300)-no])).
check(each_addition_to_a_chain_is_checked_on_its_own) :-
    forall(member(Step, [1, -1]),
           (   findall((p(B) <- p(A)), ( between(1, 2000, A), B is A + Step ), Rules),
               call_with_inference_limit(with([~q|Rules], true), 2000000, Result),
               Result \== inference_limit_exceeded
           )).
check(many_rules_on_each_side) :-
    quickly(Fact, ( between(1, 200, N), member(Fact, [for(N), against(N)]) ),
            [(p -< for(_)), (~p -< against(_))],
            answers([p-undecided])).
check(an_exception_to_each_of_many_rules) :-
    quickly(Fact, ( between(1, 14, N), member(Fact, [sign(N), excuse(N)]) ),
            [(p -< sign(_)), (~p -< sign(X), excuse(X))],
            answers([p-undecided])).
check(a_tower_of_exceptions) :-
    quickly(Clause,
            (   between(1, 40, N),
                M is N - 1,
                ( N mod 2 =:= 0 -> Head = p ; Head = ~p ),
                member(Clause, [(kind(M) <- kind(N)), (Head -< kind(N))])
            ),
            [kind(40)],
            answers([p-yes])).
