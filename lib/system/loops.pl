% Compiling a loop of library(apply) for one closure, so that it calls the goal as a written loop
% would. '$prepare_closure'/5 says when that pays; see src/routines/closures.h.
:- module('$loops', ['$compiled_loop'/2, '$load_and_prepare'/5]).

:- meta_predicate '$compiled_loop'(0, +).

% compiled(Closure, Module, Loop, Goal): Goal does what Loop does with Module:Closure.
:- dynamic compiled/4.

% The closure is that argument of Loop, whose clauses only call it and pass it on to each other.
'$compiled_loop'(Home:Loop, Position) :-
    arg(Position, Loop, Module:Closure),
    (   compiled(Closure, Module, Loop, Goal)
    ->  call(Home:Goal)
    ;   is_plain(Closure)
    ->  compile_loop(Home, Loop, Position, Module, Closure),
        '$compiled_loop'(Home:Loop, Position)
    ;   call(Home:Loop)
    ).

% A control construct would lay its cuts open, and a clause has room for only so many arguments.
is_plain(Closure) :-
    functor(Closure, Name, Arity),
    Arity =< 100,
    ( Arity > 0 -> true ; atom(Closure) ),
    \+ memberchk(Name, [',', ;, '|', ->, *->, :]).

compile_loop(Home, Loop, Position, Module, Given) :-
    general(Loop, Head),
    general(Given, Closure),
    functor(Loop, LoopName, LoopArity),
    functor(Closure, Name, Arity),
    format(atom(Own), "$~w/~d ~q", [LoopName, LoopArity, Module:Name/Arity]),
    Plan = plan(LoopName/LoopArity, Position, Module, Closure, Own),
    findall(( NewHead :- NewBody ),
            (   '$resolve'(Home:Head, Body, _),
                rewritten(Head, Plan, NewHead),
                rewritten(Body, Plan, NewBody)
            ),
            Clauses),
    '$define_loop'(Home, Clauses),
    rewritten(Head, Plan, Goal),
    assertz(compiled(Closure, Module, Head, Goal)).

general(Term, General) :-
    functor(Term, Name, Arity),
    functor(General, Name, Arity).

% The arguments of the closure take its place among those of the loop.
rewritten(Goal, Plan, New) :-
    Plan = plan(LoopName/LoopArity, Position, Module, Closure, Own),
    Goal =.. [Name|Arguments],
    Closure =.. [Called|Fixed],
    (   memberchk(Name, [',', ;, ->])
    ->  Arguments = [Left, Right],
        rewritten(Left, Plan, NewLeft),
        rewritten(Right, Plan, NewRight),
        New =.. [Name, NewLeft, NewRight]
    ;   Name == call
    ->  Arguments = [_|Extra],
        '$append'(Fixed, Extra, All),
        Direct =.. [Called|All],
        New = Module:Direct
    ;   functor(Goal, LoopName, LoopArity)
    ->  without(Position, Arguments, Fixed, All),
        New =.. [Own|All]
    ;   New = Goal
    ).

without(Position, [Argument|Arguments], Tail, Others) :-
    (   Position =:= 1
    ->  '$append'(Arguments, Tail, Others)
    ;   Others = [Argument|Later],
        Next is Position - 1,
        without(Next, Arguments, Tail, Later)
    ).

% '$prepare_closure'/5 calls this if the module has yet to learn what a lambda expression means.
'$load_and_prepare'(Module:Lambda, Count, List, Closure, Hot) :-
    functor(Lambda, Name, _),
    Arity is Count + 2,
    (   \+ '$has_clauses'(user:exception(_, _, _)),
        '$untraced'('$autoload'(Module, Name, Arity))
    ->  '$prepare_closure'(Module:Lambda, Count, List, Closure, Hot)
    ;   Closure-Hot = (Module:Lambda)-false
    ).
