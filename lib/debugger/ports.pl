% The ports of a box: which of them are shown, and what the user's answer does to the goal.
:- module(debugger_ports, [open_box/2, pass/3, await_redo/2, show_body/3]).

:- use_module(library(debugger/dialogue), [visit/3]).
:- use_module(library(debugger/display), [write_body/3]).
:- use_module(library(debugger/modes)).
:- use_module(library(debugger/scopes)).

%!  open_box(+Box, -Inside) is nondet.
%   Passes the call port, and on backtracking the fail port; succeeds again if the goal is retried.
%   Inside is the level that holds this choice.
open_box(Box, Inside) :-
    attempt(Box),
    '$level'(Inside),
    pass(call, Box, Inside).

attempt(_).
attempt(Box) :-
    (   box_state(Box, retried)
    ->  set_box_state(Box, open)
    ;   outcome(fail, Box, Outcome),
        Outcome == retry
    ),
    attempt(Box).

%!  await_redo(+Box, +Inside) is det.
%   Passes the redo port on backtracking.
await_redo(_, _).
await_redo(Box, Inside) :-
    pass(redo, Box, Inside),
    fail.

%!  pass(+Port, +Box, +Inside) is semidet.
%   Fails back to where the box was opened if the user says so.
pass(Port, Box, Inside) :-
    outcome(Port, Box, Outcome),
    (   Outcome == proceed
    ->  true
    ;   ( Outcome == retry -> set_box_state(Box, retried) ; true ),
        '$cut'(Inside),
        fail
    ).

outcome(Port, Box, Outcome) :-
    mode(Mode),
    (   is_awaited(Mode, Port, Box)
    ->  ( Mode == creep -> true ; set_mode(creep) ),
        set_box_state(Box, open),
        once(visit(Port, Box, Outcome))
    ;   Outcome = proceed
    ).

is_awaited(creep, _, _).
is_awaited(leap, _, Box) :-
    box_goal(Box, Goal),
    is_spied(Goal).
is_awaited(skip, _, Box) :-
    box_state(Box, skipped).
is_awaited(jump(Number), _, Box) :-
    box_number(Box, Number).
is_awaited(predicate(Name/Arity), call, Box) :-
    box_goal(Box, _:Goal),
    functor(Goal, Name, Arity).
is_awaited(demon(Pattern, Condition), _, Box) :-
    box_goal(Box, _:Goal),
    subsumes_term(Pattern, Goal),
    \+ \+ ( Pattern = Goal, catch(Condition, error(_, _), fail) ).

%!  show_body(+Box, +Scope, +Body) is det.
%   At a spy point, shows the body of the clause that has just matched.
show_body(Box, Scope, Body) :-
    (   box_goal(Box, Goal),
        is_spied(Goal),
        ( mode(creep) ; mode(leap) ),
        \+ '$has_clauses'(user:prolog_trace_hook(_, _, _, _))
    ->  write_body(Box, Scope, Body)
    ;   true
    ).
