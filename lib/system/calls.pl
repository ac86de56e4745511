% More ways to call a goal, and to set limits on it.
:- module('$calls',
          [ apply/2, (^)/2, catch_with_backtrace/3, call_cleanup/3, findnsols/4, findnsols/5,
            call_with_time_limit/2, call_with_inference_limit/3, call_with_depth_limit/3,
            '$time_is_up'/0
          ]).

:- meta_predicate
    apply(:, +), ?^0, catch_with_backtrace(0, ?, 0), call_cleanup(0, ?, 0),
    findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?), call_with_time_limit(+, 0),
    call_with_inference_limit(0, +, -), call_with_depth_limit(0, +, -).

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
    call(Goal).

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
    must_be(nonneg, First),
    (   First =:= 0
    ->  Answers = Tail
    ;   copy_term(Template-Goal, OwnTemplate-OwnGoal),
        in_batches(Size, OwnTemplate, OwnGoal, Answers, Tail)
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
    must_be(nonneg, Limit),
    '$inference_limit'(Outer, Outer),
    catch(within_inferences(Goal, Limit, Outer, Outcome), Ball, true),
    (   var(Ball)
    ->  Result = Outcome
    ;   '$inference_limit'(_, Outer),
        (   Ball == inference_limit_exceeded
        ->  Result = Ball
        ;   '$rethrow'(Ball)
        )
    ).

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
    '$counters'(Counters),
    memberchk(inferences-Used, Counters),
    End is min(Used + Limit + 10, Outer),
    '$inference_limit'(_, End).

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%   Result is the deepest level of calls that was reached, or `depth_limit_exceeded` if Goal has no
%   more answers and some call was refused for being deeper than Limit.
call_with_depth_limit(Module:Goal, Limit, Result) :-
    must_be(integer, Limit),
    Deepest = deepest(0),
    '$body'(Goal, Body),
    (   '$level'(Cut),
        bounded(Body, Module, at(1, Limit, Deepest, Cut)),
        arg(1, Deepest, Result)
    ;   arg(1, Deepest, Depth),
        Depth > Limit,
        Result = depth_limit_exceeded
    ).

bounded((A, B), Module, At) :- !, bounded(A, Module, At), bounded(B, Module, At).
bounded((If -> Then ; Else), Module, At) :-
    !,
    ( opaque(If, Module, At) -> bounded(Then, Module, At) ; bounded(Else, Module, At) ).
bounded((If *-> Then ; Else), Module, At) :-
    !,
    ( opaque(If, Module, At) *-> bounded(Then, Module, At) ; bounded(Else, Module, At) ).
bounded((A ; B), Module, At) :- !, ( bounded(A, Module, At) ; bounded(B, Module, At) ).
bounded((If -> Then), Module, At) :- !, bounded((If -> Then ; fail), Module, At).
bounded(\+ Goal, Module, At) :- !, \+ opaque(Goal, Module, At).
bounded(call(Goal), Module, At) :- !, opaque(Goal, Module, At).
bounded(!, _, at(_, _, _, Cut)) :- !, '$cut'(Cut).
bounded(Module:Goal, _, At) :- atom(Module), !, bounded(Goal, Module, At).
bounded(Goal, Module, at(Depth, Limit, Deepest, _)) :-
    ( arg(1, Deepest, Before), Depth > Before -> nb_setarg(1, Deepest, Depth) ; true ),
    Depth =< Limit,
    (   predicate_property(Module:Goal, interpreted),
        \+ predicate_property(Module:Goal, built_in),
        \+ predicate_property(Module:Goal, meta_predicate(_))
    ->  predicate_property(Module:Goal, implementation_module(Home)),
        Deeper is Depth + 1,
        '$level'(Cut),
        clause(Home:Goal, Body),
        ( Body == true -> true ; bounded(Body, Home, at(Deeper, Limit, Deepest, Cut)) )
    ;   call(Module:Goal)
    ).

opaque(Goal, Module, at(Depth, Limit, Deepest, _)) :-
    '$callable'(Goal),
    '$body'(Goal, Body),
    '$level'(Cut),
    bounded(Body, Module, at(Depth, Limit, Deepest, Cut)).
