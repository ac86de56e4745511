% Tables that follow their data, that share space, and that are limited.

:- dynamic edge/2, note/1, limit/1.
:- dynamic ignored/1 as opaque.
:- table (path/2, reaches_end/1, guarded/1, share/1, blind/1, defined/0, recalled/1) as incremental.

ran(Name) :- flag(Name, Count, Count + 1).
runs(Name, Goal, Count) :- flag(Name, _, 0), forall(Goal, true), flag(Name, Count, Count).

path(X, Y) :- ran(path), edge(X, Z), ( Y = Z ; path(Z, Y) ).
reaches_end(X) :- ran(end), path(X, Y), Y == end.

edges(Edges) :-
    abolish_all_tables,
    retractall(edge(_, _)),
    forall(member(X-Y, Edges), assertz(edge(X, Y))).

check(only_the_tables_that_used_a_clause_are_evaluated_again) :-
    edges([a-b, b-c, x-y]),
    runs(path, ( path(a, _) ; path(x, _) ), 5),
    assertz(note(unrelated)),
    assertz(edge(y, z)),
    runs(path, path(a, _), 0),
    runs(path, path(x, _), 3).
check(unchanged_answers_stop_the_spread_through_a_cycle) :-
    edges([a-b, b-a, b-c, c-end]),
    reaches_end(a),
    assertz(edge(c, end)),
    runs(path, runs(end, reaches_end(a), 0), 1).

guarded(Share) :- limit(N), N > 0, share(Share).
share(Share) :- limit(N), Share is 12 // N.

check(a_table_that_is_no_longer_used_is_not_evaluated) :-
    assertz(limit(3)),
    guarded(4),
    retract(limit(3)),
    assertz(limit(0)),
    \+ guarded(4).

blind(X) :- ignored(X).
defined :- current_predicate(later/0).
recalled(X) :- recorded(key, X).

check(an_opaque_predicate_is_not_followed) :-
    \+ blind(1), assertz(ignored(1)), \+ blind(1).
check(new_predicates_and_records_are_followed) :-
    \+ defined, assertz(later), defined,
    \+ recalled(1), recordz(key, 1), recalled(1).
check(a_reader_keeps_the_answers_that_it_began_with) :-
    edges([a-b, a-c]),
    findall(Y, ( path(a, Y), assertz(edge(a, Y-new)), once(path(a, _)) ), [b, c]).
check(a_long_chain_is_refreshed_without_recursion) :-
    findall(N-M, ( between(1, 20000, N), M is N + 1 ), Edges),
    edges(Edges),
    \+ chained(1),
    assertz(edge(20001, end)),
    chained(1).

:- table chained/1 as incremental.
chained(X) :- edge(X, Y), ( Y == end -> true ; chained(Y) ).

:- table asserted/1 as (dynamic, incremental).

check(a_dynamic_table_follows_its_own_clauses) :-
    \+ asserted(_), assertz(asserted(1)), findall(X, asserted(X), [1]).

:- table total/3, suffix/1.
total(_, 0, 0).
total(Array, N, Sum) :- N > 0, M is N - 1, total(Array, M, Rest), arg(N, Array, X), Sum is Rest + X.
suffix([]).
suffix([_|Xs]) :- suffix(Xs).

space_of(Goal, Bytes) :-
    abolish_all_tables,
    call(Goal),
    statistics(table_space_used, Bytes).

check(subgoals_share_a_large_argument) :-
    numlist(1, 1000, Numbers),
    Array =.. [a|Numbers],
    space_of(total(Array, 1000, 500500), First),
    First < 2000000,
    space_of(suffix(Numbers), Second),
    Second < 2000000,
    current_table(suffix(Numbers), complete).
check(packed_subgoals_are_told_apart_and_given_back) :-
    set_random(seed(1)),
    abolish_all_tables,
    findall(List, ( between(1, 60, _), findall(X, ( between(1, 90, _), random_member(X, [a, "s", 1.5, f(_)]) ), List) ), Lists),
    forall(member(List, Lists), total(List, 0, _)),
    findall(List, current_table_of(total(List, 0, _)), Found),
    maplist([Terms, Keys]>>( maplist(variant_sha1, Terms, Hashes), msort(Hashes, Keys) ), [Lists, Found], [Same, Same]).
check(abolishing_gives_all_the_space_back) :-
    space_of(true, Before),
    edges([a-b, b-a]),
    forall(path(_, _), true),
    numlist(1, 300, Numbers),
    suffix(Numbers),
    space_of(true, Before).

:- table fixed_fact/1.
fixed_fact(1).

check(only_the_tables_that_do_not_follow_their_data_are_abolished) :-
    edges([a-b]),
    forall(( path(_, _) ; fixed_fact(_) ), true),
    abolish_nonincremental_tables,
    current_table(path(_, _), _),
    \+ current_table(fixed_fact(_), _).

current_table_of(Goal) :- current_table(Any, _), Any = Goal.

check(a_pattern_abolishes_only_its_matches_with_or_without_an_index) :-
    abolish_all_tables,
    forall(between(1, 200, N), total(N, 0, _)),
    forall(between(1, 100, N), ( Even is 2 * N, abolish_table_subgoals(total(Even, _, _)) )),
    total(2, 0, _),
    abolish_table_subgoals(total(3, 1, _)),
    aggregate_all(count, current_table_of(total(_, _, _)), 101).

:- table shrinking/1 as subgoal_abstract(2).
:- table growing/1 as answer_abstract(2).
:- table counting/1.
shrinking(X) :- shrinking(s(X)).
shrinking(s(s(s(s(z))))).
growing(z).
growing(s(X)) :- growing(X).
counting(N) :- between(1, 5, N).

with_flags(Flags, Goal) :-
    abolish_all_tables,
    findall(Name-Old, ( member(Name-_, Flags), current_prolog_flag(Name, Old) ), Before),
    setup_call_cleanup(set_flags(Flags), once(Goal), set_flags(Before)).
set_flags(Flags) :- forall(member(Name-Value, Flags), set_prolog_flag(Name, Value)).

check(a_large_call_trips_the_wire_or_is_made_general) :-
    raises(shrinking(z), resource_error(tripwire(max_table_subgoal_size, _))),
    with_flags([max_table_subgoal_size_action-abstract], ( shrinking(z), \+ shrinking(s(s(s(s(s(z)))))) )).
check(a_large_answer_trips_the_wire_or_is_dropped_or_undefined) :-
    raises(growing(_), resource_error(tripwire(max_table_answer_size, _))),
    with_flags([max_table_answer_size_action-fail], findall(X, growing(X), [z, s(z), s(s(z))])),
    with_flags([max_table_answer_size_action-bounded_rationality],
               ( findall(X-C, call_delays(growing(X), C), [_-true, _-true, _-true, Last-Condition]),
                 Last-Condition =@= s(s(Y))-growing(s(s(Y)))
               )).
check(the_flag_limits_the_answers_of_all_tables) :-
    with_flags([max_answers_for_subgoal-3], raises(counting(_), resource_error(tripwire(max_answers_for_subgoal, _)))),
    with_flags([max_answers_for_subgoal-5], findall(N, counting(N), [1, 2, 3, 4, 5])),
    with_flags([max_answers_for_subgoal-2, max_answers_for_subgoal_action-bounded_rationality],
               ( findall(N, counting(N), Answers), Answers =@= [1, 2, _] )),
    raises(set_prolog_flag(max_answers_for_subgoal_action, shrug), domain_error(flag_value, _)).

:- table endless/1 as subsumptive.
endless(X) :- endless(f(X)).
endless(f(f(a))).

check(an_incomplete_general_table_serves_its_instances) :-
    abolish_all_tables,
    setof(X, endless(X), [a, f(a), f(f(a))]),
    endless(f(a)),
    aggregate_all(count, current_table_of(endless(_)), 1).

:- table own_negation/0, conditional/1, harmless/1, cheapest(min), blocker/0, careful/1, zero/1.
own_negation :- \+ own_negation.
conditional(X) :- ( conditional(Y), Y == 1 -> X = 2 ; X = 1 ).
harmless(1) :- \+ ( harmless(X), X == 2 ).
cheapest(5).
cheapest(1) :- tnot(blocker).
blocker :- cheapest(X), X > 9.
careful(X) :- member(X, [0, 2]), tnot(zero(X)), _ is 1 // X.
zero(X) :- careful(_), fail ; X =:= 0, tnot(blocked_by(X)).
:- table blocked_by/1.
blocked_by(_) :- careful(none).

check(a_condition_that_waits_is_right_or_an_error_that_names_tnot) :-
    catch(own_negation, error(permission_error(negate, incomplete_table, own_negation), context(_, Advice)), true),
    sub_atom(Advice, _, _, _, 'tnot/1'),
    raises(conditional(_), permission_error(negate, incomplete_table, conditional(_))),
    findall(X, harmless(X), [1]).
check(an_answer_mode_takes_a_negation_that_is_resolved) :-
    findall(X-Condition, call_delays(cheapest(X), Condition), [1-true]).
check(a_negation_that_can_be_decided_is_not_delayed) :-
    findall(X, careful(X), [2]).
