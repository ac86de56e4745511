% options: --stack-limit=32m
% What the collector must keep, what it must free, and what happens at the limit.

litter(0) :- !.
litter(N) :- length(_, 100), M is N - 1, litter(M).

collected :- litter(2000), garbage_collect, litter(10).

% The values that a dropped trail entry kept go at the next collection.
stack_use(Bytes) :- garbage_collect, garbage_collect, statistics(stack, Bytes).

sample(f(X, [1.5, "text", 36893488147419103232|Tail], X, Tail)).

check(keeps_every_kind_of_cell) :- sample(A), collected, sample(B), A =@= B.
check(keeps_a_variable_whose_term_is_dead) :- functor(T, f, 50), arg(25, T, X), collected, X = 1, X == 1.
check(keeps_the_order_of_variables) :-
    length(Xs, 50), msort(Xs, Before), collected, msort(Xs, After), Before == After.
check(keeps_cycles) :- X = f(X, Y), collected, X = f(Z, Y), Z == X.
check(undoes_bindings_made_before_it) :- T = f(X), ( X = g(_), collected, fail ; T = f(Y), var(Y) ).
check(undoes_assignments_made_before_it) :-
    T = f(old(1.5)), ( setarg(1, T, new), collected, setarg(1, T, newer), collected, fail ; T == f(old(1.5)) ).
check(old_cell_can_lead_to_a_young_one) :- T = f(X), collected, sample(X), litter(5000), sample(Y), T =@= f(Y).
check(keeps_what_another_branch_needs) :- sample(A), ( collected, fail ; sample(B), A =@= B ).
check(lasting_assignment_outlives_backtracking) :-
    T = f(none),
    forall(between(1, 5, N), ( nb_setarg(1, T, g(N, "s")), litter(1000) )),
    collected,
    T == f(g(5, "s")).
check(keeps_global_variables) :- sample(A), nb_setval(kept, A), collected, nb_getval(kept, B), A =@= B.
check(keeps_attributes) :- put_attr(X, user, f(Y, 1.5)), collected, get_attr(X, user, A), A == f(Y, 1.5).
check(runs_inside_a_routine) :-
    sample(A), format(string(Text), "~@~q", [collected, A]), term_string(B, Text), A =@= B.

check(garbage_does_not_reach_the_limit) :- litter(100000).
check(assignments_in_a_loop_leave_nothing) :- T = f(0), ( true ; fail ), assign(T, 300000), stack_use(Bytes), Bytes < 200000.
check(catch_in_a_loop_leaves_nothing) :- catches(100000), stack_use(Bytes), Bytes < 200000.

assign(_, 0) :- !.
assign(T, N) :- setarg(1, T, g(N)), M is N - 1, assign(T, M).

catches(0) :- !.
catches(N) :- catch(( N mod 2 =:= 0 -> throw(even) ; true ), even, true), M is N - 1, catches(M).

deeper(N) :- M is N + 1, deeper(M), atom(N).
longer(List) :- longer([x|List]), List = [].
wider :- ( wider ; true ).

overflows(Goal) :- raises(Goal, resource_error(_)), numlist(1, 100000, List), length(List, 100000).

check(frames_overflow) :- overflows(deeper(0)).
check(copies_overflow) :- overflows(longer([])).
check(records_overflow) :- overflows(wider).
check(answers_overflow) :- overflows(findall(X, between(1, inf, X), _)).
check(one_request_overflows) :- overflows(length(_, 100000000000)), overflows(_ is 7 ** (10 ** 12)).

% Atoms and code.

:- dynamic kept/1, rule_of/1.

numbered(Prefix, N, Atom) :- atomic_list_concat([Prefix, N], Atom).

check(unused_atoms_are_freed) :-
    numbered(clause, 1, A), assertz(kept(A)), numbered(stack, 2, B),
    statistics(atoms, Before),
    findall(C, ( between(1, 20000, N), numbered(passing, N, C), N =:= 7, garbage_collect_atoms ; garbage_collect_atoms, fail ), [Bagged]),
    statistics(atoms, After),
    After - Before < 1000,
    kept(Kept), atom_length(Kept, 7), numbered(stack, 2, B), numbered(passing, 7, Bagged).

check(erased_clause_runs_to_its_end) :-
    assertz((rule_of(X) :- ( nonvar(X) -> true ; retractall(rule_of(_)), churn, atom_length(four, X) ))),
    forall(between(1, 5, _), rule_of(warm)),
    rule_of(4).

churn :-
    forall(between(1, 3000, N),
           ( assertz((kept(N) :- atom(N) ; true)), forall(between(1, 4, _), kept(N)), retract((kept(N) :- _)) )),
    garbage_collect_atoms.
