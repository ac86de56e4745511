% Signals that a goal sends to a handler around it. Unlike an exception, a signal lets it go on.

:- module(intercept,
          [ intercept/3, intercept/4, intercept_all/4, nb_intercept_all/4,
            send_signal/1, send_silent_signal/1
          ]).

:- use_module(library(error), [instantiation_error/1]).

:- meta_predicate
    intercept(0, ?, 0),
    intercept(0, ?, 1, ?),
    intercept_all(?, 0, ?, -),
    nb_intercept_all(?, 0, ?, -).

:- multifile prolog:error_message//1.

%!  intercept(:Goal, ?Ball, :Handler) is nondet.
%!  intercept(:Goal, ?Ball, :Handler, ?Argument) is nondet.
%   Calls Goal. When that sends a signal that unifies with a copy of Ball, the same copy of Handler
%   is called, and Goal goes on. Argument is added to the call, and is not copied.
intercept(Goal, Ball, Handler) :-
    with_handler(Goal, Ball-Handler, call).

intercept(Goal, Ball, Handler, Argument) :-
    with_handler(Goal, Ball-Handler, call(Argument)).

%!  intercept_all(?Template, :Goal, ?Ball, -List) is nondet.
%   List has an instance of Template for each signal that unifies with Ball, of those that were
%   sent on the way to this answer of Goal.
intercept_all(Template, Goal, Ball, List) :-
    Start = [start],
    with_handler(Goal, Ball-Template, collect(last(Start))),
    Start = [_|List].

%!  nb_intercept_all(?Template, :Goal, ?Ball, -List) is nondet.
%   As intercept_all/4, but List also has the signals that Goal has backtracked over.
nb_intercept_all(Template, Goal, Ball, List) :-
    Start = [start],
    with_handler(Goal, Ball-Template, keep(last(Start))),
    duplicate_term(Start, [_|List]).

% Backtracking into Goal, or an exception out of it, undoes the assignments as it should.
with_handler(Goal, Pattern, Action) :-
    handlers(Outer),
    b_setval('$handlers', handler(Pattern, Action, Outer)),
    call(Goal),
    b_setval('$handlers', Outer).

handlers(Handlers) :-
    ( nb_current('$handlers', Current) -> Handlers = Current ; Handlers = none ).

%!  send_signal(+Signal) is nondet.
%   Calls the innermost handler for Signal, or raises unintercepted_signal(Signal).
send_signal(Signal) :-
    (   handler_for(Signal, Action, Instance)
    ->  act(Action, Instance)
    ;   throw(error(unintercepted_signal(Signal), _))
    ).

%!  send_silent_signal(+Signal) is nondet.
%   As send_signal/1, but succeeds if there is no handler.
send_silent_signal(Signal) :-
    (   handler_for(Signal, Action, Instance)
    ->  act(Action, Instance)
    ;   true
    ).

handler_for(Signal, Action, Instance) :-
    ( var(Signal) -> instantiation_error(Signal) ; handlers(Handlers) ),
    innermost(Handlers, Signal, Action, Instance).

innermost(handler(Pattern, Own, Outer), Signal, Action, Instance) :-
    (   copy_term(Pattern, Signal-Instance)
    ->  Action = Own
    ;   innermost(Outer, Signal, Action, Instance)
    ).

act(call, Handler) :-
    call(Handler).
act(call(Argument), Handler) :-
    call(Handler, Argument).
act(collect(State), Item) :-
    State = last(Last),
    New = [Item],
    setarg(2, Last, New),
    setarg(1, State, New).
act(keep(State), Item) :-
    State = last(Last),
    nb_setarg(2, Last, [Item]),
    Last = [_|New],
    nb_linkarg(1, State, New).

prolog:error_message(unintercepted_signal(Signal)) -->
    ['nothing intercepts the signal ~p'-[Signal]].
