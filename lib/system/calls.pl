% More ways to call a goal, and to set limits on it.
:- module('$calls',
          [ apply/2, (^)/2, catch_with_backtrace/3, call_cleanup/3, findnsols/4, findnsols/5,
            call_with_time_limit/2, call_with_inference_limit/3, (@)/2, ($)/1, sig_atomic/1,
            with_mutex/2, '$time_is_up'/0, '$map_meta_arguments'/3
          ]).

:- meta_predicate
    apply(:, +), ^(?, 0), catch_with_backtrace(0, ?, 0), call_cleanup(0, ?, 0),
    findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?), call_with_time_limit(+, 0),
    call_with_inference_limit(0, +, -), @(0, +), $(0), sig_atomic(0), with_mutex(+, 0),
    '$map_meta_arguments'(+, 3, -).

:- dynamic deadline/1.

%!  apply(:Goal, +Arguments) is nondet.
%   Calls Goal with a list of further arguments.
apply(Qualified, Arguments) :-
    strip_module(Qualified, Module, Closure),
    '$must_be'(callable, Closure),
    '$must_be'(list, Arguments),
    Closure =.. Parts,
    append(Parts, Arguments, All),
    Goal =.. All,
    call(Module:Goal).

%!  ^(?Variables, :Goal) is nondet.
%   Outside bagof/3 and setof/3, calls Goal.
_^Goal :-
    '$check_spine'(Goal),
    call(Goal).

%!  @(:Goal, +Module) is nondet.
%   Calls Goal with Module as the module of its meta-arguments.
@(Qualified, Module) :-
    strip_module(Qualified, Home, Goal),
    '$must_be'(callable, Goal),
    (   predicate_property(Home:Goal, built_in)
    ->  call(Module:Goal)
    ;   '$map_meta_arguments'(Home:Goal, qualify(Module), Placed),
        call(Home:Placed)
    ).

qualify(Module, _, Argument, Module:Argument).

% Changes each argument that gets the caller's module, by its specifier.
'$map_meta_arguments'(Module:Goal, Change, Changed) :-
    (   predicate_property(Module:Goal, meta_predicate(Declaration))
    ->  Declaration =.. [_|Specifiers],
        Goal =.. [Name|Arguments],
        maplist(change_argument(Change), Specifiers, Arguments, Results),
        Changed =.. [Name|Results]
    ;   Changed = Goal
    ).

change_argument(Change, Specifier, Argument, Result) :-
    (   memberchk(Specifier, [+, -, ?, *])
    ->  Result = Argument
    ;   call(Change, Specifier, Argument, Result)
    ).

%!  $(:Goal) is det.
%   Calls Goal, and raises an error if it fails or leaves an alternative.
$(Qualified) :-
    (   call_cleanup(Qualified, Last = true),
        ( Last == true -> Found = det ; Found = nondet )
    ->  true
    ;   Found = fail
    ),
    (   Found == det
    ->  true
    ;   strip_module(Qualified, _, Goal),
        '$error'(determinism_error(Goal, det, Found, goal), ($)/1)
    ).

%!  sig_atomic(:Goal) is semidet.
%!  with_mutex(+Mutex, :Goal) is semidet.
%   The same as once/1.
sig_atomic(Goal) :-
    once(Goal).

with_mutex(_, Goal) :-
    once(Goal).

%!  catch_with_backtrace(:Goal, ?Ball, :Recovery) is nondet.
%   The same as catch/3.
catch_with_backtrace(Goal, Ball, Recovery) :-
    catch(Goal, Ball, Recovery).

%!  call_cleanup(:Goal, ?Cause, :Cleanup) is nondet.
%   setup_call_catcher_cleanup/4 with no set-up.
call_cleanup(Goal, Cause, Cleanup) :-
    setup_call_catcher_cleanup(true, Goal, Cause, Cleanup).

%!  findnsols(+Count, ?Template, :Goal, -Answers) is nondet.
%!  findnsols(+Count, ?Template, :Goal, -Answers, ?Tail) is nondet.
%   Answers are the next Count answers, or those that are left. Count may be a term count(N) that is
%   changed with nb_setarg/3 in between.
findnsols(Count, Template, Goal, Answers) :-
    findnsols(Count, Template, Goal, Answers, []).

findnsols(Count, Template, Goal, Answers, Tail) :-
    (   subsumes_term(count(_), Count)
    ->  Size = Count
    ;   Size = count(Count)
    ),
    arg(1, Size, First),
    check_count(First, findnsols/4),
    (   First =:= 0
    ->  Answers = Tail
    ;   copy_term(Template-Goal, OwnTemplate-OwnGoal),
        in_batches(Size, OwnTemplate, OwnGoal, Answers, Tail)
    ).

check_count(Count, Caller) :-
    '$must_be'(integer, Count),
    (   Count >= 0
    ->  true
    ;   '$error'(domain_error(not_less_than_zero, Count), Caller)
    ).

% The bag is closed while a batch is out, since the caller may open bags of its own.
in_batches(Size, Template, Goal, Answers, Tail) :-
    Taken = taken(0),
    '$bag_open',
    (   call_cleanup(Goal, Last = true),
        '$bag_add'(Template),
        arg(1, Taken, Before),
        Count is Before + 1,
        nb_setarg(1, Taken, Count),
        arg(1, Size, Wanted),
        (   Last == true
        ->  !,
            '$bag_close'(Answers, Tail)
        ;   Count >= Wanted,
            (   '$bag_close'(Answers, Tail)
            ;   nb_setarg(1, Taken, 0),
                '$bag_open',
                fail
            )
        )
    ;   '$bag_close'(Answers, Tail)
    ).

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
    check_count(Limit, call_with_inference_limit/3),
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
