% Loading source files.

:- dynamic
    '$loaded'/3,        % File, Module that it was loaded into, Time of its last change
    '$included'/3,      % Owner, File, Time
    '$loading'/3,       % Owner, File, Stream; innermost first
    '$initialization'/3, % Owner, Goal, Place
    '$in_language'/2,   % Owner, Module of the library that expands its terms
    '$main_goal'/1,
    '$branch'/1,        % Stream: one for each open :- if
    '$style_off'/1.

:- dynamic((user:term_expansion/2, user:goal_expansion/2, term_expansion/2, goal_expansion/2,
            user:file_search_path/2, user:portray/1, user:message_hook/3)).
:- multifile((user:term_expansion/2, user:goal_expansion/2, term_expansion/2, goal_expansion/2,
              user:file_search_path/2, user:portray/1, user:message_hook/3)).

:- meta_predicate
    consult(:), ensure_loaded(:), load_files(:), load_files(:, +),
    initialization(0), initialization(0, +).

consult(Files) :-
    load_files(Files, []).

[File|Files] :-
    '$source_module'(Module),
    consult(Module:[File|Files]).

ensure_loaded(Files) :-
    load_files(Files, [if(not_loaded)]).

load_files(Files) :-
    load_files(Files, []).

load_files(Qualified, Options) :-
    '$check_spine'(Qualified),
    strip_module(Qualified, Module, Files),
    '$must_be'(list, Options),
    (   is_list(Files)
    ->  forall('$member'(File, Files), load_files(Module:File, Options))
    ;   '$load_file'(Files, Module, Options)
    ).

'$load_file'(Name, Module, Options) :-
    (   memberchk(stream(Stream), Options)
    ;   Name == user,
        Stream = user_input
    ),
    !,
    '$load'(Name, Stream, Module, 0),
    '$import_from'(Name, Module, Options).
'$load_file'(Specification, Module, Options) :-
    '$option'(if(Condition), Options, true),
    (   '$find_source'(Specification, File)
    ->  '$load_if'(Condition, File, Module, Options),
        '$import_from'(File, Module, Options)
    ;   Condition == exists
    ->  true
    ;   '$error'(existence_error(source_sink, Specification), load_files/2)
    ).

'$option'(Option, Options, Default) :-
    (   memberchk(Option, Options)
    ->  true
    ;   arg(1, Option, Default)
    ).

% A library never changes, so loading it again could only disturb it. One that is cut short is
% forgotten, to be loaded whole at its next use.
'$load_if'(Condition, File, Module, Options) :-
    (   '$loaded'(File, _, _),
        (   Condition == not_loaded
        ;   '$embedded'(File)
        ;   Condition \== true,
            \+ '$has_changed'(File)
        )
    ->  true
    ;   '$loading'(File, _, _)
    ->  '$error'(permission_error(include, source_sink, File), load_files/2)
    ;   '$embedded'(File)
    ->  catch('$as_library'('$with_source'(File, [], Stream, '$load'(File, Stream, system, 0))),
              Ball,
              ( '$forget_file'(File), '$rethrow'(Ball) ))
    ;   time_file(File, Time),
        '$with_source'(File, Options, Stream, '$load'(File, Stream, Module, Time))
    ).

'$load_once'(File, Module) :-
    '$load_if'(not_loaded, File, Module, []).

'$has_changed'(File) :-
    (   '$loaded'(File, _, Time),
        Part = File
    ;   '$included'(File, Part, Time)
    ),
    Time \== 0,
    exists_file(Part),
    \+ time_file(Part, Time),
    !.

'$import_from'(File, Module, Options) :-
    (   '$module_file'(Exporter, File)
    ->  '$option'(imports(Imports), Options, all),
        '$option'(reexport(Reexport), Options, false),
        '$import_module'(Exporter, Module, Imports, Reexport)
    ;   true
    ).

% Finding files. The usual cases need no library.

'$find_source'(Specification, File) :-
    (   nonvar(Specification),
        Specification = library(Name),
        '$path_text'(Name, Path),
        '$with_extension'(Path, Base),
        atom_concat('lib/', Base, File),
        '$embedded'(File)
    ;   '$path_text'(Specification, Path),
        \+ sub_atom(Path, 0, _, _, ~)
    ->  '$source_folder'(Path, Folder),
        '$with_extension'(Path, Base),
        atom_concat(Folder, Base, Relative),
        '$is_source'(Relative),
        '$absolute_path'(Relative, File)
    ;   absolute_file_name(Specification, File,
                           [file_type(prolog), access(exist), file_errors(fail)])
    ),
    !.

'$is_source'(Path) :-
    access_file(Path, exist),
    \+ exists_directory(Path).

'$path_text'(Term, Path) :-
    (   atomic(Term)
    ->  atomic_list_concat([Term], Path)
    ;   nonvar(Term),
        Term = Folder/Name,
        '$check_spine'(Term),
        '$path_text'(Folder, Front),
        '$path_text'(Name, Back),
        atomic_list_concat([Front, /, Back], Path)
    ).

'$with_extension'(Path, File) :-
    '$member'(Extension, ['.pl', '', '.prolog']),
    atom_concat(Path, Extension, File).

'$source_folder'(Path, Folder) :-
    \+ sub_atom(Path, 0, _, _, /),
    once('$loading'(_, File, _)),
    file_directory_name(File, Directory),
    atom_concat(Directory, /, Folder).
'$source_folder'(_, '').

'$with_source'(File, Options, Stream, Goal) :-
    setup_call_cleanup('$open_source'(File, Options, Stream), once(Goal), close(Stream)).

'$open_source'(File, _, Stream) :-
    '$open_embedded'(File, Stream),
    !.
'$open_source'(File, Options, Stream) :-
    open(File, read, Stream),
    (   memberchk(encoding(Encoding), Options)
    ->  set_stream(Stream, encoding(Encoding))
    ;   peek_string(Stream, 200, Start),
        sub_string(Start, _, _, _, ":- encoding(")
    ->  true
    ;   '$guess_encoding'(Stream, Guess),
        '$report_guess'(Guess, File)
    ).

'$report_guess'(Guess, File) :-
    (   Guess == windows_1252
    ->  print_message(warning, not_utf8(File))
    ;   true
    ).

% Reading one file.

'$load'(File, Stream, Module, Time) :-
    '$forget_file'(File),
    assertz('$loaded'(File, Module, Time)),
    '$save_state'(State),
    setup_call_cleanup('$set_source_module'(Outer, Module),
                       (   '$choose_language'(File, Stream, Module),
                           '$read_source'(File, File, Stream)
                       ),
                       ( '$set_source_module'(_, Outer), '$restore_state'(State, File) )),
    '$check_exports'(File),
    forall(retract('$initialization'(File, Goal, Place)), '$run_initialization'(Goal, Place)).

% A file in another language imports its library, whose expand_source/2 turns begin_of_file, each
% term and end_of_file into a list of clauses and directives.
'$choose_language'(File, Stream, Module) :-
    (   '$member'(Extension-Library, ['.delp'-'lib/defeasible.pl', '.eq'-'lib/equational.pl']),
        atom(File),
        sub_atom(File, _, _, 0, Extension)
    ->  '$load_once'(Library, Module),
        '$import_from'(Library, Module, []),
        '$module_file'(Language, Library),
        retractall('$in_language'(File, _)),
        assertz('$in_language'(File, Language)),
        '$load_term'(begin_of_file, [], Stream, File)
    ;   true
    ).

'$forget_file'(File) :-
    (   retract('$loaded'(File, _, _))
    ->  findall(Part, retract('$included'(File, Part, _)), Parts, []),
        retractall('$initialization'(File, _, _)),
        '$unload'(File, [File|Parts])
    ;   true
    ).

'$check_exports'(File) :-
    forall(( \+ '$embedded'(File),
             '$module_file'(Module, File),
             '$export'(Module, Name/Arity),
             functor(Head, Name, Arity),
             \+ '$procedure'(Module:Head, _)
           ),
           '$report'(warning, undefined_export(File, Name/Arity), [])).

% The style checks that a file sets end with it, and so do the flags for quotes if it is a module.
'$save_state'(state(Flags, Styles)) :-
    findall(Name-Value,
            (   '$current_flag'(iso, false),
                '$member'(Name, [double_quotes, back_quotes]),
                '$current_flag'(Name, Value)
            ),
            Flags, []),
    findall(Style, '$style_off'(Style), Styles, []).

'$restore_state'(state(Flags, Styles), File) :-
    forall(( '$module_file'(_, File), '$member'(Name-Value, Flags) ), '$set_engine_flag'(Name, Value)),
    retractall('$style_off'(_)),
    forall('$member'(Style, Styles), assertz('$style_off'(Style))).

'$read_source'(Owner, File, Stream) :-
    setup_call_cleanup(asserta('$loading'(Owner, File, Stream), Reference),
                       '$read_terms'(Owner, File, Stream),
                       ( erase(Reference), retractall('$branch'(Stream)) )).

% One catch/3 serves a whole run of good terms.
'$read_terms'(Owner, File, Stream) :-
    repeat,
    catch('$load_terms'(Owner, Stream), Ball, ( '$load_error'(Ball), fail )),
    !,
    (   '$branch'(Stream)
    ->  print_message(error, missing_endif)
    ;   true
    ),
    (   File == Owner
    ->  catch('$load_term'(end_of_file, [], Stream, Owner), Last, '$load_error'(Last))
    ;   true
    ).

'$load_terms'(Owner, Stream) :-
    repeat,
    '$source_module'(Module),
    (   ( '$in_language'(Owner, _) ; '$expands'(Module) )
    ->  '$read_clause'(Stream, [], Term, Names, Singletons)
    ;   '$read_clause'(Stream, Owner, Term, Names, Singletons)
    ),
    (   Term == end_of_file
    ->  !
    ;   '$check_singletons'(Singletons, Stream),
        '$load_term'(Term, Names, Stream, Owner),
        fail
    ).

% The backtrace is taken before any library loads, which might raise and catch on its own.
'$load_error'(Ball) :-
    '$load_error'(Ball, []).

'$load_error'(Ball, Place) :-
    '$backtrace'(Calls),
    (   '$member'(Fatal, ['$aborted', time_limit_exceeded, inference_limit_exceeded,
                          error(io_error(read, _), _)]),
        subsumes_term(Fatal, Ball)
    ->  '$rethrow'(Ball)
    ;   once('$loading'(Owner, _, _)),
        '$embedded'(Owner)
    ->  '$rethrow'(Ball)
    ;   '$report'(error, uncaught(Ball, Calls), Place)
    ).

'$check_singletons'([], _).
'$check_singletons'([First|Rest], Stream) :-
    findall(Name, ( '$member'(Name = _, [First|Rest]), \+ sub_atom(Name, 0, _, _, '_') ), Names, []),
    (   ( Names == [] ; '$style_off'(singleton) )
    ->  true
    ;   '$singleton_place'(Stream, Place),
        '$report'(warning, singletons(Names), Place)
    ).

'$load_term'(Term, _, Stream, _) :-
    nonvar(Term),
    Term = (:- Directive),
    nonvar(Directive),
    '$is_conditional'(Directive),
    !,
    '$conditional'(Directive, Stream).
'$load_term'(Term, Names, Stream, Owner) :-
    '$source_module'(Module),
    (   '$in_language'(Owner, Language)
    ->  b_setval('$variable_names', Names),
        '$untraced'(Language:expand_source(Term, Expanded))
    ;   '$may_expand'(Term, Module)
    ->  b_setval('$variable_names', Names),
        '$untraced'(expand_term(Term, Expanded))
    ;   Expanded = Term
    ),
    (   is_list(Expanded)
    ->  forall('$member'(Part, Expanded), '$store'(Part, Names, Stream, Owner))
    ;   '$store'(Expanded, Names, Stream, Owner)
    ).

'$is_conditional'(if(_)).
'$is_conditional'(elif(_)).
'$is_conditional'(else).
'$is_conditional'(endif).

% The predicates that expand a term are themselves in a library, which must load without them.
'$may_expand'(Term, Module) :-
    nonvar(Term),
    (   Term = (_ --> _)
    ->  true
    ;   '$expands'(Module)
    ).

'$expands'(Module) :-
    \+ '$module'(Module, _, true),
    '$has_hooks'(Module).

'$has_hooks'(Module) :-
    (   '$has_clauses'(Module:term_expansion(_, _))
    ;   '$has_clauses'(Module:goal_expansion(_, _))
    ),
    !.
'$has_hooks'(Module) :-
    '$module'(Module, Parent, _),
    Parent \== [],
    '$has_hooks'(Parent).

'$store'(Term, _, _, _) :-
    var(Term),
    !,
    '$error'(instantiation_error, _).
'$store'(end_of_file, _, _, _) :-
    !.
'$store'((:- Directive), Names, Stream, Owner) :-
    !,
    b_setval('$variable_names', Names),
    '$directive'(Directive, Stream, Owner).
'$store'((?- Directive), Names, Stream, Owner) :-
    !,
    '$store'((:- Directive), Names, Stream, Owner).
'$store'((Head => Body), Names, Stream, Owner) :-
    !,
    '$load_rule'((Head => Body), Names, Stream, Owner).
'$store'(Clause, Names, Stream, Owner) :-
    '$load_clause'(Clause, Names, Stream, Owner, Note),
    '$report_note'(Note).

'$report_note'([]) :-
    !.
'$report_note'(Note) :-
    (   Note = discontiguous(_),
        '$style_off'(discontiguous)
    ->  true
    ;   print_message(warning, Note)
    ).

% Directives.

'$directive'(Directive, _, _) :-
    var(Directive),
    !,
    '$error'(instantiation_error, _).
'$directive'(module(Name, Exports), _, Owner) :-
    !,
    '$begin_module'(Name, Exports, Owner).
'$directive'(module(Name, Exports, _), _, Owner) :-
    !,
    '$begin_module'(Name, Exports, Owner).
'$directive'(encoding(Encoding), Stream, _) :-
    !,
    set_stream(Stream, encoding(Encoding)).
'$directive'(include(Specification), _, Owner) :-
    !,
    (   '$find_source'(Specification, File)
    ->  '$include'(File, Owner)
    ;   '$error'(existence_error(source_sink, Specification), include/1)
    ).
'$directive'(Directive, _, _) :-
    '$source_module'(Module),
    (   call(Module:Directive)
    ->  true
    ;   print_message(warning, goal_failed(directive, Directive))
    ).

'$include'(File, Owner) :-
    (   '$loading'(Owner, File, _)
    ->  '$error'(permission_error(include, source_sink, File), include/1)
    ;   time_file(File, Time),
        assertz('$included'(Owner, File, Time)),
        '$with_source'(File, [], Stream, '$read_source'(Owner, File, Stream))
    ).

initialization(Goal) :-
    (   '$loading'(Owner, _, Stream)
    ->  ( '$term_place'(Stream, Place) -> true ; Place = [] ),
        assertz('$initialization'(Owner, Goal, Place))
    ;   '$run_initialization'(Goal, [])
    ).

initialization(Goal, When) :-
    '$must_be'(atom, When),
    (   When == main
    ->  retractall('$main_goal'(_)),
        assertz('$main_goal'(Goal))
    ;   When == now
    ->  '$run_initialization'(Goal, [])
    ;   memberchk(When, [after_load, program, restore, restore_state])
    ->  initialization(Goal)
    ;   '$error'(domain_error(initialization_type, When), (initialization)/2)
    ).

'$run_initialization'(Goal, Place) :-
    (   catch(Goal, Ball, '$load_error'(Ball, Place))
    ->  true
    ;   '$report'(error, goal_failed(initialization, Goal), Place)
    ).
