% The use of time and memory.
:- module('$statistics',
          [statistics/2, garbage_collect_clauses/0, trim_stacks/0, set_prolog_stack/2]).

%!  statistics(+Key, -Value) is det.
%   Key is `cputime` or `process_cputime` (seconds); `runtime`, `walltime` or `system_time`
%   ([Total, SinceLast] in milliseconds); `real_time` (likewise in seconds); `inferences`, `atoms`,
%   `predicates`, `modules`, `collections`; in bytes `stack`, `globalused`, `localused`,
%   `trailused`, `stack_limit`, `table_space_used`, `collected` or `peak_memory`; `memory`
%   ([Peak, 0]); `epoch`; or `garbage_collection` ([Count, Freed, Milliseconds, Left]).
statistics(Key, Value) :-
    '$must_be'(atom, Key),
    '$counters'(Counters),
    (   statistic(Key, Counters, Found)
    ->  Value = Found
    ;   '$error'(domain_error(statistics_key, Key), statistics/2)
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
statistic(stacks, Counters, [Copies, Frames]) :-
    memberchk(globalused-Copies, Counters),
    memberchk(localused-Frames, Counters).
statistic(stack_shifts, _, [0, 0, 0]).
statistic(garbage_collection, Counters, [Count, Freed, Time, Left]) :-
    memberchk(collections-Count, Counters),
    memberchk(collected-Freed, Counters),
    memberchk(collection_milliseconds-Time, Counters),
    room_left(Counters, Left).
statistic(Key, Counters, Value) :-
    (   memberchk(Key-Counter, [ global-globalused, local-localused, trail-trailused,
                                 heapused-peak_memory, functors-predicates
                               ])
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

%!  garbage_collect_clauses is det.
%!  trim_stacks is det.
%   Succeeds, since the engine frees erased clauses and unused stack space by itself.
garbage_collect_clauses.

trim_stacks.

%!  set_prolog_stack(+Stack, +Property) is det.
%   With limit(Bytes), sets the flag `stack_limit`, which all stacks share. Any other property, such
%   as min_free(Cells), is a hint about when to collect, which cannot change a result and is ignored.
set_prolog_stack(_, Property) :-
    (   subsumes_term(limit(_), Property)
    ->  arg(1, Property, Expression),
        Bytes is Expression,
        set_prolog_flag(stack_limit, Bytes)
    ;   true
    ).
