% Limits on the time and the inferences that a goal may take.
:- module('$limits', [call_with_time_limit/2, call_with_inference_limit/3, '$time_is_up'/0]).

:- meta_predicate call_with_time_limit(+, 0), call_with_inference_limit(0, +, -).

:- dynamic deadline/1.

%!  call_with_time_limit(+Seconds, :Goal) is semidet.
%   Calls Goal once, and raises `time_limit_exceeded` in it when the time has passed.
call_with_time_limit(Seconds, Goal) :-
    (   Seconds > 0
    ->  '$steady_time'(Now),
        Deadline is Now + Seconds,
        setup_call_cleanup(asserta(deadline(Deadline)), ( set_alarm, Goal -> true ), drop(Deadline))
    ;   throw(time_limit_exceeded)
    ).

drop(Deadline) :-
    ignore(retract(deadline(Deadline))),
    set_alarm.

set_alarm :-
    findall(Deadline, deadline(Deadline), Deadlines),
    Never is inf,
    msort([Never|Deadlines], [Soonest|_]),
    '$alarm'(Soonest).

% An alarm may come just after its goal has ended.
'$time_is_up' :-
    '$steady_time'(Now),
    (   deadline(Deadline),
        Deadline =< Now
    ->  drop(Deadline),
        throw(time_limit_exceeded)
    ;   set_alarm
    ).

%!  call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%   Result is `inference_limit_exceeded` if an answer takes more than Limit calls; otherwise `!` for
%   the last answer and `true` for any other.
call_with_inference_limit(Goal, Limit, Result) :-
    '$must_be_count'(Limit, call_with_inference_limit/3),
    '$inference_limit'(Outer, Outer),
    catch(restoring_limit(Goal, Limit, Outer, Outcome),
          inference_limit_exceeded,
          claim_limit(Outer, Outcome)),
    Result = Outcome.

restoring_limit(Goal, Limit, Outer, Outcome) :-
    catch(within_inferences(Goal, Limit, Outer, Outcome),
          Ball,
          (   ( Ball == inference_limit_exceeded -> true ; '$inference_limit'(_, Outer) ),
              '$rethrow'(Ball)
          )).

% It may be an outer limit that has run out.
claim_limit(Outer, inference_limit_exceeded) :-
    inferences(Used),
    (   Used > Outer
    ->  throw(inference_limit_exceeded)
    ;   '$inference_limit'(_, Outer)
    ).

inferences(Used) :-
    '$counters'(Counters),
    memberchk(inferences-Used, Counters).

% src/engine/signals.c looks for the frame of this predicate.
within_inferences(Goal, Limit, Outer, Outcome) :-
    (   allow(Limit, Outer),
        call_cleanup(Goal, Last = true),
        '$inference_limit'(_, Outer),
        (   Last == true
        ->  !,
            Outcome = !
        ;   (   Outcome = true
            ;   allow(Limit, Outer),
                fail
            )
        )
    ;   '$inference_limit'(_, Outer),
        fail
    ).

% The few calls that lead to the goal and back are not the goal's.
allow(Limit, Outer) :-
    inferences(Used),
    End is min(Used + Limit + 10, Outer),
    '$inference_limit'(_, End).
