% Loading a library on first use. The engine calls '$undefined'/2.

:- dynamic(user:exception/3).
:- multifile(user:exception/3).

% A built-in is there from the start, as far as a program can tell, so no hook hears of it.
'$undefined'(Module:Goal, Context) :-
    functor(Goal, Name, Arity),
    (   Module == user
    ->  Indicator = Name/Arity
    ;   Indicator = Module:Name/Arity
    ),
    '$untraced'('$seek'(Module, Name, Arity, Indicator, Action)),
    (   Action \== retry
    ->  '$unknown'(Action, error(existence_error(procedure, Indicator), context(_, _)))
    ;   Context == Module
    ->  '$call_directly'(Module:Goal)
    ;   @(Module:Goal, Context)
    ).

'$seek'(Module, Name, Arity, Indicator, Action) :-
    (   '$load_built_in'(Name, Arity)
    ->  Action = retry
    ;   '$module'(Module, _, true)
    ->  ( '$autoload'(Module, Name, Arity) -> Action = retry ; Action = error )
    ;   '$has_clauses'(user:exception(_, _, _)),
        '$ask_for_procedure'(Module, Indicator, Answer)
    ->  Action = Answer
    ;   '$autoload'(Module, Name, Arity)
    ->  Action = retry
    ;   ( '$in_library'(Name, Arity, _) -> true ; '$note_unknown'(Module, Name, Arity) ),
        '$engine_flag'(Module:unknown, Action)
    ).

'$unknown'(error, Error) :-
    '$rethrow'(Error).
'$unknown'(warning, Error) :-
    print_message(warning, Error),
    fail.

% It goes into the module system, where every module finds it.
'$load_built_in'(Name, Arity) :-
    '$built_in_file'(Name, Arity, File),
    '$load_for'(system, File, Name, Arity).

% library(control) gives ^/2 another meaning, so it has to be asked for.
'$autoload'(Module, Name, Arity) :-
    (   '$load_built_in'(Name, Arity)
    ->  true
    ;   '$in_library'(Name, Arity, File),
        File \== 'lib/control.pl',
        '$may_autoload'(Module)
    ->  '$load_for'(Module, File, Name, Arity)
    ;   '$module'(Module, _, false),
        '$may_autoload'(Module),
        once(( user:library_directory(_) ; user:file_search_path(library, _) )),
        '$autoload_indexed'(Module, Name, Arity)
    ).

'$may_autoload'(Module) :-
    '$flag'(autoload, Setting, _),
    (   Setting == true
    ;   '$module'(Module, _, true)
    ;   Module == user,
        memberchk(Setting, [user, user_or_explicit])
    ),
    !.

'$load_for'(Module, File, Name, Arity) :-
    '$uncounted'('$load_once'(File, Module)),
    '$module_file'(Library, File),
    '$import'(Module, Library, Name/Arity),
    functor(Head, Name, Arity),
    '$procedure'(Module:Head, _).

% Whether a goal keeps within a limit on inferences must not depend on what has been used before it.
'$uncounted'(Goal) :-
    '$counter'(inferences, Before),
    setup_call_cleanup('$inference_limit'(End-Depth, 0xfffffffffffffff-0),
                       once(Goal),
                       (   '$counter'(inferences, After),
                           Later is End + After - Before,
                           '$inference_limit'(_, Later-Depth)
                       )).

% A library is read in the default dialect, whatever the program has chosen.
'$as_library'(Goal) :-
    '$with_flags'([iso-false, strict_syntax-false, spaced_arguments-false, char_conversion-off],
                  Goal).
