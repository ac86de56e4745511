% Turning the debugger on and off. lib/debugger has its parts.
:- module('$debugger',
          [ trace/0, notrace/0, tracing/0, debug/0, nodebug/0, debugging/0, spy/1, nospy/1,
            nospyall/0, leash/1, '$debug_call'/1, '$debug_body'/4, '$debug_interrupt'/1,
            '$debug_new_query'/1
          ]).

:- use_module(library(debugger/dialogue), [ask_after_interrupt/1]).
:- use_module(library(debugger/interpreter), [solve_called/1, solve_clause/4]).
:- use_module(library(debugger/modes)).
:- use_module(library(debugger/scopes), [is_in_scope/0, restart_numbering/0]).

:- meta_predicate spy(:), nospy(:).

%!  trace is det.
%   Shows each port of each goal from here on, and numbers the next goals 1, 2 and so on.
trace :-
    (   mode(creep),
        is_in_scope
    ->  true
    ;   restart_numbering
    ),
    rest_in(creep).

%!  notrace is det.
%   Stops showing ports. Spy points stay in force.
notrace :-
    (   spy_point(_)
    ->  rest_in(leap)
    ;   rest_in(off)
    ).

%!  tracing is semidet.
%   True if the debugger is showing each port.
tracing :-
    mode(creep).

%!  debug is det.
%!  nodebug is det.
%   Puts the spy points in force; or turns the debugger off, and keeps them for later.
debug :-
    (   mode(off)
    ->  rest_in(leap)
    ;   true
    ).

nodebug :-
    rest_in(off).

%!  debugging is det.
%   Prints whether the debugger is on, its spy points and the ports at which it stops.
debugging :-
    ( mode(off) -> State = off ; State = on ),
    format("The debugger is ~w.~n", [State]),
    findall(Shown, ( spy_point(Point), plain_indicator(Point, Shown) ), Points),
    findall(Port, leashed(Port), Ports),
    format("Spy points: ~q~nLeashed ports: ~q~n", [Points, Ports]).

%!  spy(:Procedures) is det.
%!  nospy(:Procedures) is det.
%   Sets or removes spy points, on a Name, a Name/Arity or a list of these. spy/1 calls debug/0.
spy(Procedures) :-
    forall(named(Procedures, Pattern), spy_on(Pattern)),
    debug.

nospy(Procedures) :-
    forall(( named(Procedures, Pattern), matching(Pattern, Point) ), remove_spy_points(Point)).

%!  nospyall is det.
%   Removes every spy point.
nospyall :-
    remove_spy_points(_).

named(Qualified, Pattern) :-
    '$check_spine'(Qualified),
    strip_module(Qualified, Module, Term),
    (   is_list(Term)
    ->  member(Element, Term),
        named(Module:Element, Pattern)
    ;   atom(Term)
    ->  Pattern = Module:Term/_
    ;   subsumes_term((_:_)/_, Term)
    ->  Term = (Other:Name)/Arity,
        named(Other:(Name/Arity), Pattern)
    ;   nonvar(Term),
        '$indicator_pattern'(Term, Name, Arity),
        atom(Name)
    ->  Pattern = Module:Name/Arity
    ;   must_be(nonvar, Term),
        '$error'(type_error(predicate_indicator, Term), _)
    ).

% What a module cannot see is sought in the program's other modules.
matching(Module:Name/Arity, Home:Name/Arity) :-
    (   visible(Module, Name, Arity, Home)
    *-> true
    ;   current_module(Home),
        '$module'(Home, _, false),
        visible(Home, Name, Arity, Home)
    ).

visible(Module, Name, Arity, Home) :-
    ( var(Arity) -> between(0, 32, Arity) ; true ),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined),
    '$procedure'(Module:Head, procedure(Home, _, _, _, _)).

spy_on(Pattern) :-
    (   matching(Pattern, Point),
        add_spy_point(Point),
        plain_indicator(Point, Shown),
        print_message(informational, format("Spy point on ~q", [Shown])),
        fail
    ;   matching(Pattern, _)
    ->  true
    ;   Pattern = _:Name/Arity,
        ( var(Arity) -> Shown = Name ; Shown = Name/Arity ),
        print_message(warning, format("there is no procedure ~q to spy on", [Shown]))
    ).

plain_indicator(Module:Indicator, Shown) :-
    (   ( Module == user ; '$module'(Module, _, true) )
    ->  Shown = Indicator
    ;   Shown = Module:Indicator
    ).

%!  leash(+Ports) is det.
%   Chooses the ports at which the tracer waits for a command. Ports is `call`, `exit`, `redo`,
%   `fail`, `exception`, `all`, `full`, `tight`, `half`, `loose`, `none` or a list of these; +Ports
%   adds and -Ports removes.
leash(Ports) :-
    must_be(ground, Ports),
    findall(Port, leashed(Port), Old),
    leash(Ports, Old, New),
    set_leashed(New).

leash(+Ports, Old, New) :-
    !,
    leash(Ports, [], Added),
    union(Old, Added, New).
leash(-Ports, Old, New) :-
    !,
    leash(Ports, [], Removed),
    subtract(Old, Removed, New).
leash([First|Rest], Old, New) :-
    !,
    leash(First, Old, Next),
    foldl(leash_more, Rest, Next, New).
leash(Name, _, New) :-
    (   ports_named(Name, Ports)
    ->  New = Ports
    ;   '$error'(domain_error(port, Name), leash/1)
    ).

leash_more(Ports, Old, New) :-
    ( atom(Ports) -> leash(+Ports, Old, New) ; leash(Ports, Old, New) ).

ports_named(Name, Ports) :-
    memberchk(Name, [all, full]),
    findall(Port, port(Port), Ports).
ports_named(tight, [call, redo, fail, exception]).
ports_named(half, [call, redo]).
ports_named(loose, [call]).
ports_named(Name, []) :-
    memberchk(Name, [none, off, []]).
ports_named(Port, [Port]) :-
    port(Port).

% What the engine and the top level call.

'$debug_call'(Goal) :-
    solve_called(Goal).

'$debug_body'(Body, Module, Cut, Source) :-
    solve_clause(Body, Module, Cut, Source).

'$debug_interrupt'(Calls) :-
    ask_after_interrupt(Calls).

% A command such as skip does not outlast its query.
'$debug_new_query'(Label) :-
    resting_mode(Mode),
    set_mode(Mode),
    memberchk(Mode-Label, [creep-'[trace] ', leap-'[debug] ', off-'']).

% Autoloading must not be needed once calls are watched.
:- '$import'(system, '$debugger', '$debug_call'/1).
