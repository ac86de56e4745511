% Cut, conditions, exceptions, clean-up handlers and woken goals.
% also traced

digit(1). digit(2). digit(3).

first_large(X) :- digit(X), ( X > 1 -> ! ; fail ).
first_large(none).

check(cut_in_a_branch_cuts_the_clause) :- gives(X, first_large(X), [2]).
check(cut_in_a_condition_is_local) :- gives(X-Y, ( digit(X), ( digit(Y), ! -> true ) ), [1-1, 2-1, 3-1]).
check(call_is_opaque) :- gives(X, ( digit(X), call(!) ), [1, 2, 3]).
check(called_body_has_its_own_cut) :- Body = ( digit(X), ! ; X = late ), gives(X, Body, [1]).
check(soft_cut_keeps_answers) :- gives(X, ( digit(X) *-> true ; X = none ), [1, 2, 3]).
check(soft_cut_takes_else) :- gives(X, ( fail *-> true ; X = none ), [none]).
check(call_adds_arguments) :- call(call, call(atom_length), abc, 3), call(',', true, digit(2)).
check(bad_body_is_refused_whole) :- Body = (throw(ran), 1), raises(call(Body), type_error(callable, Body)).
check(unknown_procedure) :- raises(call(no_such, 1), existence_error(procedure, no_such/1)).

% Choosing a clause.

sign_of(X, negative) :- X < 0.
sign_of(X, zero) :- X =:= 0.
sign_of(X, positive) :- X > 0.

colour(apple, red). colour(sky, blue). colour(grass, green).

kind(X, atom) :- atom(X).
kind(X, number) :- number(X).
kind([_|_], list).

check(leading_comparison_leaves_no_record) :-
    untraced(( det(sign_of(-4, negative)), det(sign_of(0, S)) )),
    S == zero.
check(comparison_of_other_numbers) :- gives(S, sign_of(1 - 2.5, S), [negative]).
check(comparison_raises_when_reached) :- raises(sign_of(_, _), instantiation_error), \+ sign_of(a, other).
check(any_argument_selects) :- det(colour(apple, _)), det(colour(_, red)).
check(type_test_selects) :- untraced(( det(kind(a, _)), det(kind(1, _)) )).
check(type_test_sees_head_binding) :- gives(X, kind(X, X), [atom]).

% Exceptions.

check(ball_is_copied_and_bindings_undone) :-
    catch(( X = 1, throw(ball(X, Y, Y)) ), ball(A, B, C), true),
    var(X), A == 1, B == C, B \== Y.
check(finished_catch_does_not_catch) :-
    catch(( catch(digit(_), _, Where = inner), throw(late) ), late, Where = outer),
    Where == outer.
check(catch_is_resumed_on_backtracking) :-
    gives(X, catch(( digit(X), ( X =:= 3 -> throw(three) ; true ) ), three, X = caught), [1, 2, caught]).
check(catch_leaves_no_record) :- det(catch(true, _, true)).
check(exception_drops_inner_answers) :-
    gives(Xs, ( digit(Last), catch(findall(X, ( digit(X), ( X > Last -> throw(over) ; true ) ), Xs), over, Xs = over) ),
          [over, over, [1, 2, 3]]).
check(abort_passes_a_general_catch) :-
    catch(catch(abort, _, nb_setval(recovered, true)), '$aborted', Passed = true),
    Passed == true,
    nb_getval(recovered, true).

% Clean-up handlers.

:- dynamic event/1.

note(Event) :- assertz(event(Event)).
events(Expected) :- gives(Event, retract(event(Event)), Expected).
watched(Goal) :- setup_call_catcher_cleanup(true, Goal, Cause, note(Cause)).

check(cleanup_at_exit) :- watched(true), note(next), events([exit, next]).
check(cleanup_at_failure) :- \+ watched(fail), events([fail]).
check(cleanup_at_cut) :- watched(digit(X)), note(X), !, note(next), events([1, !, next]).
check(cleanup_at_commit_keeps_registers) :-
    Kept = f(Y), ( watched(digit(X)), X > 1 -> Y = X ; Y = none ), Kept == f(2), events([!]).
check(cleanup_at_exception) :- catch(watched(throw(ball)), ball, note(caught)), events([exception(ball), caught]).
check(cleanup_does_not_revive_a_finished_catch) :-
    catch(( catch(watched(digit(_)), _, note(wrong)), throw(ball) ), ball, true),
    events([external_exception(ball)]).
check(raising_handler_does_not_stop_others) :-
    catch(once(watched(call_cleanup(digit(_), throw(inner)))), inner, note(caught)),
    events([!, caught]).

% Attributed variables wake before anything can see that they were bound.

attr_unify_hook(Goal, _) :- call(Goal).

when_bound(X, Goal) :- put_attr(X, user, Goal).

pick(1, first) :- !.
pick(_, second).

echo(1, Y, Seen) :- ( Y == woken -> Seen = yes ; Seen = no ).

check(wakes_before_a_cut) :- when_bound(X, fail), pick(X, Which), Which == second.
check(wakes_before_a_test) :- when_bound(X, Y = woken), echo(X, Y, yes).
check(wakes_in_a_condition) :- when_bound(X, fail), ( X = 1 -> fail ; X \= 2 ).
check(wakes_after_a_routine) :- when_bound(X, Y = woken), atom_length(ab, X), Y == woken.
check(woken_goal_can_be_retried) :- gives(Y, ( when_bound(X, digit(Y)), X = go ), [1, 2, 3]).
check(woken_goal_can_raise) :- when_bound(X, throw(woken)), catch(( X = 1, fail ), woken, var(X)).

% Limits on a goal.

spin :- spin.

check(time_limit) :- catch(call_with_time_limit(0.05, spin), time_limit_exceeded, Stopped = true), Stopped == true.
check(time_limit_ends_a_sleep) :-
    catch(call_with_time_limit(0.05, sleep(1000)), time_limit_exceeded, Stopped = true), Stopped == true.
check(inference_limit) :- call_with_inference_limit(spin, 1000, inference_limit_exceeded).
check(inference_limit_counts_retries) :-
    call_with_inference_limit(( between(1, inf, _), fail ), 1000, inference_limit_exceeded).

% A signal at any moment finds a handler either not set up, or sure to run to its end.
check(signals_wait_for_setting_up_and_cleaning_up) :-
    untraced(forall(( between(1, 60, Limit), member(Goal, [true, fail, member(_, [1, 2]), throw(ball)]) ),
                    (   flag(open, _, 0),
                        catch(ignore(call_with_inference_limit(once(counted_use(Goal)), Limit, _)), ball, true),
                        flag(open, 0, 0)
                    ))).
check(a_withdrawn_limit_leaves_the_next_its_whole_wait) :-
    flag(cleaned, _, 0),
    Cleanup = ( depth_probe(100), flag(cleaned, Count, Count + 1) ),
    untraced(forall(between(1, 300, _), call_with_inference_limit(call_cleanup(true, Cleanup), 40, _))),
    flag(cleaned, 300, 300).
check(a_limit_inside_a_handler_does_not_wait) :-
    setup_call_cleanup(call_with_inference_limit(depth_probe(100), 10, First),
                       true,
                       call_with_inference_limit(depth_probe(100), 10, Last)),
    First-Last == inference_limit_exceeded-inference_limit_exceeded.
check(a_cyclic_term_may_be_quantified) :-
    List = [a|List],
    bagof(X, List^member(X, [1]), [1]),
    Goal = a^Goal,
    raises(bagof(_, Goal, _), representation_error(acyclic_term)).

check(the_depth_limit_sees_through_every_construct) :-
    forall(member(Body, [( Inner *-> true ), '|'(Inner, fail)]),
           (   Inner = depth_probe(2),
               call_with_depth_limit(Body, 10, Depth),
               call_with_depth_limit(Inner, 10, Depth)
           ->  true
           )).

check(signals_do_not_wait_for_ever) :-
    untraced(call_with_inference_limit(setup_call_cleanup(( repeat, fail ), true, true), 100, Result)),
    Result == inference_limit_exceeded.

counted_use(Goal) :-
    setup_call_cleanup(( flag(open, N, N + 1), length(_, 2), true ), Goal, ( length(_, 2), flag(open, M, M - 1) )).

depth_probe(0).
depth_probe(Count) :- Count > 0, Less is Count - 1, depth_probe(Less).
