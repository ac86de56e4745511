% Getting a command from the hook or the user, and obeying it.
:- module(debugger_dialogue, [visit/3, ask_after_interrupt/1]).

:- use_module(library(debugger/commands), [read_command/2, write_help/0]).
:- use_module(library(debugger/display)).
:- use_module(library(debugger/modes)).
:- use_module(library(debugger/scopes)).

%!  visit(+Port, +Box, -Outcome) is det.
%   Outcome is `proceed`, `retry` or `fail`.
visit(Port, Box, Outcome) :-
    functor(Port, Name, _),
    (   hook_command(Name, Box, Command)
    ->  (   obey(Command, Port, Box, Outcome)
        ->  true
        ;   '$error'(domain_error(trace_action, Command), prolog_trace_hook/4)
        )
    ;   leashed(Name)
    ->  converse(Port, Box, Outcome)
    ;   write_port(Port, Box),
        nl(user_error),
        Outcome = proceed
    ).

% The hook binds nothing of the program's.
hook_command(Port, Box, Command) :-
    '$has_clauses'(user:prolog_trace_hook(_, _, _, _)),
    box_goal(Box, _:Goal),
    box_number(Box, Number),
    number_text(Number, Text),
    findall(Action, once(user:prolog_trace_hook(Port, Text, Goal, Action)), [Given]),
    ( var(Given) -> Command = creep ; Command = Given ).

converse(Port, Box, Outcome) :-
    repeat,
    write_port(Port, Box),
    box_goal(Box, Module:_),
    read_command(Module, Command),
    (   inform(Command, Box)
    ->  fail
    ;   obey(Command, Port, Box, Outcome)
    ),
    !.

inform(ancestors, Box) :-
    write_ancestors(Box).
inform(variables, Box) :-
    write_variables(Box).
inform(source, Box) :-
    write_source(Box).
inform(help, _) :-
    write_help.
inform(mistake(Hint), _) :-
    format(user_error, "~w~n", [Hint]).

obey(skip, Port, Box, proceed) :-
    !,
    (   memberchk(Port, [call, redo])
    ->  set_box_state(Box, skipped),
        set_mode(skip)
    ;   true
    ).
obey(retry, _, _, retry) :-
    !.
obey(fail, _, _, fail) :-
    !.
obey(Command, _, _, proceed) :-
    go_on(Command).

go_on(creep).
go_on(continue).
go_on(leap) :-
    rest_in(leap).
go_on(nodebug) :-
    rest_in(off).
go_on(abort) :-
    throw('$aborted').
go_on(jump(Text)) :-
    atomic(Text),
    atomic_list_concat(Words, '.', Text),
    maplist(atom_number, Words, Parts),
    reverse(Parts, Number),
    set_mode(jump(Number)).
go_on(predicate(Name/Arity)) :-
    set_mode(predicate(Name/Arity)).
go_on(demon(Pattern, Condition)) :-
    set_mode(demon(Pattern, user:Condition)).

%!  ask_after_interrupt(+Calls) is det.
%   There is no goal at hand, so a command that needs one stops at the next.
ask_after_interrupt(Calls) :-
    (   is_watching,
        is_in_scope
    ->  current_scope(Scope)
    ;   top_scope(none, true, Scope)
    ),
    leave_scopes,
    repeat,
    write_interruption(Calls),
    read_command(user, Command),
    after_interrupt(Command, Calls),
    !,
    enter_scope(Scope).

after_interrupt(Command, Calls) :-
    (   Command == ancestors
    ->  write_calls(Calls),
        fail
    ;   ( Command == help ; Command = mistake(_) )
    ->  inform(Command, none),
        fail
    ;   memberchk(Command, [creep, skip, retry, fail, variables, source])
    ->  set_mode(creep)
    ;   go_on(Command)
    ).
