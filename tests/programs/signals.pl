% Time limits and inference limits, against the set-up and the handler of setup_call_cleanup/3.

add(Step) :- nb_getval(open, Old), New is Old + Step, nb_setval(open, New).

spin(0) :- !.
spin(N) :- M is N - 1, spin(M).

opening(Work) :- add(1), spin(Work).
closing(Work) :- spin(Work), add(-1).

ending(exit, Work) :- setup_call_cleanup(opening(Work), true, closing(Work)).
ending(fail, Work) :- \+ setup_call_cleanup(opening(Work), fail, closing(Work)).
ending(cut, Work) :- setup_call_cleanup(opening(Work), member(_, [a, b]), closing(Work)), !.
ending(exception, Work) :- catch(setup_call_cleanup(opening(Work), throw(ball), closing(Work)), ball, true).
ending(nested, Work) :- setup_call_cleanup(ending(cut, Work), ending(fail, Work), ending(exit, Work)).
ending(no_set_up, Work) :- \+ setup_call_cleanup(( spin(Work), fail ), true, add(-1)).
ending(bad_set_up, Work) :- catch(setup_call_cleanup(( spin(Work), throw(ball) ), true, add(-1)), ball, true).

for_ever(Way, Work) :- ending(Way, Work), for_ever(Way, Work).

times_out(Seconds, Goal) :-
    catch(( call_with_time_limit(Seconds, Goal), fail ), time_limit_exceeded, true).

check(time_limit_never_parts_a_set_up_from_its_handler) :-
    forall(( member(Way, [exit, fail, cut, exception, nested, no_set_up, bad_set_up]),
             member(Work, [0, 3, 50000]),
             between(1, 8, _)
           ),
           ( nb_setval(open, 0), times_out(0.001, for_ever(Way, Work)), nb_getval(open, 0) )).

check(time_limit_waits_for_a_set_up_that_sleeps) :-
    nb_setval(open, 0),
    times_out(0.01, setup_call_cleanup(( sleep(0.05), add(2) ), ( repeat, fail ), add(-1))),
    nb_getval(open, 1).

check(time_limit_inside_a_handler_does_not_wait_for_it) :-
    nb_setval(open, 0),
    times_out(0.01, ( call_cleanup(true, ( times_out(0.05, ( repeat, fail )), add(1) )), repeat, fail )),
    nb_getval(open, 1).

check(atomic_goal_runs_to_its_end) :-
    nb_setval(open, 0),
    times_out(0.01, ( sig_atomic(( sleep(0.03), add(1) )), repeat, fail )),
    nb_getval(open, 1).

check(inference_limit_waits_for_a_handler_but_not_for_ever) :-
    forall(between(1, 60, Limit),
           (   nb_setval(open, 0),
               call_with_inference_limit(for_ever(cut, 3), Limit, inference_limit_exceeded),
               nb_getval(open, 0)
           )),
    call_with_inference_limit(setup_call_cleanup(spin(-1), true, true), 100, inference_limit_exceeded).

check(outer_inference_limit_waits_for_a_handler_that_has_its_own) :-
    nb_setval(open, 0),
    Handler = ( call_with_inference_limit(spin(500), 5000, !), add(1) ),
    call_with_inference_limit(( call_cleanup(true, Handler), spin(-1) ), 200, inference_limit_exceeded),
    nb_getval(open, 1).

check(loading_on_first_use_takes_no_inferences) :-
    call_with_inference_limit(( recorda(key, value), vertices([], _) ), 200, !),
    call_with_inference_limit(( empty_heap(_), spin(1000) ), 200, inference_limit_exceeded).
