% Alarms: goals that interrupt the program at a set time. call_with_time_limit/2 is built in.
:- module(time,
          [ alarm/3, alarm/4, alarm_at/3, alarm_at/4, install_alarm/1, install_alarm/2,
            uninstall_alarm/1, remove_alarm/1, current_alarm/4, '$run_due_alarms'/0
          ]).

:- meta_predicate
    alarm(+, 0, -), alarm(+, 0, -, +), alarm_at(+, 0, -), alarm_at(+, 0, -, +),
    current_alarm(?, :, ?, ?).

:- dynamic
    alarm_goal/3,                       % Number, Goal, whether it is removed once it has run
    alarm_time/3,                       % Number, the time of day, inactive or scheduled or done
    due/2.                              % Number, the steady time

%!  alarm(+Seconds, :Goal, -Alarm) is det.
%!  alarm(+Seconds, :Goal, -Alarm, +Options) is det.
%   Has a copy of Goal called once when the time has passed, wherever the program then is. With the
%   option remove(true) the alarm is then removed, and with install(false) it is not yet set.
alarm(Seconds, Goal, Alarm) :-
    alarm(Seconds, Goal, Alarm, []).

alarm(Seconds, Goal, Alarm, Options) :-
    from_now(Seconds, Time),
    alarm_at(Time, Goal, Alarm, Options).

from_now(Seconds, Time) :-
    must_be(number, Seconds),
    get_time(Now),
    Time is Now + Seconds.

%!  alarm_at(+Time, :Goal, -Alarm) is det.
%!  alarm_at(+Time, :Goal, -Alarm, +Options) is det.
%   The same at a time that get_time/1 will give.
alarm_at(Time, Goal, Alarm) :-
    alarm_at(Time, Goal, Alarm, []).

alarm_at(Time, Goal, Alarm, Given) :-
    '$option_list'(Given, Options),
    must_be(number, Time),
    must_be(var, Alarm),
    must_be(list, Options),
    option(remove(Remove), Options, false),
    option(install(Install), Options, true),
    must_be(boolean, Remove),
    must_be(boolean, Install),
    flag('$alarms', Number, Number + 1),
    Alarm = '$alarm'(Number),
    assertz(alarm_goal(Number, Goal, Remove)),
    ( Install == true -> schedule(Number, Time) ; assertz(alarm_time(Number, Time, inactive)) ).

schedule(Number, Time) :-
    get_time(Now),
    '$steady_time'(Steady),
    Deadline is Steady + Time - Now,
    sig_atomic(( retractall(alarm_time(Number, _, _)),
                 assertz(alarm_time(Number, Time, scheduled)),
                 assertz(due(Number, Deadline)),
                 ring_by(Deadline)
               )).

ring_by(Deadline) :-
    '$goal_alarm'(Set),
    ( Deadline < Set -> '$set_goal_alarm'(Deadline) ; true ).

%!  install_alarm(+Alarm) is det.
%!  install_alarm(+Alarm, +Seconds) is det.
%   Sets an alarm that is not set, for its own time or for so many seconds from now.
install_alarm(Alarm) :-
    idle_alarm(Alarm, Number, Time),
    schedule(Number, Time).

install_alarm(Alarm, Seconds) :-
    idle_alarm(Alarm, Number, _),
    from_now(Seconds, Time),
    schedule(Number, Time).

idle_alarm(Alarm, Number, Time) :-
    known_alarm(Alarm, Number, Time, Status),
    ( Status == scheduled -> permission_error(install, alarm, Alarm) ; true ).

known_alarm(Alarm, Number, Time, Status) :-
    must_be(ground, Alarm),
    (   Alarm \= '$alarm'(_)
    ->  type_error(alarm, Alarm)
    ;   Alarm = '$alarm'(Number),
        alarm_time(Number, Time, Status)
    ->  true
    ;   domain_error(alarm, Alarm)
    ).

%!  uninstall_alarm(+Alarm) is det.
%   Keeps an alarm from going off until it is installed again.
uninstall_alarm(Alarm) :-
    sig_atomic(( known_alarm(Alarm, Number, _, _), set_status(Number, inactive) )).

set_status(Number, Status) :-
    retractall(due(Number, _)),
    retract(alarm_time(Number, Time, _)),
    !,
    assertz(alarm_time(Number, Time, Status)).

%!  remove_alarm(+Alarm) is det.
%   Forgets an alarm, whether or not it has gone off.
remove_alarm(Alarm) :-
    sig_atomic(( known_alarm(Alarm, Number, _, _), forget(Number) )).

forget(Number) :-
    retractall(due(Number, _)),
    retractall(alarm_time(Number, _, _)),
    retractall(alarm_goal(Number, _, _)).

%!  current_alarm(?Time, :Goal, ?Alarm, ?Status) is nondet.
%   Status is `scheduled`, `inactive` or `done`.
current_alarm(Time, Module:Goal, '$alarm'(Number), Status) :-
    alarm_goal(Number, Stored, _),
    ( Stored = Module:Plain -> Goal = Plain ; Goal = Stored ),
    alarm_time(Number, Time, Status).

% The timer has to be set again even if a goal raises.
'$run_due_alarms' :-
    '$steady_time'(Now),
    findall(Deadline-Number, ( due(Number, Deadline), Deadline =< Now ), Pairs),
    msort(Pairs, Sorted),
    call_cleanup(forall(( member(Deadline-Number, Sorted), due(Number, Deadline) ), go_off(Number)),
                 set_timer).

set_timer :-
    ( aggregate_all(min(Deadline), due(_, Deadline), Soonest) -> true ; Soonest is inf ),
    '$set_goal_alarm'(Soonest).

go_off(Number) :-
    alarm_goal(Number, Goal, Remove),
    !,
    ( Remove == true -> forget(Number) ; set_status(Number, done) ),
    ignore(Goal).
