% What directives seldom need: the library of a dialect, and a way past a predicate of the program's
% that has the name of a directive.
:- module('$directives', ['$use_dialects'/1, '$uncaptured'/4]).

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

% Goal runs the built-in of a Directive in Module, if that is meant and not the predicate in Home.
'$uncaptured'(Directive, Module, Home, system:Goal) :-
    Directive =.. [Name, First|Others],
    directive(Name, Kind),
    means_built_in(Kind, First, Home:Directive),
    ( Kind == setting -> Argument = First ; Argument = Module:First ),
    Goal =.. [Name, Argument|Others].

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

has_only_facts(Home:Goal) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Home:Head, foreign),
    \+ ( predicate_property(Home:Head, number_of_rules(Rules)), Rules > 0 ).
