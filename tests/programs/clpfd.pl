% library(clpfd) at its edges.

:- use_module(library(clpfd)).

sum_of([], Sum, Sum).
sum_of([X|Xs], Sum0, Sum) :- sum_of(Xs, X + Sum0, Sum).

:- table step/1.
step(0).
step(N) :- N #= M + 1, N #< 4, step(K), M = K.

check(an_endless_propagation_can_be_stopped) :-
    catch(call_with_time_limit(0.05, ( [X, Y] ins 0..1000000000000, X #> Y, Y #> X )), Ball, true),
    Ball == time_limit_exceeded.
check(growing_bounds_come_to_an_end) :-
    X * X #< X rem _,
    A #> 1, B #= A * A, A #> B,
    P #= 2 ^ Q, Q #> P.
check(a_value_too_large_is_an_error) :-
    raises(( _ #= 7 ^ X, X is 10 ** 15 ), resource_error(_)).
check(a_deep_expression) :-
    length(Xs, 20000),
    Xs ins 0..1,
    sum_of(Xs, 0, Sum),
    Sum #= 20000,
    sum_list(Xs, 20000).
check(a_cyclic_expression) :-
    X = X + 1,
    raises(_ #= X, representation_error(acyclic_term)).
check(constraints_survive_collection) :-
    Xs = [X, Y, Z], Xs ins 1..3, all_distinct(Xs), Big is 10 ** 30, W #= X * Big + Y,
    Expected is 3 * Big + 1,
    gives(W-Z, ( member(X, [1, 3]), garbage_collect, Y #\= 2, garbage_collect, W #> Big + 3 ), [Expected-2]).
check(several_bindings_at_once) :-
    element(I, [1, 2], V), [X, Y] ins 1..3, X #< Y,
    \+ V-I = 1-7,
    \+ X-Y = 1-9,
    raises(X-Y = 1-a, type_error(integer, a)).
check(joining_with_another_kind_of_variable) :-
    freeze(F, Woken = true), X in 1..3, X #> Y, X = F, Y = 2,
    Woken-X == true-3.
check(a_copy_has_each_constraint_once) :-
    X #< Y, copy_term(X-Y, Copy), copy_term(Copy, _, [_]).
check(constraints_wait_with_a_tabled_call) :-
    gives(N, ( step(K), N = K ), [0, 1, 2, 3]).
check(unbounded_variables_lose_the_values_that_others_need) :-
    [X, Y] ins 1..2, all_distinct([X, Y, Z]), fd_dom(Z, inf..0 \/ 3..sup).
check(a_task_keeps_others_out) :-
    X in 0..20, serialized([X, 5], [2, 3]), fd_dom(X, 0..3 \/ 8..20).
check(no_records_are_left) :-
    det(X in 1..3), det(X #\= 2), det(all_distinct([X, _])), det(X #= 1 #\/ _ #= 2), det(zcompare(_, X, _)),
    det(transpose([[1], [2]], _)), det(global_cardinality([X], [1-_, 3-_])), det(X = 1).
check(errors_name_the_comparison) :-
    catch(_ #< a, error(_, context(Name, _)), true),
    Name == (#<)/2.
check(with_the_occurs_check) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, true),
                       ( X #= Y + 1, Y #> 2, X #< 5 ),
                       set_prolog_flag(occurs_check, false)),
    X == 4.
