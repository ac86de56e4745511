% Wrappers, listeners, alarms and signals.

:- use_module(library(prolog_wrap)).

excused([prolog_exception_hook/4], "The program defines it.").

% SWI-Prolog may hang if it halts while an alarm is set.
:- at_halt(forall(current_alarm(_, _:_, Alarm, _), remove_alarm(Alarm))).

:- dynamic heard/1, unheard/1.

plain(_).
wrapped(_).
hear(_, _).
yes.

wrap :- wrap_predicate(wrapped(_), bench, Inner, Inner).

alarms(N) :- forall(between(1, N, I), ( Seconds is 1000 + I, alarm(Seconds, yes, _) )).

case([wrap_predicate/4, unwrap_predicate/2], true, (wrap_predicate(plain(_), bench, W, W), unwrap_predicate(plain/1, bench))).
case(wrap_predicate/4-call, wrap, wrapped(1)).
case(current_predicate_wrapper/4, wrap, current_predicate_wrapper(wrapped(_), _, _, _)).
case([prolog_listen/2, prolog_listen/3, prolog_unlisten/2], true, (prolog_listen(unheard/1, hear), prolog_unlisten(unheard/1, hear))).
case(prolog_listen/2-event, prolog_listen(heard/1, hear), (assertz(heard(1)), retract(heard(1)))).
case(on_signal/3, true, (on_signal(usr1, Old, throw), on_signal(usr1, _, Old))).
case(current_signal/3, true, current_signal(usr1, _, _)).
case([alarm/3, alarm/4, remove_alarm/1], true, (alarm(1000, yes, A), remove_alarm(A))).
case([alarm_at/3, alarm_at/4], (get_time(Now), T is Now + 1000), (alarm_at(T, yes, A, []), remove_alarm(A))).
case([install_alarm/1, install_alarm/2, uninstall_alarm/1], alarm(1000, yes, A, [install(false)]), (install_alarm(A), uninstall_alarm(A))).
case(current_alarm/4, alarm(1000, yes, A), current_alarm(_, _, A, _)).
case(alarm/3-among_many, N, alarms(N), (alarm(500, yes, A), remove_alarm(A)), constant(100)).
