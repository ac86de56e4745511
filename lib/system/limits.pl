% Limits on the time and the inferences that a goal may take.
:- module('$limits', [call_with_time_limit/2, call_with_inference_limit/3, '$time_is_up'/0]).

:- meta_predicate call_with_time_limit(+, 0), call_with_inference_limit(0, +, -).

:- dynamic deadline/2.                  % Time, the depth of shelter at which it was set

%!  call_with_time_limit(+Seconds, :Goal) is semidet.
%   Calls Goal once, and raises `time_limit_exceeded` in it when the time has passed.
call_with_time_limit(Seconds, Goal) :-
    (   Seconds > 0
    ->  '$steady_time'(Now),
        Deadline is Now + Seconds,
        '$shelter_depth'(Depth),
        setup_call_cleanup(add(Deadline, Depth), once(Goal), drop(Deadline))
    ;   throw(time_limit_exceeded)
    ).

add(Deadline, Depth) :-
    (   deadline(_, _)
    ->  asserta(deadline(Deadline, Depth)),
        set_alarm(0)
    ;   asserta(deadline(Deadline, Depth)),
        '$alarm'(Deadline)
    ).

drop(Deadline) :-
    ignore(retract(deadline(Deadline, _))),
    set_alarm(0).

set_alarm(After) :-
    Never is inf,
    (   deadline(_, _)
    ->  findall(Deadline, ( deadline(Deadline, _), Deadline > After ), Deadlines),
        msort([Never|Deadlines], [Soonest|_])
    ;   Soonest = Never
    ),
    '$alarm'(Soonest).

% An alarm may come just after its goal has ended, or in a shelter that it has to wait for.
'$time_is_up' :-
    '$steady_time'(Now),
    '$shelter_depth'(Current),
    (   deadline(Deadline, Depth),
        Deadline =< Now,
        Depth >= Current
    ->  drop(Deadline),
        throw(time_limit_exceeded)
    ;   set_alarm(Now),
        ( deadline(Deadline, _), Deadline =< Now -> '$hold_alarm' ; true )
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
    '$counter'(inferences, Used),
    Outer = End-_,
    (   Used > End
    ->  throw(inference_limit_exceeded)
    ;   '$inference_limit'(_, Outer)
    ).

within_inferences(Goal, Limit, Outer, Outcome) :-
    (   allow(Limit, Outer),
        '$level'(Before),
        call(Goal),
        '$level'(After),
        '$inference_limit'(_, Outer),
        (   Before == After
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
    '$counter'(inferences, Used),
    End is Used + Limit + 3,
    '$shelter_depth'(Depth),
    (   Outer @< End-Depth
    ->  '$inference_limit'(_, Outer)
    ;   '$inference_limit'(_, End-Depth)
    ).
