% Declarations about predicates.
:- module('$declarations',
          [ abolish/2, (dynamic)/2, (thread_local)/1, (volatile)/1, non_terminal/1, noprofile/1,
            compile_predicates/1, copy_predicate_clauses/2
          ]).

:- meta_predicate
    abolish(:, +), dynamic(:, +), thread_local(:), compile_predicates(:), copy_predicate_clauses(:, :).

%!  abolish(:Name, +Arity) is det.
%   The same as abolish(Name/Arity).
abolish(Module:Name, Arity) :-
    abolish(Module:Name/Arity).

%!  dynamic(:Indicators, +Options) is det.
%   Declares predicates dynamic. The options multifile(Bool), discontiguous(Bool), incremental(Bool),
%   volatile(Bool), abstract(Depth) and thread(Where) are those that may follow `as` in dynamic/1.
dynamic(Indicators, Given) :-
    '$option_list'(Given, Options),
    '$must_be'(list, Options),
    foldl(add_option, Options, dynamic, Properties),
    dynamic(Indicators as Properties).

add_option(Option, Properties0, Properties) :-
    '$must_be'(nonvar, Option),
    (   Option = thread(Where)
    ->  must_be(oneof([local, shared]), Where),
        Properties = (Where, Properties0)
    ;   Option =.. [Name, Setting],
        memberchk(Name, [multifile, discontiguous, incremental, volatile])
    ->  must_be(boolean, Setting),
        ( Setting == true -> Properties = (Name, Properties0) ; Properties = Properties0 )
    ;   Properties = Properties0
    ).

%!  thread_local(:Indicators) is det.
%   The same as dynamic/1, since each engine has its own database.
thread_local(Indicators) :-
    dynamic(Indicators).

%!  volatile(:Indicators) is det.
%!  non_terminal(:Indicators) is det.
%!  noprofile(:Indicators) is det.
%   These are hints to tools that Cuatro does not have, and change no result.
volatile(_).

non_terminal(_).

noprofile(_).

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
