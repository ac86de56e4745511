% What the debugger is waiting for. This outlasts backtracking.
:- module(debugger_modes,
          [ mode/1, set_mode/1, resting_mode/1, rest_in/1, is_watching/0, is_impatient/0,
            watch_spy_points_only/0, spy_point/1, add_spy_point/1, remove_spy_points/1, is_spied/1,
            port/1, leashed/1, set_leashed/1
          ]).

:- dynamic mode/1, resting_mode/1, is_watching/0, spied/3, leashed/1.

%!  mode(?Mode) is det.
%   `off`, `creep`, `leap`, `skip`, jump(Number), predicate(Name/Arity) or demon(Pattern, Condition).
mode(off).

%!  resting_mode(?Mode) is det.
%   The mode in which the next query starts.
resting_mode(off).

set_mode(Mode) :-
    retractall(mode(_)),
    assertz(mode(Mode)),
    nb_setval('$debug_silence', 0),
    update_watch.

rest_in(Mode) :-
    retractall(resting_mode(_)),
    assertz(resting_mode(Mode)),
    '$flag'(debug, _, Access),
    ( Access = [Off, On] -> true ; Off-On = false-true ),
    ( Mode == off -> Value = Off ; Value = On ),
    '$put_flag'(debug, Value, Access),
    set_mode(Mode).

% With nothing to wait for, the program runs at full speed.
update_watch :-
    retractall(is_watching),
    (   ( mode(off) ; mode(leap), \+ spied(_, _, _) )
    ->  '$tracing'(nothing)
    ;   assertz(is_watching),
        '$tracing'(all)
    ).

%!  is_impatient is semidet.
%   Counts a silent goal, and is true once there have been many since the mode was set.
is_impatient :-
    nb_getval('$debug_silence', Before),
    Count is Before + 1,
    nb_setval('$debug_silence', Count),
    Count > 20_000.

%!  watch_spy_points_only is semidet.
%   Until the mode is set again. The engine can only do so for the program's own procedures.
watch_spy_points_only :-
    forall(spied(Name, Arity, Module), ( functor(Head, Name, Arity), '$mark_spied'(Module:Head) )),
    '$tracing'(spied).

spy_point(Module:Name/Arity) :-
    spied(Name, Arity, Module).

add_spy_point(Module:Name/Arity) :-
    retractall(spied(Name, Arity, Module)),
    assertz(spied(Name, Arity, Module)),
    update_watch.

remove_spy_points(Module:Name/Arity) :-
    retractall(spied(Name, Arity, Module)),
    update_watch.

is_spied(Module:Goal) :-
    functor(Goal, Name, Arity),
    spied(Name, Arity, Home),
    '$procedure'(Module:Goal, procedure(Home, _, _, _, _)),
    !.

port(call).
port(exit).
port(redo).
port(fail).
port(exception).

set_leashed(Ports) :-
    retractall(leashed(_)),
    forall(( port(Port), memberchk(Port, Ports) ), assertz(leashed(Port))).

:- forall(port(Port), assertz(leashed(Port))).
