% What an interpreter has to know of a goal: whose it is, and which goals it calls in turn.

:- module(common_goals, [goal_kind/3, unfolded/4, qualified_head/3, wrapped/4, keeps_its_proofs/1]).

:- use_module(library(common/terms), [extended/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(yall), [is_lambda/1, lambda_calls/2]).

%!  goal_kind(+Module, +Goal, -Kind) is det.
%   Kind is program(Home), trusted(Home) or `unknown`.
goal_kind(Module, Goal, Kind) :-
    (   Goal = _:_
    ->  Kind = trusted(system)
    ;   predicate_property(Module:Goal, implementation_module(Home))
    ->  ( is_trusted(Home, Goal) -> Kind = trusted(Home) ; Kind = program(Home) )
    ;   Kind = unknown
    ).

is_trusted(Home, _) :- module_property(Home, class(Class)), memberchk(Class, [library, system]).
is_trusted(Home, Goal) :- predicate_property(Home:Goal, foreign).
is_trusted(Home, Goal) :- predicate_property(Home:Goal, tabled).
is_trusted(Home, Goal) :-               % Its body has two modules, and an interpreter follows one.
    '$procedure'(Home:Goal, procedure(_, Flags, _, _, _)),
    memberchk(transparent, Flags).

%!  unfolded(+Home, +Module, +Goal, -Body) is semidet.
%   Goal does nothing but call Body. A goal with bad arguments is left to raise its own error.
unfolded(system, Module, Goal, Home:Body) :-
    Goal =.. [call, Qualified|Extra],
    closure(Module:Qualified, Home, Closure),
    extended(Closure, Extra, Body).
unfolded('$grammar', Module, Goal, Home:Body) :-
    grammar_call(Goal, Qualified, List, Rest),
    closure(Module:Qualified, Home, Grammar),
    dcg_translate_rule((rule --> Grammar), (rule(List0, Rest0) :- Body)),
    List0-Rest0 = List-Rest.
unfolded(yall, Module, Goal, Module:Body) :-
    Goal =.. [Name, Parameters, Qualified|_],
    Lambda =.. [Name, Parameters, Qualified],
    is_lambda(Lambda),
    closure(Module:Qualified, _, _),
    lambda_calls(Goal, Body).

closure(Qualified, Module, Closure) :-
    strip_module(Qualified, Module, Closure),
    callable(Closure),
    Closure \= _:_.

grammar_call(phrase(Grammar, List), Grammar, List, []) :-
    may_be_list(List).
grammar_call(phrase(Grammar, List, Rest), Grammar, List, Rest) :-
    may_be_list(List),
    may_be_list(Rest).
grammar_call(call_dcg(Grammar, State0, State), Grammar, State0, State).

may_be_list(Term) :-
    \+ ( Term \= [], Term \= [_|_] ).

%!  qualified_head(+Module, +Goal, -Head) is det.
%   Head is Goal as its clauses see it when it is called from Module.
qualified_head(Module, Goal, Head) :-
    '$map_meta_arguments'(Module:Goal, qualify(Module), Head).

qualify(Context, _, Argument, Module:Plain) :-
    strip_module(Context:Argument, Module, Plain).

%!  wrapped(+Module, +Goal, +Wrapper, -Wrapped) is det.
%   Wrapped is the trusted Goal, made to run each goal it is given as call(Wrapper, Module:Inner).
wrapped(Module, Goal, Wrapper, Wrapped) :-
    (   needs_plain_goals(Goal)
    ->  Wrapped = Goal
    ;   '$map_meta_arguments'(Module:Goal, wrap(Module, Wrapper), All),
        with_plain_cleanup(Goal, All, Wrapped)
    ).

% These keep their goals for later, show them, or take them apart.
needs_plain_goals(freeze(_, _)).
needs_plain_goals(when(_, _)).
needs_plain_goals(at_halt(_)).
needs_plain_goals(initialization(_)).
needs_plain_goals(initialization(_, _)).
needs_plain_goals(assertion(_)).
needs_plain_goals($(_)).
needs_plain_goals(@(_, _)).
needs_plain_goals(\(_, _)).

% A clean-up handler has to run even when the interpreter has been stopped.
with_plain_cleanup(Goal, All, Wrapped) :-
    (   functor(Goal, Name, Arity),
        memberchk(Name, [call_cleanup, setup_call_cleanup, setup_call_catcher_cleanup])
    ->  arg(Arity, Goal, Cleanup),
        All =.. Parts,
        once(append(Front, [_], Parts)),
        append(Front, [Cleanup], Mixed),
        Wrapped =.. Mixed
    ;   Wrapped = All
    ).

wrap(Context, Wrapper, Specifier, Argument, Result) :-
    (   closure(Context:Argument, Module, Closure),
        wrap_closure(Specifier, Module, Closure, Wrapper, Wrapped)
    ->  Result = Wrapped
    ;   Result = Argument
    ).

wrap_closure(^, Module, Variables^Goal, Wrapper, Variables^Wrapped) :-
    wrap(Module, Wrapper, ^, Goal, Inner),
    Wrapped = Module:Inner.
wrap_closure(^, Module, Goal, Wrapper, call(Wrapper, Module:Goal)).
wrap_closure(//, Module, Grammar, Wrapper, call(Wrapper, Module:call_dcg(Grammar))).
wrap_closure(Extra, Module, Closure, Wrapper, call(Wrapper, Module:Closure)) :-
    integer(Extra),
    Extra =< 7.

%!  keeps_its_proofs(+Goal) is semidet.
%   An answer of the trusted Goal rests only on the answers whose bindings it keeps.
keeps_its_proofs(Goal) :-
    functor(Goal, Name, _),
    memberchk(Name, [maplist, foldl]).
