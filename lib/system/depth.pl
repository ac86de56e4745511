% Limiting the depth of calls, by interpreting the program's clauses.
:- module('$depth', [call_with_depth_limit/3]).

:- use_module(library(common/goals), [qualified_head/3]).
:- use_module(library(common/terms), [extended/3]).

:- meta_predicate call_with_depth_limit(0, +, -).

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%   Result is the deepest level of calls that was reached, or `depth_limit_exceeded` if Goal has no
%   more answers and some call was refused for being deeper than Limit.
call_with_depth_limit(Module:Goal, Limit, Result) :-
    must_be(integer, Limit),
    Deepest = deepest(0),
    (   call_cleanup(opaque(Goal, Module, at(1, Limit, Deepest, none)), Last = true),
        ( Last == true -> ! ; true ),
        arg(1, Deepest, Result)
    ;   arg(1, Deepest, Depth),
        Depth > Limit,
        Result = depth_limit_exceeded
    ).

bounded((A, B), Module, At) :- !, bounded(A, Module, At), bounded(B, Module, At).
bounded((If -> Then ; Else), Module, At) :-
    !,
    ( opaque(If, Module, At) -> bounded(Then, Module, At) ; bounded(Else, Module, At) ).
bounded((If *-> Then ; Else), Module, At) :-
    !,
    ( opaque(If, Module, At) *-> bounded(Then, Module, At) ; bounded(Else, Module, At) ).
bounded((A ; B), Module, At) :- !, ( bounded(A, Module, At) ; bounded(B, Module, At) ).
bounded('|'(A, B), Module, At) :- !, bounded((A ; B), Module, At).
bounded((If -> Then), Module, At) :- !, bounded((If -> Then ; fail), Module, At).
bounded((If *-> Then), Module, At) :- !, bounded((If *-> Then ; fail), Module, At).
bounded(\+ Goal, Module, At) :- !, \+ opaque(Goal, Module, At).
bounded(!, _, at(_, _, _, Cut)) :- !, '$cut'(Cut).
bounded(Module:Goal, _, At) :- atom(Module), !, bounded(Goal, Module, At).
bounded(Goal, Module, At) :-
    Goal =.. [call, Closure|Extra],
    !,
    closure(Module:Closure, At, Extra).
bounded(Goal, Module, at(Depth, Limit, Deepest, _)) :-
    ( arg(1, Deepest, Before), Depth > Before -> nb_setarg(1, Deepest, Depth) ; true ),
    Depth =< Limit,
    Deeper is Depth + 1,
    (   predicate_property(Module:Goal, interpreted),
        \+ predicate_property(Module:Goal, built_in)
    ->  predicate_property(Module:Goal, implementation_module(Home)),
        qualified_head(Module, Goal, Head),
        '$level'(Cut),
        '$resolve'(Module:Head, Body, _),
        ( Body == true -> true ; bounded(Body, Home, at(Deeper, Limit, Deepest, Cut)) )
    ;   Inside = at(Deeper, Limit, Deepest, none),
        '$map_meta_arguments'(Module:Goal, confine(Module, Inside), Confined),
        call(Module:Confined)
    ).

% The goals that a built-in calls come back to the interpreter.
confine(Module, At, Specifier, Argument, Confined) :-
    (   Specifier == (^),
        subsumes_term(_^_, Argument)
    ->  Argument = Variables^Goal,
        confine(Module, At, ^, Goal, Inner),
        Confined = Variables^Inner
    ;   memberchk(Specifier, [0, ^])
    ->  Confined = '$depth':opaque(Argument, Module, At)
    ;   Confined = Argument
    ).

closure(Qualified, At, Extra) :-
    strip_module(Qualified, Module, Closure),
    extended(Closure, Extra, Goal),
    opaque(Goal, Module, At).

opaque(Goal, Module, at(Depth, Limit, Deepest, _)) :-
    '$callable'(Goal),
    '$body'(Goal, Body),
    '$level'(Cut),
    bounded(Body, Module, at(Depth, Limit, Deepest, Cut)).
