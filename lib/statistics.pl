% Reporting the use of time and memory.
:- module(prolog_statistics, [statistics/0, time/1, call_time/2, call_time/3]).

:- meta_predicate time(0), call_time(0, -), call_time(0, -, -).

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
%   Used is time(Inferences, ProcessorSeconds, WallSeconds) from the call to each answer. In the
%   swi dialect it is the dict `time{cpu: ProcessorSeconds, inferences: Inferences, wall: WallSeconds}`.
call_time(Goal, Used) :-
    call_time(Goal, Used, true).

%!  call_time(:Goal, -Used, -Result) is multi.
%   As call_time/2, with the Result `true` for each answer, or `false` if Goal has none.
call_time(Goal, Used, Result) :-
    reading(Before),
    ( call(Goal) *-> Result = true ; Result = false ),
    used_since(Before, Taken),
    (   current_prolog_flag(cuatro_dialect, swi)
    ->  Taken = time(Inferences, Seconds, Wall),
        dict_pairs(Used, time, [cpu-Seconds, inferences-Inferences, wall-Wall])
    ;   Used = Taken
    ).

reading(time(Inferences, Seconds, Wall)) :-
    Seconds is cputime,
    '$steady_time'(Wall),
    '$counter'(inferences, Inferences).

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
