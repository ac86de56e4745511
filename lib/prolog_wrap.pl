% Wrappers: code of a program's own that runs around every call of a predicate.
:- module(prolog_wrap, [wrap_predicate/4, unwrap_predicate/2, current_predicate_wrapper/4]).

:- meta_predicate
    wrap_predicate(:, +, -, 0), unwrap_predicate(:, ?), current_predicate_wrapper(:, ?, -, -).

% Each wrapper is a hidden predicate of one clause, which calls the next; the newest comes first.
:- dynamic wrapper/5.                   % Head, Home, Name, Wrapped, Body

:- multifile system:'$forget_module'/1.

system:'$forget_module'(Module) :-
    retractall(wrapper(_, Module, _, _, _)).

%!  wrap_predicate(:Head, +Name, -Wrapped, :Body) is det.
%   Has each call of Head's predicate run Body, in which the goal Wrapped stands for what the call
%   did before. A wrapper of the same Name is replaced, and any other comes to be inside this one.
wrap_predicate(Qualified, Name, Wrapped, Body) :-
    must_be(atom, Name),
    must_be(var, Wrapped),
    strip_module(Qualified, _, Head),
    must_be(callable, Head),
    ignore(predicate_property(Qualified, defined)),     % which loads a library that has it
    '$set_wrapper'(Qualified, []),
    home(Qualified, Home, General),
    findall(Wrapper, stored(General, Home, Wrapper), Old),
    New = wrapper(Head, Home, Name, Wrapped, Body),
    (   select(wrapper(_, _, Name, _, _), Old, New, Wrappers)
    ->  true
    ;   Wrappers = [New|Old]
    ),
    install(Home:General, Old, Wrappers).

%!  unwrap_predicate(:Indicator, ?Name) is semidet.
%   Removes the outermost wrapper of that Name. A head may stand for the indicator.
unwrap_predicate(Qualified, Name) :-
    strip_module(Qualified, Module, Specifier),
    must_be(callable, Specifier),
    (   ground(Specifier),
        '$indicator_pattern'(Specifier, Functor, Arity)
    ->  functor(Head, Functor, Arity)
    ;   Head = Specifier
    ),
    home(Module:Head, Home, General),
    findall(Wrapper, stored(General, Home, Wrapper), Old),
    selectchk(wrapper(_, _, Name, _, _), Old, Wrappers),
    install(Home:General, Old, Wrappers).

%!  current_predicate_wrapper(:Head, ?Name, -Wrapped, -Body) is nondet.
%   Gives what wrap_predicate/4 was given, from the outermost wrapper inwards.
current_predicate_wrapper(Module:Head, Name, Wrapped, Body) :-
    ( var(Head) -> Home = Module ; home(Module:Head, Home, _) ),
    wrapper(Head, Home, Name, Wrapped, Stored),
    ( Stored = Module:Plain -> Body = Plain ; Body = Stored ).

home(Qualified, Home, General) :-
    '$procedure'(Qualified, procedure(Home, _, _, _, _)),
    strip_module(Qualified, _, Head),
    functor(Head, Name, Arity),
    functor(General, Name, Arity).

stored(Head, Home, Wrapper) :-
    Wrapper = wrapper(Head, Home, _, _, _),
    call(Wrapper).

install(Home:General, Old, Wrappers) :-
    forall(member(wrapper(_, _, Name, _, _), Old),
           ( hidden(Name, General, Hidden), retractall(Home:Hidden) )),
    retractall(wrapper(General, Home, _, _, _)),
    maplist(assertz, Wrappers),
    \+ \+ define(Wrappers),
    (   Wrappers = [wrapper(_, _, Outermost, _, _)|_]
    ->  hidden(Outermost, General, Entry),
        functor(Entry, Functor, _)
    ;   Functor = []
    ),
    '$set_wrapper'(Home:General, Functor).

define([]).
define([wrapper(Head, Home, Name, Wrapped, Body)|Inner]) :-
    hidden(Name, Head, Hidden),
    (   '$procedure'(Home:Head, procedure(_, Flags, _, _, _)),
        memberchk(transparent, Flags)
    ->  functor(Hidden, Functor, Arity),
        module_transparent(Home:Functor/Arity),
        Clause = (Hidden :- context_module(Caller), Body)
    ;   Caller = Home,
        Clause = (Hidden :- Body)
    ),
    (   Inner = [wrapper(_, _, Next, _, _)|_]
    ->  hidden(Next, Head, Goal),
        ( Caller == Home -> Wrapped = Home:Goal ; Wrapped = @(Home:Goal, Caller) )
    ;   Wrapped = '$call_unwrapped'(Home:Head, Caller)
    ),
    assertz(Home:Clause),
    define(Inner).

hidden(Name, Head, Hidden) :-
    Head =.. [Functor|Arguments],
    atomic_list_concat(['$wrap', Name, Functor], ' ', Own),
    Hidden =.. [Own|Arguments].
