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
    (   '$counter'(Key, Found)
    ->  Value = Found
    ;   atom(Key),
        statistic(Key, Found)
    ->  Value = Found
    ;   '$must_be'(atom, Key),
        '$error'(domain_error(statistics_key, Key), statistics/2)
    ).

statistic(cputime, Seconds) :-
    Seconds is cputime.
statistic(process_cputime, Seconds) :-
    Seconds is cputime.
statistic(runtime, Pair) :-
    Total is truncate(cputime * 1000),
    with_difference('$statistics_runtime', Total, Pair).
statistic(system_time, Pair) :-
    '$counter'(system_milliseconds, Total),
    with_difference('$statistics_system_time', Total, Pair).
statistic(walltime, Pair) :-
    statistic(epoch, Start),
    get_time(Now),
    Total is truncate((Now - Start) * 1000),
    with_difference('$statistics_walltime', Total, Pair).
statistic(real_time, [Total, Difference]) :-
    statistic(epoch, Start),
    Total is realtime,
    Elapsed is Total - truncate(Start),
    with_difference('$statistics_real_time', Elapsed, [_, Difference]).
statistic(epoch, Start) :-
    '$flag'(start_time, Start, _).
statistic(memory, [Peak, 0]) :-
    '$counter'(peak_memory, Peak).
statistic(core, Pair) :-
    statistic(memory, Pair).
statistic(program, Pair) :-
    statistic(memory, Pair).
statistic(global_stack, [Used, Left]) :-
    '$counter'(globalused, Used),
    room_left(Left).
statistic(local_stack, [Used, Left]) :-
    '$counter'(localused, Used),
    room_left(Left).
statistic(stacks, [Copies, Frames]) :-
    '$counter'(globalused, Copies),
    '$counter'(localused, Frames).
statistic(stack_shifts, [0, 0, 0]).
statistic(garbage_collection, [Count, Freed, Time, Left]) :-
    '$counter'(collections, Count),
    '$counter'(collected, Freed),
    '$counter'(collection_milliseconds, Time),
    room_left(Left).
statistic(global, Bytes) :-
    '$counter'(globalused, Bytes).
statistic(local, Bytes) :-
    '$counter'(localused, Bytes).
statistic(trail, Bytes) :-
    '$counter'(trailused, Bytes).
statistic(heapused, Bytes) :-
    '$counter'(peak_memory, Bytes).
statistic(functors, Count) :-
    '$counter'(predicates, Count).

room_left(Left) :-
    '$counter'(stack_limit, Limit),
    '$counter'(stack, Used),
    Left is max(Limit - Used, 0).

with_difference(Variable, Total, [Total, Difference]) :-
    ( nb_current(Variable, Before) -> Difference is Total - Before ; Difference = Total ),
    nb_setval(Variable, Total).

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
