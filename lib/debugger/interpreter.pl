% The stepping interpreter. It runs the program's clauses from their skeletons, and leaves every
% other goal to the engine, which hands back whatever such a goal calls of the program's.
:- module(debugger_interpreter, [solve_called/1, solve_clause/4]).

:- use_module(library(debugger/modes),
              [is_impatient/0, is_spied/1, is_watching/0, mode/1, watch_spy_points_only/0]).
:- use_module(library(debugger/ports)).
:- use_module(library(debugger/scopes)).

solve_called(Module:Goal) :-
    '$body'(Goal, Body),
    current_scope(Scope),
    solve_opaque(Body, Module, Scope).

% For a clause that calls trace/0, whether or not it gets that far.
solve_clause(Body, Module, Cut, Source) :-
    top_scope(Source, Body, Scope),
    solve(Body, Module, Cut, Scope).

solve_opaque(Body, Module, Scope) :-
    '$level'(Cut),
    solve(Body, Module, Cut, Scope).

solve((First, Second), Module, Cut, Scope) :-
    !,
    solve(First, Module, Cut, Scope),
    solve(Second, Module, Cut, Scope).
solve((Left ; Right), Module, Cut, Scope) :-
    !,
    solve_either(Left, Right, Module, Cut, Scope).
solve('|'(Left, Right), Module, Cut, Scope) :-
    !,
    solve_either(Left, Right, Module, Cut, Scope).
solve((If -> Then), Module, Cut, Scope) :-
    !,
    (   solve_opaque(If, Module, Scope)
    ->  solve(Then, Module, Cut, Scope)
    ).
solve((If *-> Then), Module, Cut, Scope) :-
    !,
    solve_opaque(If, Module, Scope),
    solve(Then, Module, Cut, Scope).
solve(Module:Goal, _, Cut, Scope) :-
    atom(Module),
    !,
    '$body'(Goal, Body),
    solve(Body, Module, Cut, Scope).
solve(!, Module, Cut, Scope) :-
    !,
    (   is_watching
    ->  watch(Module:!, Scope)
    ;   true
    ),
    '$cut'(Cut).
solve(Goal, Module, _, Scope) :-
    (   is_unseen(Goal)
    ->  enter_scope(Scope),
        '$call_directly'(Module:Goal)
    ;   is_watching
    ->  watch(Module:Goal, Scope)
    ;   '$call_directly'(Module:Goal)
    ).

solve_either((If -> Then), Else, Module, Cut, Scope) :-
    !,
    (   solve_opaque(If, Module, Scope)
    ->  solve_left(Then, Else, Module, Cut, Scope)
    ;   solve_right((If, Then), Else, Module, Cut, Scope)
    ).
solve_either((If *-> Then), Else, Module, Cut, Scope) :-
    !,
    (   solve_opaque(If, Module, Scope)
    *-> solve_left(Then, Else, Module, Cut, Scope)
    ;   solve_right((If, Then), Else, Module, Cut, Scope)
    ).
solve_either(Left, Right, Module, Cut, Scope) :-
    (   solve_left(Left, Right, Module, Cut, Scope)
    ;   solve_right(Left, Right, Module, Cut, Scope)
    ).

solve_left(Left, Right, Module, Cut, Scope) :-
    solve(Left, Module, Cut, Scope),
    pass_over(Right, Scope).

solve_right(Left, Right, Module, Cut, Scope) :-
    pass_over(Left, Scope),
    solve(Right, Module, Cut, Scope).

is_unseen(trace).
is_unseen(notrace).
is_unseen(debug).
is_unseen(nodebug).
is_unseen(halt).
is_unseen(halt(_)).

% The debugger's own goals, and the hooks that they call, run outside any scope. A skip or a leap
% keeps its boxes, for a redo or a spy point to be traced among them, unless it turns out to be long.
watch(Goal, Scope) :-
    new_box(Goal, Scope, Box),
    leave_scopes,
    (   mode(skip),
        is_impatient
    ->  '$call_directly'(Goal)
    ;   mode(leap),
        is_impatient,
        \+ is_spied(Goal),
        watch_spy_points_only
    ->  leave_to_engine(Box)
    ;   run_box(Box)
    ),
    enter_scope(Scope).

% A goal that leaves no record of its own leaves none of the debugger's.
run_box(Box) :-
    '$level'(Outside),
    open_box(Box, Inside),
    catch(resolve(Box), Ball, escape(Box, Inside, Ball)),
    '$level'(Now),
    leave_scopes,
    pass(exit, Box, Inside),
    (   Now == Inside
    ->  '$cut'(Outside)
    ;   await_redo(Box, Inside)
    ).

escape(Box, Inside, Ball) :-
    (   Ball == '$aborted'
    ->  true
    ;   pass(exception(Ball), Box, Inside)
    ),
    '$rethrow'(Ball).

resolve(Box) :-
    box_goal(Box, Goal),
    (   ( is_one_step(Goal) ; '$is_marked'(Goal, _) )
    ->  '$call_directly'(Goal)
    ;   '$program_goal'(Goal, Module, Head)
    ->  '$level'(Cut),
        '$resolve'(Module:Head, Body, Source),
        inner_scope(Box, Source, Body, Scope),
        show_body(Box, Scope, Body),
        ( Body == true -> true ; solve(Body, Module, Cut, Scope) )
    ;   Goal = _:Plain,
        is_sealed(Plain)
    ->  '$call_directly'(Goal)
    ;   leave_to_engine(Box)
    ).

leave_to_engine(Box) :-
    box_goal(Box, Goal),
    inner_scope(Box, none, true, Scope),
    enter_scope(Scope),
    '$call_directly'(Goal).

% The clauses of a tabled predicate do not run in the order of its answers, and a wrapper decides
% whether they run at all.
is_one_step(Goal) :-
    '$procedure'(Goal, procedure(_, Flags, _, _, _)),
    ( memberchk(tabled, Flags) -> true ; memberchk(wrapped, Flags) ).

% These load the program, or measure it and would count the debugger's work too.
is_sealed([_|_]).
is_sealed(consult(_)).
is_sealed(ensure_loaded(_)).
is_sealed(load_files(_, _)).
is_sealed(use_module(_)).
is_sealed(use_module(_, _)).
is_sealed(make).
is_sealed(profile(_)).
is_sealed(call_with_inference_limit(_, _, _)).
is_sealed(call_with_depth_limit(_, _, _)).
