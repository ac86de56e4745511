% Running classic goals, with and without the trace.
:- module(classic_running, [prove/1, default/1, set_tracing/1, expect_tracing/1]).

:- use_module(library(classic/program), [body/2, stored_head/2]).
:- use_module(library(classic/routines), [routine/1, write_plainly/2]).

:- dynamic may_trace/0, is_tracing/0.

%!  expect_tracing(+Term) is det.
%   Only a program that can name the trace is interpreted; any other runs as compiled code.
expect_tracing(Term) :-
    (   \+ may_trace,
        sub_term(Name, Term),
        ( Name == trace ; Name == debug ; subsumes_term(lee(_), Name) )
    ->  assertz(may_trace)
    ;   true
    ).

set_tracing(Tracing) :-
    retractall(is_tracing),
    ( Tracing == true -> assertz(is_tracing) ; true ).

prove(Goal) :-
    must_be(nonvar, Goal),
    body(Goal, Body),
    (   may_trace
    ->  '$level'(Cut),
        solve(Body, Cut)
    ;   call(user:Body)
    ).

%!  default(+Goal) is nondet.
%   Runs the program's own version of a built-in, if it has one.
default(Goal) :-
    (   own_version(Goal, Stored)
    ->  call(user:Stored)
    ;   built_in(Goal)
    ).

own_version(Goal, Stored) :-
    stored_head(Goal, Stored),
    '$has_clauses'(user:Stored).

built_in(not(Goal)) :-
    !,
    \+ prove(Goal).
built_in(#(Left, Right)) :-
    !,
    ( prove(Left) ; prove(Right) ).
built_in(Goal) :-
    call(user:Goal).

solve(true, _) :-
    !.
solve((First, Second), Cut) :-
    !,
    solve(First, Cut),
    solve(Second, Cut).
solve(!, Cut) :-
    !,
    run_routine(!, true),
    '$cut'(Cut).
solve('$classic_routine'(Goal), _) :-
    !,
    run_routine(Goal, routine(Goal)).
solve('$classic_default'(Goal), _) :-
    !,
    (   own_version(Goal, Stored)
    ->  resolve(Goal, Stored)
    ;   run_routine(Goal, built_in(Goal))
    ).
solve(Goal, _) :-
    (   '$program_goal'(user:Goal, _, _)
    ->  resolve(Goal, Goal)
    ;   run_routine(Goal, user:Goal)
    ).

% The goal that turns the trace on shows only its result.
run_routine(Goal, Work) :-
    (   is_tracing
    ->  write_goal(Goal),
        ( Work *-> write_result(true) ; write_result(false), fail )
    ;   ( Goal == trace ; Goal == debug )
    ->  call(Work),
        write_result(true)
    ;   call(Work)
    ).

resolve(Goal, Stored) :-
    '$level'(Cut),
    (   is_tracing
    ->  try_each_clause(Goal, Stored, Body)
    ;   clause(user:Stored, Body)
    ),
    solve(Body, Cut).

try_each_clause(Goal, Stored, Body) :-
    functor(Stored, Name, Arity),
    functor(Head, Name, Arity),
    clause(user:Head, Body),
    (   is_tracing
    ->  write_goal(Goal),
        ( Head = Stored -> write_result(true) ; write_result(false), fail )
    ;   Head = Stored
    ).

write_goal(Goal) :-
    format("~N"),
    write_plainly('V', Goal),
    ( Goal = escribe(_) -> write(' ') ; true ).

write_result(Result) :-
    atom_chars(Result, Letters),
    atomic_list_concat(Letters, ' ', Text),
    ( line_position(user_output, 0) -> true ; write(' ') ),
    format("~w~n", [Text]).
