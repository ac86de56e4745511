% The options of a goal, and errors in the name of the predicate that the user called.

:- module(equational_settings,
          [settings/3, setting/2, check_acyclic/2, step_limit_error/2, settings_error/2]).

:- use_module(library(apply), [maplist/2]).

%!  settings(+Options, +Caller, -Settings) is det.
settings(Options, Caller, settings(Caller, Options)) :-
    (   is_list(Options)
    ->  maplist(check_option(Caller), Options)
    ;   var(Options)
    ->  '$error'(instantiation_error, Caller)
    ;   '$error'(type_error(list, Options), Caller)
    ).

check_option(Caller, Option) :-
    (   \+ ground(Option)
    ->  '$error'(instantiation_error, Caller)
    ;   is_option(Option)
    ->  true
    ;   '$error'(domain_error(eq_option, Option), Caller)
    ).

is_option(solver(Solver)) :- memberchk(Solver, [heuristic, incremental, scratch]).
is_option(search(Search)) :- memberchk(Search, [fair, depth]).
is_option(steps(Limit)) :- integer(Limit), Limit > 0.
is_option(trace(Flag)) :- memberchk(Flag, [true, false]).
is_option(narrow(Flag)) :- memberchk(Flag, [true, false]).

default(solver(heuristic)).
default(search(fair)).
default(steps(1_000_000)).
default(trace(false)).
default(narrow(false)).

%!  setting(+Settings, ?Option) is semidet.
setting(settings(_, Options), Option) :-
    functor(Option, Name, 1),
    functor(Given, Name, 1),
    ( memberchk(Given, Options) -> true ; default(Given) ),
    Option = Given.

%!  check_acyclic(+Settings, +Term) is det.
check_acyclic(Settings, Term) :-
    ( acyclic_term(Term) -> true ; settings_error(Settings, representation_error(acyclic_term)) ).

%!  step_limit_error(+Settings, +Open) is det.
step_limit_error(Settings, Open) :-
    setting(Settings, steps(Limit)),
    settings_error(Settings, resource_error(step_limit(Limit, Open))).

%!  settings_error(+Settings, +Formal) is det.
settings_error(settings(Caller, _), Formal) :-
    '$error'(Formal, Caller).
