% Making, asking and dropping tables.

:- table square/2, upto/2, even/1, best(_, max).

square(X, Y) :- Y is X * X.

upto(_, 0).
upto(N, Y) :- upto(N, X), X < N, Y is X + 1.

even(0).
even(N) :- N > 0, M is N - 1, tnot(even(M)).

best(N, X) :- between(1, N, X).

squares(N) :- abolish_all_tables, forall(between(1, N, I), square(I, _)).

case((table)/1-calls, N, fresh(abolish_all_tables), forall(between(1, N, I), square(I, _)), linear(200)).
case((table)/1-answers, N, fresh(abolish_all_tables), all(upto(N, _)), linear(200)).
case((table)/1-moded, N, fresh(abolish_all_tables), best(N, _), linear).
case((table)/1-complete, N, squares(N), square(N, _), constant(200)).
case([(table)/1, untable/1], dynamic(brief/1), (table(brief/1), untable(brief/1))).
case(tnot/1, N, fresh(abolish_all_tables), even(N), linear(100)).
case(current_table/2, N, squares(N), current_table(square(N, _), _), constant(200)).
case(abolish_all_tables/0, N, fresh(squares(N)), abolish_all_tables, linear(200)).
case(abolish_module_tables/1, N, fresh(squares(N)), abolish_module_tables(user), linear(200)).
case(abolish_table_subgoals/1, N, squares(N), (square(0, _), abolish_table_subgoals(square(0, _))), constant(200)).
case(abolish_private_tables/0, N, fresh(squares(N)), abolish_private_tables, linear(200)).
case(abolish_shared_tables/0, true, abolish_shared_tables).
case([abolish_nonincremental_tables/0, abolish_nonincremental_tables/1], N, fresh(squares(N)),
     abolish_nonincremental_tables, linear(200)).
case(not_exists/1, N, fresh(abolish_all_tables), forall(between(1, N, I), not_exists(I = 0)), linear(200)).
case(tabled_call/1, N, fresh(abolish_all_tables), all(tabled_call(between(1, N, _))), linear).
case([undefined/0, answer_count_restraint/0, radial_restraint/0], true, undefined).
case(size_abstract_term/3, N, tree(N, T), size_abstract_term(N, T, _), linear).
