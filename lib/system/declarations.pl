% Declarations about predicates, flags, warnings and halting.
:- module('$declarations',
          [ abolish/2, (dynamic)/2, (thread_local)/1, (volatile)/1, non_terminal/1, det/1,
            noprofile/1, (module_transparent)/1, redefine_system_predicate/1, compile_predicates/1,
            copy_predicate_clauses/2, style_check/1, license/1, license/2, create_prolog_flag/3,
            at_halt/1
          ]).

:- meta_predicate
    abolish(:, +), dynamic(:, +), thread_local(:), module_transparent(:), compile_predicates(:),
    copy_predicate_clauses(:, :), at_halt(0).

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
%   Has no effect: Cuatro has no saved states, cross-referencer, check of determinism or profiler.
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

%!  style_check(+Change) is semidet.
%   `-Style` and `+Style` turn the warnings about `singleton` or `discontiguous` off and on for the
%   rest of the file, and `?(Style)` asks whether they are on.
style_check(Change) :-
    '$check_spine'(Change),
    '$must_be'(nonvar, Change),
    (   is_list(Change)
    ->  forall('$member'(Each, Change), style_check(Each))
    ;   compound(Change),
        arg(1, Change, Style),
        atom(Style),
        \+ memberchk(Style, [singleton, discontiguous, no_effect, var_branches, charset])
    ->  '$error'(domain_error(style_name, Style), style_check/1)
    ;   Change = +Style
    ->  retractall(system:'$style_off'(Style))
    ;   Change = -Style
    ->  assertz(system:'$style_off'(Style))
    ;   Change = ?(Style)
    ->  '$member'(Style, [singleton, discontiguous]),
        \+ '$style_off'(Style)
    ;   '$error'(type_error(style_name, Change), style_check/1)
    ).

%!  license(+Name) is det.
%!  license(+Name, +Component) is det.
%   Says which licence a file is under, for its readers. It has no effect.
license(_).

license(_, _).

%!  create_prolog_flag(+Name, +Value, +Options) is det.
%   Makes a flag. With keep(true) an existing value stays, and with access(read_only) it is fixed.
%   type(Type) is `boolean`, `atom`, `integer`, `float` or `term`; without it, that of Value.
create_prolog_flag(Name, Value, Options) :-
    '$must_be'(atom, Name),
    '$must_be'(nonvar, Value),
    '$must_be'(list, Options),
    (   current_prolog_flag(Name, _)
    ->  ( memberchk(keep(true), Options) -> true ; set_prolog_flag(Name, Value) )
    ;   flag_type(Value, Options, Type),
        (   '$flag_value'(Type, Value, Checked)
        ->  ( memberchk(access(read_only), Options) -> Access = read ; Access = Type ),
            '$put_flag'(Name, Checked, Access)
        ;   '$error'(type_error(Type, Value), create_prolog_flag/3)
        )
    ).

flag_type(Value, Options, Type) :-
    (   memberchk(type(Given), Options)
    ->  ( memberchk(Given, [boolean, atom, integer, float]) -> Type = Given ; Type = write )
    ;   '$flag_type'(Value, Type)
    ).

%!  at_halt(:Goal) is det.
%   Has halt/1 run Goal first.
at_halt(Goal) :-
    assertz(system:'$at_halt'(Goal)).
