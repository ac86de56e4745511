% Declarations about predicates.
:- module('$declarations',
          [ abolish/2, (dynamic)/2, (thread_local)/1, (volatile)/1, non_terminal/1, det/1,
            noprofile/1, (module_transparent)/1, redefine_system_predicate/1, compile_predicates/1,
            copy_predicate_clauses/2
          ]).

:- meta_predicate
    abolish(:, +), dynamic(:, +), thread_local(:), module_transparent(:), compile_predicates(:),
    copy_predicate_clauses(:, :).

%!  abolish(:Name, +Arity) is det.
%   The same as abolish(Name/Arity).
abolish(Module:Name, Arity) :-
    abolish(Module:Name/Arity).

%!  dynamic(:Indicators, +Options) is det.
%   Declares predicates dynamic, and also `multifile` or `discontiguous` if an option says `true`.
dynamic(Indicators, Options) :-
    '$must_be'(list, Options),
    dynamic(Indicators),
    ( memberchk(multifile(true), Options) -> multifile(Indicators) ; true ),
    ( memberchk(discontiguous(true), Options) -> discontiguous(Indicators) ; true ).

%!  thread_local(:Indicators) is det.
%   The same as dynamic/1, since each engine has its own database.
thread_local(Indicators) :-
    dynamic(Indicators).

%!  volatile(:Indicators) is det.
%!  non_terminal(:Indicators) is det.
%!  det(:Indicators) is det.
%!  noprofile(:Indicators) is det.
%   Has no effect, and is accepted for programs that were written for SWI-Prolog.
volatile(_).

non_terminal(_).

det(_).

noprofile(_).

%!  module_transparent(:Indicators) is det.
%   Has no effect, and outside the module `user` warns that meta_predicate/1 is needed instead.
module_transparent(Qualified) :-
    (   strip_module(Qualified, user, _)
    ->  true
    ;   print_message(warning, not_transparent)
    ).

%!  redefine_system_predicate(+Head) is det.
%   Has no effect, since a program may redefine any built-in outside the standard without it.
redefine_system_predicate(_).

%!  compile_predicates(:Indicators) is det.
%   Makes a list of dynamic predicates static.
compile_predicates(Module:Indicators) :-
    '$must_be'(list, Indicators),
    forall('$member'(Indicator, Indicators),
           ( indicated_head(Module:Indicator, Head), ignore('$make_static'(Head)) )).

indicated_head(Qualified, Module:Head) :-
    strip_module(Qualified, Module, Indicator),
    '$plain_export'(Indicator, Name/Arity),
    functor(Head, Name, Arity).

%!  copy_predicate_clauses(:Source, :Target) is det.
%   Adds the clauses of one predicate to a dynamic one of the same arity. Both are Name/Arity.
copy_predicate_clauses(Source, Target) :-
    indicated_head(Source, From:Head),
    indicated_head(Target, To:NewHead),
    Head =.. [_|Arguments],
    (   NewHead =.. [_|Arguments]
    ->  dynamic(Target),
        forall(clause(From:Head, Body), assertz(From:(To:NewHead :- Body)))
    ;   '$error'(domain_error(compatible_predicate, Target), copy_predicate_clauses/2)
    ).
