% What directives seldom need: included files, the library of a dialect or a language, and a way
% past a predicate of the program's that has the name of a directive.
:- module('$directives', ['$include'/2, '$use_dialects'/1, '$use_language'/3, '$uncaptured'/3]).

'$include'(Specification, Owner) :-
    (   '$find_source'(Specification, File)
    ->  include_file(File, Owner)
    ;   '$error'(existence_error(source_sink, Specification), include/1)
    ).

include_file(File, Owner) :-
    (   '$loading'(Owner, File, _)
    ->  '$error'(permission_error(include, source_sink, File), include/1)
    ;   time_file(File, Time),
        assertz(system:'$included'(Owner, File, Time)),
        '$with_source'(File, [], Stream, '$read_source'(Owner, File, Stream))
    ).

'$use_language'(Library, File, Module) :-
    '$load_once'(Library, Module),
    '$import_from'(Library, Module, []),
    '$module_file'(Language, Library),
    retractall(system:'$in_language'(File, _)),
    assertz(system:'$in_language'(File, Language)).

'$use_dialects'(Dialects) :-
    '$source_module'(Module),
    ( is_list(Dialects) -> Names = Dialects ; Names = [Dialects] ),
    forall('$member'(Name, Names), use_dialect(Name, Module)).

use_dialect(Name, Module) :-
    (   ( Name == swi ; current_prolog_flag(dialect, Own), Name == Own )
    ->  true
    ;   atom(Name),
        '$find_source'(library(dialect/Name), _)
    ->  use_module(Module:library(dialect/Name))
    ;   print_message(warning, unknown_dialect(Name))
    ).

'$uncaptured'(Directive, Module, Goal) :-
    '$check_spine'(Directive),
    uncaptured(Directive, Module, Goal).

uncaptured(Directive, Module, Goal) :-
    (   \+ '$may_be_captured'(Directive, Module)
    ->  Goal = Directive
    ;   Directive = (First, Rest)
    ->  Goal = (FirstGoal, RestGoal),
        uncaptured(First, Module, FirstGoal),
        uncaptured(Rest, Module, RestGoal)
    ;   built_in_goal(Directive, Module, BuiltIn)
    ->  Goal = BuiltIn
    ;   Goal = Directive
    ).

% Fails unless the built-in is meant.
built_in_goal(Directive, Module, system:Goal) :-
    Directive =.. [Name, First|Others],
    directive(Name, Kind),
    means_built_in(Kind, First, Module:Directive),
    ( Kind == setting -> Argument = First ; Argument = Module:First ),
    Goal =.. [Name, Argument|Others],
    predicate_property(system:Goal, defined).

directive(Name, declaration) :-
    memberchk(Name, [ det, discontiguous, dynamic, meta_predicate, module_transparent, multifile,
                      non_terminal, noprofile, public, table, thread_local, volatile
                    ]).
directive(initialization, goal).
directive(Name, loading) :-
    memberchk(Name, [ autoload, consult, ensure_loaded, export, import, load_files, reexport,
                      require, use_module
                    ]).
directive(Name, setting) :-
    memberchk(Name, [create_prolog_flag, license, style_check]).

% A program may wrap the loader or a setting with a rule of its own, but not a declaration.
means_built_in(declaration, Argument, _) :-
    compound(Argument).
means_built_in(goal, Argument, _) :-
    callable(Argument).
means_built_in(loading, Argument, Own) :-
    nonvar(Argument),
    has_only_facts(Own).
means_built_in(setting, Argument, Own) :-
    means_built_in(loading, Argument, Own).

has_only_facts(Module:Goal) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, foreign),
    \+ ( predicate_property(Module:Head, number_of_rules(Rules)), Rules > 0 ).
