% The interpreter behind every tool. It runs a goal as the engine would, builds the proof, and tells
% an observer what happens.
%
% A proof is a list of:
%   step(Time, Position, Goal, Reason, Proof)  Reason is clause(Reference, Head, Body) or `trusted`
%   searched(From, To)    what follows relies on all that the body found, or did not, in that time
%   committed(From, To)   what follows relies on the body having found no earlier answer
%
% A Position is the number of a goal in its body, through(Number) for what call/N and its kin made
% of that goal, or inside(Number) for a goal that a trusted one ran. A Site is site(Caller,
% Reference, Position), where the query is call 0 and has the reference `query`.
%
% The observer is called as call(Observer, Event, Run), and need not know every event. A call or a
% fork is named by the time at which it began; Rest has the goals that wait for it.
%   call(Call, Site, Kind, Module:Goal, Rest)
%   try(Call, Reference, Head, Body)       a clause's head has matched
%   exit(Call, Step, Last)                 Last is true if nothing is left to retry
%   done(Call, Time)                       a goal of the program has no more answers
%   refused(Call, Site, Module:Goal)       a trusted goal has failed without an answer
%   enter(Call), leave(Call)               around a goal that a trusted one runs
%   fork(Fork, Construct, Rest, Other), branch(Fork, Label), drop(Fork)
%   commit(Time)                           the alternatives made since then are cut

:- module(diagnose_interpreter, [new_run/2, prove/3, prove_within_limits/3, stop/2]).

:- use_module(library(common/bodies), [has_cut/1, position_after/3]).
:- use_module(library(common/goals)).
:- use_module(library(common/terms), [extended/3]).
:- use_module(library(diagnose/limits), [limit/2]).
:- use_module(library(option), [option/3]).

%!  new_run(+Options, -Run) is det.
%   Options are observer(Closure), steps(Limit), and unmatched(Closure), which is called with the
%   goal and the run in place of a goal that no clause matches. Closures name their modules.
new_run(Options, run(0, going, Limit, Observer, Unmatched)) :-
    limit(steps, Default),
    option(steps(Limit), Options, Default),
    option(observer(Observer), Options, none),
    option(unmatched(Unmatched), Options, none).

now(Run, Time) :-
    arg(1, Run, Time).

%!  stop(+Run, +Reason) is det.
%   Ends the run. If the program catches the ball, its next step throws it again.
stop(Run, Reason) :-
    nb_setarg(2, Run, stopped(Reason)),
    throw(diagnose_stopped).

tick(Run, Time) :-
    Run = run(Before, State, Limit, _, _),
    (   State \== going
    ->  throw(diagnose_stopped)
    ;   Before == Limit
    ->  stop(Run, steps)
    ;   Time is Before + 1,
        nb_setarg(1, Run, Time)
    ).

observe(Run, Event) :-
    arg(4, Run, Observer),
    (   Observer \== none,
        call(Observer, Event, Run)
    *-> true
    ;   true
    ).

%!  prove(+Run, +Goal, -Outcome) is nondet.
%   Outcome is proved(Proof) for each answer, and stopped(Reason) if the run ends before its time.
prove(Run, Module:Goal, Outcome) :-
    catch(opaque(Goal, at(Run, 0, query, Module, _), 1, [], Proof, []), diagnose_stopped, true),
    (   arg(2, Run, stopped(Reason))
    ->  Outcome = stopped(Reason)
    ;   Outcome = proved(Proof)
    ).

%!  prove_within_limits(+Run, +Goal, -Outcome) is nondet.
%   As prove/3, but also stops a trusted goal that loops, since that takes no steps.
prove_within_limits(Run, Goal, Outcome) :-
    limit(inferences, Limit),
    call_with_inference_limit(prove(Run, Goal, Found), Limit, Result),
    (   Result == inference_limit_exceeded
    ->  Outcome = stopped(inferences)
    ;   Outcome = Found
    ).

% At is at(Run, Caller, Reference, Module, cut(Level, Since)).

opaque(Goal, at(Run, Caller, Reference, Module, _), Position, Rest, Proof, Tail) :-
    '$body'(Goal, Body),
    tick(Run, Since),
    '$level'(Level),
    solve(Body, at(Run, Caller, Reference, Module, cut(Level, Since)), Position, Rest, Proof, Tail).

solve((First, Second), At, Position, Rest) -->
    !,
    solve(First, At, Position, [Second|Rest]),
    { position_after(First, Position, Next) },
    solve(Second, At, Next, Rest).
solve((Left ; Right), At, Position, Rest) -->
    !,
    fork((Left ; Right), Left, Right, At, Position, Rest).
solve('|'(Left, Right), At, Position, Rest) -->
    !,
    fork((Left ; Right), Left, Right, At, Position, Rest).
solve((If -> Then), At, Position, Rest) -->
    !,
    fork((If -> Then), (If -> Then), [], At, Position, Rest).
solve((If *-> Then), At, Position, Rest) -->
    !,
    fork((If *-> Then), (If *-> Then), [], At, Position, Rest).
solve(true, _, _, _) -->
    !.
solve(!, at(Run, Caller, Reference, Module, cut(Level, Since)), Position, Rest) -->
    !,
    { tick(Run, Call),
      observe(Run, call(Call, site(Caller, Reference, Position), cut, Module:!, Rest)),
      '$cut'(Level),
      observe(Run, commit(Since))
    },
    [committed(Since, Call), step(Call, Position, !, trusted, [])].
solve(Module:Goal, at(Run, Caller, Reference, _, Cut), Position, Rest) -->
    { atom(Module) },
    !,
    { '$body'(Goal, Body), through(Position, Inner) },
    solve(Body, at(Run, Caller, Reference, Module, Cut), Inner, Rest).
solve(Goal, At, Position, Rest) -->
    { At = at(Run, Caller, Reference, Module, _), goal_kind(Module, Goal, Kind) },
    (   { Kind = trusted(Home), unfolded(Home, Module, Goal, Context:Body) }
    ->  { through(Position, Inner) },
        opaque(Body, at(Run, Caller, Reference, Context, _), Inner, Rest)
    ;   { step(Kind, Goal, At, Position, Rest, Step, Relied) },
        relied(Relied),
        [Step]
    ).

relied(nothing) --> [].
relied(searched(From, To)) --> [searched(From, To)].

through(Position, Inner) :-
    ( integer(Position) -> Inner = through(Position) ; Inner = Position ).

inside(Position, inside(Number)) :-
    ( integer(Position) -> Number = Position ; arg(1, Position, Number) ).

% Disjunctions and conditionals. Right is [] if there is no else branch.

fork(Construct, Left, Right, At, Position, Rest) -->
    { arg(1, At, Run), tick(Run, Fork) },
    (   { Left = (If -> Then) }
    ->  { announce_conditional(Run, Fork, Construct, Right, Rest) },
        (   condition(If, Then, Fork, At, Position, Rest)
        ->  { observe(Run, commit(Fork)), now(Run, Now) },
            [committed(Fork, Now)],
            after(If, Then, At, Position, Rest)
        ;   otherwise(Left, Right, Fork, At, Position, Rest)
        )
    ;   { Left = (If *-> Then) }
    ->  { announce_conditional(Run, Fork, Construct, Right, Rest) },
        (   condition(If, Then, Fork, At, Position, Rest)
        *-> { observe(Run, drop(Fork)) },
            after(If, Then, At, Position, Rest)
        ;   otherwise(Left, Right, Fork, At, Position, Rest)
        )
    ;   { observe(Run, fork(Fork, Construct, Rest, [or])) },
        (   { observe(Run, branch(Fork, either)) },
            solve(Left, At, Position, Rest)
        ;   { observe(Run, branch(Fork, or)), now(Run, Now) },
            ( { has_cut(Left) } -> [searched(Fork, Now)] ; [] ),
            after(Left, Right, At, Position, Rest)
        )
    ).

announce_conditional(Run, Fork, Construct, Else, Rest) :-
    ( Else == [] -> Others = [] ; Others = [else] ),
    observe(Run, fork(Fork, Construct, Rest, Others)).

condition(If, Then, Fork, At, Position, Rest) -->
    { arg(1, At, Run), observe(Run, branch(Fork, if)) },
    opaque(If, At, Position, [Then|Rest]).

otherwise(Left, Else, Fork, At, Position, Rest) -->
    { Else \== [], arg(1, At, Run), observe(Run, branch(Fork, else)), now(Run, Now) },
    [searched(Fork, Now)],
    after(Left, Else, At, Position, Rest).

after(Earlier, Body, At, Position, Rest) -->
    { position_after(Earlier, Position, Next) },
    solve(Body, At, Next, Rest).

% Calls.

step(program(Home), Goal, At, Position, Rest, Step, nothing) :-
    At = at(Run, Caller, Reference, Module, _),
    tick(Run, Call),
    observe(Run, call(Call, site(Caller, Reference, Position), program(Home), Module:Goal, Rest)),
    qualified_head(Module, Goal, Head),
    Step = step(Time, Position, Goal, Reason, Proof),
    '$level'(Outer),
    (   '$level'(Level),
        resolve(Home:Head, Run, Call, Level, Rest, Reason, Proof),
        '$level'(After),
        tick(Run, Time),
        (   After == Level
        ->  '$cut'(Outer),
            observe(Run, exit(Call, Step, true)),
            observe(Run, done(Call, Time))
        ;   observe(Run, exit(Call, Step, false))
        )
    ;   now(Run, End),
        observe(Run, done(Call, End)),
        fail
    ).
step(unknown, Goal, At, Position, Rest, Step, nothing) :-
    (   At = at(Run, _, _, Module, _),
        \+ arg(5, Run, none)
    ->  unmatched(Module:Goal, Run),
        Step = step(0, Position, Goal, trusted, [])
    ;   step(trusted(system), Goal, At, Position, Rest, Step, _)
    ).
step(trusted(_), Goal, At, Position, Rest, Step, Relied) :-
    At = at(Run, Caller, Reference, Module, _),
    Site = site(Caller, Reference, Position),
    tick(Run, Call),
    observe(Run, call(Call, Site, trusted, Module:Goal, Rest)),
    (   call_trusted(Goal, Call, At, Position, Proof, Last)
    *-> tick(Run, Time),
        Step = step(Time, Position, Goal, trusted, Proof),
        observe(Run, exit(Call, Step, Last)),
        (   Time > Call + 1,
            \+ keeps_its_proofs(Goal)
        ->  Relied = searched(Call, Time)
        ;   Relied = nothing
        )
    ;   observe(Run, refused(Call, Site, Module:Goal)),
        fail
    ).

resolve(Home:Head, Run, Call, Level, Rest, Reason, Proof) :-
    (   clause(Home:Head, Body, Reference)
    *-> Reason = clause(Reference, Head, Body),
        observe(Run, try(Call, Reference, Head, Body)),
        solve(Body, at(Run, Call, Reference, Home, cut(Level, Call)), 1, Rest, Proof, [])
    ;   unmatched(Home:Head, Run),
        Reason-Proof = trusted-[]
    ).

unmatched(Goal, Run) :-
    arg(5, Run, Unmatched),
    Unmatched \== none,
    call(Unmatched, Goal, Run).

% A trusted goal may copy its goal arguments or look for free variables in them. So the wrapper is
% ground, and finds its context in a global variable. The context has what a catch-all has caught,
% since the limit on inferences is not the program's to catch.

call_trusted(Goal, Call, At, Position, Proof, Last) :-
    arg(4, At, Module),
    wrapped(Module, Goal, diagnose_interpreter:inner(Call), Wrapped),
    inside(Position, Inside),
    ( Goal = catch(_, Ball, _), var(Ball) -> Caught = Ball ; Caught = nothing ),
    Context = context(Call, At, Inside, open(Proof), Caught),
    b_setval('$diagnose_context', Context),
    '$level'(Before),
    call(Module:Wrapped),
    '$level'(After),
    arg(4, Context, open([])),
    ( After == Before -> Last = true ; Last = false ).

inner(Call, Goal) :-
    (   nb_current('$diagnose_context', Context),
        Context = context(Call, At, Position, open(Proof), Caught)
    ->  arg(1, At, Run),
        ( Caught == inference_limit_exceeded -> stop(Run, inferences) ; true ),
        observe(Run, enter(Call)),
        opaque(Goal, At, Position, [], Proof, Tail),
        observe(Run, leave(Call)),
        setarg(4, Context, open(Tail)),
        b_setval('$diagnose_context', Context)
    ;   call(Goal)
    ).

inner(Call, Closure, A) :- inner_with(Call, Closure, [A]).
inner(Call, Closure, A, B) :- inner_with(Call, Closure, [A, B]).
inner(Call, Closure, A, B, C) :- inner_with(Call, Closure, [A, B, C]).
inner(Call, Closure, A, B, C, D) :- inner_with(Call, Closure, [A, B, C, D]).
inner(Call, Closure, A, B, C, D, E) :- inner_with(Call, Closure, [A, B, C, D, E]).
inner(Call, Closure, A, B, C, D, E, F) :- inner_with(Call, Closure, [A, B, C, D, E, F]).
inner(Call, Closure, A, B, C, D, E, F, G) :- inner_with(Call, Closure, [A, B, C, D, E, F, G]).

inner_with(Call, Closure, Extra) :-
    extended(Closure, Extra, Goal),
    inner(Call, Goal).
