% Snip and coroutining: two more ways to join goals.
%
% A process is process(Tasks, Choices). A task is goal(Goal, Module, Barrier, Scope), both(Process,
% Process), only(Process), snip(Process), or for the tracer exit(Box, Level).
%
% The processes share the backtrack stack, so a cut cannot remove its own side's records. Instead,
% Choices has a switch for each step that left some, newest first; a barrier is a tail of that list,
% and a cut turns off the switches above it.
:- module(control, [(^)/2, (\)/2, op(950, xfy, \), op(900, fy, not)]).

:- use_module(library(debugger/modes), [is_watching/0]).
:- use_module(library(debugger/ports), [await_redo/2, open_box/2, pass/3, show_body/3]).
:- use_module(library(debugger/scopes)).

:- meta_predicate ^(0, 0), \(0, 0).

%!  ^(:First, :Second) is nondet.
%   Snip: proves First and then Second, and never retries First. If First is a variable, this is
%   Second, as in bagof/3.
First ^ Second :-
    (   strip_module(First, _, Goal),
        var(Goal)
    ->  true
    ;   once(First)
    ),
    call(Second).

%!  \(:Left, :Right) is nondet.
%   Coroutining: the goals take one resolution step each in turn, Left first.
Left \ Right :-
    (   is_watching,
        is_in_scope
    ->  current_scope(Scope)
    ;   Scope = none
    ),
    process(Left, user, Scope, First),
    process(Right, user, Scope, Second),
    interleave(First, Second),
    ( Scope == none -> true ; enter_scope(Scope) ).

process(Goal, Module, Scope, process([goal(Body, Module, [], Scope)], [])) :-
    '$body'(Goal, Body).

interleave(process([], _), Other) :-
    !,
    finish(Other).
interleave(Process, Other) :-
    turn(shared, Process, Next),
    interleave(Other, Next).

finish(process([], _)) :-
    !.
finish(Process) :-
    turn(alone, Process, Next),
    finish(Next).

% Takes constructs apart, makes one step, and passes the exit ports of the goals that it ends. With
% nobody to take turns with, a step is a whole goal.
turn(_, process([], Choices), Process) :-
    !,
    Process = process([], Choices).
turn(Company, process([Task|Rest], Choices0), Process) :-
    '$level'(Before),
    perform(Task, Company, Choices0, Rest, Tasks, Effect),
    '$level'(After),
    (   Before == After
    ->  Choices = Choices0
    ;   Choices = [Switch|Choices0],
        Switch = switch(State),
        State = on,
        guard(Switch, Before)
    ),
    (   ( Effect == free ; Tasks = [exit(_, _)|_] )
    ->  turn(Company, process(Tasks, Choices), Process)
    ;   Process = process(Tasks, Choices)
    ).

guard(_, _).
guard(switch(off), Level) :-
    '$cut'(Level),
    fail.

cut(Choices, Barrier) :-
    (   same_term(Choices, Barrier)
    ->  true
    ;   Choices = [Switch|Older],
        nb_setarg(1, Switch, off),
        cut(Older, Barrier)
    ).

perform(goal(Goal, Module, Barrier, Scope), Company, Choices, Rest, Tasks, Effect) :-
    (   is_construct(Goal, Module)
    ->  unfold(Goal, Module, Barrier, Scope, Rest, Tasks),
        Effect = free
    ;   Effect = step,
        step(Goal, Module, Barrier, Scope, Company, Choices, Rest, Tasks)
    ).
perform(both(Left, Right), _, _, Rest, Tasks, step) :-
    turn(shared, Left, Next),
    (   Next = process([], _)
    ->  Tasks = [only(Right)|Rest]
    ;   Tasks = [both(Right, Next)|Rest]
    ).
perform(only(Process), Company, _, Rest, Tasks, step) :-
    turn(Company, Process, Next),
    ( Next = process([], _) -> Tasks = Rest ; Tasks = [only(Next)|Rest] ).
perform(snip(Process), Company, _, Rest, Tasks, step) :-
    turn(Company, Process, Next),
    (   Next = process([], Choices)
    ->  cut(Choices, []),
        Tasks = Rest
    ;   Tasks = [snip(Next)|Rest]
    ).
perform(exit(Box, Level), _, _, Rest, Rest, step) :-
    leave_scopes,
    pass(exit, Box, Level).

is_construct((_, _), _).
is_construct((_ ; _), _).
is_construct((_ -> _), _).
is_construct((_ *-> _), _).
is_construct(Module:_, _) :-
    atom(Module).
is_construct(_ \ _, Module) :-
    '$procedure'(Module:(_ \ _), procedure(control, _, _, _, _)).
is_construct(First ^ _, Module) :-
    nonvar(First),
    '$procedure'(Module:(_ ^ _), procedure(control, _, _, _, _)).

% A condition is proved in one go.
unfold((First, Second), Module, Barrier, Scope, Rest,
       [goal(First, Module, Barrier, Scope), goal(Second, Module, Barrier, Scope)|Rest]).
unfold((Left ; Right), Module, Barrier, Scope, Rest, [goal(Branch, Module, Barrier, Scope)|Rest]) :-
    (   Left = (If -> Then)
    ->  ( prove(Module:If, Scope) -> Branch = Then ; Branch = Right )
    ;   Left = (If *-> Then)
    ->  ( prove(Module:If, Scope) *-> Branch = Then ; Branch = Right )
    ;   ( Branch = Left ; Branch = Right )
    ).
unfold((If -> Then), Module, Barrier, Scope, Rest, [goal(Then, Module, Barrier, Scope)|Rest]) :-
    once(prove(Module:If, Scope)).
unfold((If *-> Then), Module, Barrier, Scope, Rest, [goal(Then, Module, Barrier, Scope)|Rest]) :-
    prove(Module:If, Scope).
unfold(Module:Goal, _, Barrier, Scope, Rest, [goal(Body, Module, Barrier, Scope)|Rest]) :-
    '$body'(Goal, Body).
unfold(Left \ Right, Module, _, Scope, Rest, [both(First, Second)|Rest]) :-
    process(Left, Module, Scope, First),
    process(Right, Module, Scope, Second).
unfold(Left ^ Right, Module, _, Scope, Rest, [snip(First), only(Second)|Rest]) :-
    process(Left, Module, Scope, First),
    process(Right, Module, Scope, Second).

step(!, _, Barrier, _, _, Choices, Rest, Rest) :-
    !,
    cut(Choices, Barrier).
step(call(Goal), Module, _, Scope, _, Choices, Rest, [goal(Body, Module, Choices, Scope)|Rest]) :-
    nonvar(Goal),
    !,
    '$body'(Goal, Body).
step(Goal, Module, _, Scope, Company, Choices, Rest, Tasks) :-
    (   Company == shared,
        '$program_goal'(Module:Goal, Home, Head)
    ->  resolve(Home:Head, Scope, Body, Inner, Rest, Later),
        ( Body == true -> Tasks = Later ; Tasks = [goal(Body, Home, Choices, Inner)|Later] )
    ;   prove(Module:Goal, Scope),
        Tasks = Rest
    ).

resolve(Goal, Scope, Body, Inner, Rest, Later) :-
    (   Scope \== none,
        is_watching
    ->  new_box(Goal, Scope, Box),
        leave_scopes,
        open_box(Box, Level),
        '$level'(Before),
        '$resolve'(Goal, Body, Source),
        '$level'(After),
        ( Before == After -> true ; await_redo(Box, Level) ),
        inner_scope(Box, Source, Body, Inner),
        show_body(Box, Inner, Body),
        Later = [exit(Box, Level)|Rest]
    ;   '$resolve'(Goal, Body, _),
        Inner-Later = none-Rest
    ).

prove(Goal, Scope) :-
    ( Scope == none -> true ; enter_scope(Scope) ),
    call(Goal).
