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

:- meta_predicate consult(:), ensure_loaded(:), load_files(:), load_files(:, +).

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

% Reading one file.

'$load'(File, Stream, Module, Time) :-
    '$forget_file'(File),
    assertz('$loaded'(File, Module, Time)),
    '$save_state'(State),
    setup_call_cleanup('$set_source_module'(Outer, Module),
                       (   '$choose_language'(File, Stream, Module),
                           '$read_source'(File, File, Stream)
                       ),
                       ( '$set_source_module'(_, Outer), '$restore_state'(State) )),
    '$check_exports'(File),
    forall(retract('$initialization'(File, Goal, Place)), '$run_initialization'(Goal, Place)).

% A file in another language imports its library, whose expand_source/2 turns begin_of_file, each
% term and end_of_file into a list of clauses and directives.
'$choose_language'(File, Stream, Module) :-
    (   '$member'(Extension-Library, ['.delp'-'lib/defeasible.pl', '.eq'-'lib/equational.pl']),
        atom(File),
        downcase_atom(File, Lower),
        sub_atom(Lower, _, _, 0, Extension)
    ->  '$load_once'(Library, Module),
        '$import_from'(Library, Module, []),
        '$module_file'(Language, Library),
        retractall('$in_language'(File, _)),
        assertz('$in_language'(File, Language)),
        '$load_marker'(begin_of_file, Stream, File)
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

% The style checks that a file sets end with it.
'$save_state'(Styles) :-
    findall(Style, '$style_off'(Style), Styles, []).

'$restore_state'(Styles) :-
    retractall('$style_off'(_)),
    forall('$member'(Style, Styles), assertz('$style_off'(Style))).

'$read_source'(Owner, File, Stream) :-
    setup_call_cleanup(asserta('$loading'(Owner, File, Stream), Reference),
                       '$read_terms'(Owner, File, Stream),
                       ( erase(Reference), retractall('$branch'(Stream)) )).
