% Measuring time and memory.
:- module(statistics, [statistics/0, statistics/2, time/1, call_time/2]).

:- meta_predicate time(0), call_time(0, -).

%!  statistics(+Key, -Value) is det.
%   Key is `cputime` or `process_cputime` (seconds); `runtime`, `walltime` or `system_time`
%   ([Total, SinceLast] in milliseconds); `real_time` (likewise in seconds); `inferences`, `atoms`,
%   `predicates`, `modules`, `collections`; in bytes `stack`, `globalused`, `localused`, `trailused`,
%   `stack_limit`, `collected` or `peak_memory`; `memory` ([Peak, 0]); `epoch`; or
%   `garbage_collection` ([Count, Freed, Milliseconds, Left]).
statistics(Key, Value) :-
    '$must_be'(atom, Key),
    '$counters'(Counters),
    (   statistic(Key, Counters, Found)
    ->  Value = Found
    ;   '$error'(domain_error(key, Key), statistics/2)
    ).

statistic(cputime, _, Seconds) :-
    Seconds is cputime.
statistic(process_cputime, _, Seconds) :-
    Seconds is cputime.
statistic(runtime, _, Pair) :-
    Total is truncate(cputime * 1000),
    with_difference(runtime, Total, Pair).
statistic(system_time, Counters, Pair) :-
    memberchk(system_milliseconds-Total, Counters),
    with_difference(system_time, Total, Pair).
statistic(walltime, Counters, Pair) :-
    statistic(epoch, Counters, Start),
    get_time(Now),
    Total is truncate((Now - Start) * 1000),
    with_difference(walltime, Total, Pair).
statistic(real_time, Counters, [Total, Difference]) :-
    statistic(epoch, Counters, Start),
    Total is realtime,
    Elapsed is Total - truncate(Start),
    with_difference(real_time, Elapsed, [_, Difference]).
statistic(epoch, _, Start) :-
    '$flag'(start_time, Start, _).
statistic(Key, Counters, [Peak, 0]) :-
    memberchk(Key, [memory, core, program]),
    memberchk(peak_memory-Peak, Counters).
statistic(Key, Counters, [Used, Left]) :-
    memberchk(Key-Counter, [global_stack-globalused, local_stack-localused]),
    memberchk(Counter-Used, Counters),
    room_left(Counters, Left).
statistic(garbage_collection, Counters, [Count, Freed, Time, Left]) :-
    memberchk(collections-Count, Counters),
    memberchk(collected-Freed, Counters),
    memberchk(collection_milliseconds-Time, Counters),
    room_left(Counters, Left).
statistic(Key, Counters, Value) :-
    (   memberchk(Key-Counter, [global-globalused, local-localused, trail-trailused])
    ->  true
    ;   Counter = Key
    ),
    memberchk(Counter-Value, Counters).

room_left(Counters, Left) :-
    memberchk(stack_limit-Limit, Counters),
    memberchk(stack-Used, Counters),
    Left is max(Limit - Used, 0).

with_difference(Key, Total, [Total, Difference]) :-
    atom_concat('$statistics_', Key, Counter),
    flag(Counter, Before, Total),
    Difference is Total - Before.

%!  statistics is det.
%   Prints the time and the memory used so far.
statistics :-
    maplist(statistics, [cputime, inferences, stack, stack_limit, atoms, garbage_collection],
            [Seconds, Inferences, Used, Limit, Atoms, [Count, Freed, Time, _]]),
    format(user_error, "~N% ~3f seconds for ~D inferences~n", [Seconds, Inferences]),
    format(user_error, "% ~D of ~D bytes of stack; ~D atoms~n", [Used, Limit, Atoms]),
    format(user_error, "% ~D collections freed ~D bytes in ~D ms~n", [Count, Freed, Time]).

%!  time(:Goal) is nondet.
%   Calls Goal, and prints what each answer, and the failure or exception at the end, has taken.
time(Goal) :-
    Start = start(_),
    restart(Start),
    (   catch(call_cleanup(Goal, Last = true), Ball, ( report(Start), '$rethrow'(Ball) )),
        report(Start),
        (   Last == true
        ->  !
        ;   ( true ; restart(Start), fail )
        )
    ;   report(Start),
        fail
    ).

%!  call_time(:Goal, -Used) is nondet.
%   Used is time(Inferences, ProcessorSeconds, WallSeconds) from the call to each answer.
call_time(Goal, Used) :-
    reading(Before),
    call(Goal),
    used_since(Before, Used).

reading(time(Inferences, Seconds, Wall)) :-
    Seconds is cputime,
    '$steady_time'(Wall),
    '$counters'(Counters),
    memberchk(inferences-Inferences, Counters).

used_since(time(Inferences0, Seconds0, Wall0), time(Inferences, Seconds, Wall)) :-
    reading(time(Inferences1, Seconds1, Wall1)),
    Inferences is Inferences1 - Inferences0,
    Seconds is Seconds1 - Seconds0,
    Wall is Wall1 - Wall0.

restart(Start) :-
    reading(Now),
    nb_setarg(1, Start, Now).

report(start(Before)) :-
    used_since(Before, time(Inferences, Seconds, Wall)),
    Share is min(100, round(100 * Seconds / max(Wall, 1.0e-9))),
    Speed is round(Inferences / max(Seconds, 1.0e-9)),
    print_message(information,
                  format("~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~d Lips)",
                         [Inferences, Seconds, Wall, Share, Speed])).
