% Looking into tables: library(tables), library(wfs) and library(increval).

:- use_module(library(increval)).
:- use_module(library(tables)).
:- use_module(library(wfs)).

excused([set_pil_on/0, set_pil_off/0], "They do nothing.").

:- table upto/2, square/2, doubtful/1.
:- table (doubled/2, quadrupled/2) as incremental.
:- dynamic (datum/1) as incremental.

upto(N, X) :- between(1, N, X).

square(X, Y) :- Y is X * X.

doubtful(0) :- undefined.
doubtful(N) :- N > 0, M is N - 1, tnot(doubtful(M)).

doubled(X, Y) :- datum(X), Y is 2 * X.
quadrupled(X, Z) :- doubled(X, Y), Z is 2 * Y.

answers(N, Table, Return) :- all(upto(N, _)), get_call(upto(N, _), Table, Return).

squares(N) :- abolish_all_tables, forall(between(1, N, I), square(I, _)).

followed(N) :-
    abolish_all_tables,
    retractall(datum(_)),
    forall(between(1, N, I), ( assertz(datum(I)), quadrupled(I, _) )).

case(get_call/3, N, squares(N), get_call(square(N, _), _, _), constant(200)).
case(get_calls/3, N, squares(N), all(get_calls(square(_, _), _, _)), linear(200)).
case([get_returns/2, get_returns/3], N, answers(N, T, R), all(get_returns(T, R)), linear).
case(get_returns_and_tvs/3, N, answers(N, T, R), all(get_returns_and_tvs(T, R, _)), linear).
case(get_returns_and_dls/3, N, answers(N, T, R), all(get_returns_and_dls(T, R, _)), linear).
case(get_returns_for_call/2, N, answers(N, _, _), all(get_returns_for_call(upto(N, _), _)), linear).
case(get_residual/2, N, doubtful(N), get_residual(doubtful(N), _), constant(100)).
case(abolish_table_pred/1, N, fresh(squares(N)), abolish_table_pred(square/2), linear(200)).
case([abolish_table_call/1, abolish_table_call/2, abolish_table_subgoals/2], N, squares(N),
     (square(0, _), abolish_table_call(square(0, _))), constant(200)).
case(tfindall/3, N, true, tfindall(X, upto(N, X), _), linear).
case('t not'/1, true, 't not'(upto(0, 1))).
case(call_delays/2, true, call_delays(doubtful(3), _)).
case(call_residual_program/2, N, true, call_residual_program(doubtful(N), _), linear(20)).
case(delays_residual_program/2, N, call_delays(doubtful(N), C), delays_residual_program(C, _), linear(20)).
case(answer_residual/2, N, doubtful(N), answer_residual(doubtful(N), _), constant(100)).
case([incr_assert/1, incr_asserta/1, incr_assertz/1, incr_retract/1, incr_retractall/1], N, followed(N),
     (incr_assertz(datum(0)), quadrupled(0, _), incr_retract(datum(0))), constant(100)).
case(is_incremental_subgoal/1, N, followed(N), is_incremental_subgoal(doubled(N, _)), constant(100)).
case(incr_directly_depends/2, N, followed(N), all(incr_directly_depends(doubled(N, _), _)), constant(100)).
case(incr_trans_depends/2, N, followed(N), all(incr_trans_depends(doubled(N, _), _)), constant(100)).
case(incr_invalid_subgoals/1, N, (followed(N), retractall(datum(_))), incr_invalid_subgoals(_), n_log_n(100)).
case(incr_is_invalid/1, N, (followed(N), retractall(datum(_))), incr_is_invalid(doubled(N, _)), constant(100)).
case([incr_invalidate_call/1, incr_invalidate_calls/1], N, followed(N),
     (incr_invalidate_call(doubled(N, _)), quadrupled(N, _)), constant(100)).
case(incr_table_update/0, N, fresh((followed(N), retractall(datum(_)))), incr_table_update, linear(100)).
