% Loading source files.

:- dynamic
    '$loaded'/3,        % File, Module that it was loaded into, Time of its last change
    '$loaded_with'/2,   % File, Options
    '$included'/3,      % Owner, File, Time
    '$loading'/3,       % Owner, File, Stream; innermost first
    '$initialization'/3, % Owner, Goal, Place
    '$in_language'/2,   % Owner, Module of the library that expands its terms
    '$lacks_header'/1,  % Owner, which must be a module and has not yet said so
    '$start_goal'/2,    % `main` or `program`, Goal
    '$branch'/1,        % Stream: one for each open :- if
    '$style_off'/1.

:- dynamic([ term_expansion/2, term_expansion/4, goal_expansion/2, goal_expansion/4,
             user:[ term_expansion/2, term_expansion/4, goal_expansion/2, goal_expansion/4,
                    file_search_path/2, library_directory/1, prolog_file_type/2, portray/1,
                    message_hook/3, prolog_load_file/2
                  ]
           ] as multifile).

user:prolog_file_type(pl, prolog).
user:prolog_file_type(prolog, prolog).
user:prolog_file_type(qlf, qlf).
user:prolog_file_type(so, executable).

:- meta_predicate consult(:), ensure_loaded(:), load_files(:), load_files(:, +).

consult(Files) :-
    load_files(Files, [expand(true)]).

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
    ( is_list(Options), '$are_usual'(Options) -> Checked = Options ; '$check_load_options'(Options, Files, Checked) ),
    '$load_files'(Files, Module, Checked).

% The others need lib/system/load_options.pl.
'$are_usual'(Options) :-
    Usual = [if(not_loaded), imports(_), reexport(true), expand(true), stream(_)],
    forall('$member'(Option, Options), ( '$member'(Form, Usual), subsumes_term(Form, Option) )).

'$load_files'(Qualified, Context, Options) :-
    strip_module(Context:Qualified, Module, Files),
    (   \+ is_list(Files)
    ->  '$load_file'(Files, Module, Options)
    ;   Files = [Only]
    ->  '$load_files'(Only, Module, Options)
    ;   '$load_each'(Files, Module, Options)
    ).

'$load_file'(Name, Module, Options) :-
    (   memberchk(stream(Stream), Options)
    ;   Name == user,
        Stream = user_input
    ),
    !,
    (   '$is_up_to_date'(Name, Options)
    ->  true
    ;   '$load'(Name, Stream, Module, 0, Options)
    ),
    '$import_from'(Name, Module, Options).
'$load_file'(Specification, Module, Options) :-
    (   '$module'(Module, _, false),
        user:prolog_load_file(Module:Specification, Options)
    ->  true
    ;   '$find_source'(Specification, File)
    ->  (   '$loaded'(File, First, _),
            First \== Module,
            \+ '$module_file'(_, File)
        ->  '$report_second_module'(File, First, Module, Options)
        ;   true
        ),
        '$load_if'(File, Module, Options),
        '$import_from'(File, Module, Options)
    ;   '$load_missing'(Specification, Module, Options)
    ).

'$is_up_to_date'(File, Options) :-
    '$loaded'(File, _, _),
    '$option'(if(Condition), Options, true),
    (   ( Condition == not_loaded ; '$embedded'(File) )
    ->  true
    ;   Condition \== true,
        '$is_unchanged'(File, Options)
    ).

% A library never changes, so loading it again could only disturb it. One that is cut short is
% forgotten, to be loaded whole at its next use.
'$load_if'(File, Module, Options) :-
    (   '$is_up_to_date'(File, Options)
    ->  true
    ;   '$loading'(File, _, _)
    ->  '$error'(permission_error(include, source_sink, File), load_files/2)
    ;   '$embedded'(File)
    ->  Load = '$with_source'(File, [], Stream, '$load'(File, Stream, system, 0, [])),
        setup_call_catcher_cleanup(true, '$as_library'(Load), exception(_), '$forget_file'(File))
    ;   time_file(File, Time),
        '$with_source'(File, Options, Stream, '$load'(File, Stream, Module, Time, Options))
    ).

'$load_once'(File, Module) :-
    '$load_if'(File, Module, [if(not_loaded)]).

'$import_from'(File, Module, Options) :-
    (   '$module_file'(Exporter, File)
    ->  '$option'(imports(Imports), Options, all),
        '$option'(reexport(Reexport), Options, false),
        '$import_module'(Exporter, Module, Imports, Reexport)
    ;   true
    ).

% Reading one file.

'$load'(File, Stream, Module, Time, Options) :-
    ( '$loaded'(File, _, _) -> '$begin_reloading'(File) ; true ),
    '$option'(modified(Stamp), Options, Time),
    assertz('$loaded'(File, Module, Stamp)),
    assertz('$loaded_with'(File, Options)),
    '$file_settings'(Settings),
    setup_call_cleanup('$set_source_module'(Outer, Module),
                       (   '$choose_language'(File, Module),
                           (   '$are_usual'(Options)
                           ->  '$read_source'(File, File, Stream)
                           ;   '$read_with_options'(Options, File, Stream)
                           ),
                           '$report_loading'(File)
                       ),
                       ( '$set_source_module'(_, Outer), '$restore_settings'(Settings, Options) )),
    ( '$module_file'(Own, File), \+ '$embedded'(File) -> '$check_exports'(Own, File) ; true ),
    forall(retract('$initialization'(File, Goal, Place)), '$run_initialization'(Goal, Place)).

'$report_loading'(File) :-
    (   ( '$flag'(verbose_load, silent, _) ; '$flag'(verbose_load, false, _) ; '$embedded'(File) )
    ->  true
    ;   print_message(informational, loaded(File))
    ).

% A file in another language imports its library, whose expand_source/2 turns begin_of_file, each
% term and end_of_file into a list of clauses and directives.
'$choose_language'(File, Module) :-
    (   '$member'(Extension-Library, ['.delp'-'lib/defeasible.pl', '.eq'-'lib/equational.pl']),
        atom(File),
        downcase_atom(File, Lower),
        sub_atom(Lower, _, _, 0, Extension)
    ->  '$use_language'(Library, File, Module)
    ;   true
    ).

'$forget_file'(File) :-
    (   retract('$loaded'(File, _, _))
    ->  findall(Part, retract('$included'(File, Part, _)), Parts, []),
        retractall('$initialization'(File, _, _)),
        retractall('$loaded_with'(File, _)),
        retractall('$lacks_header'(File)),
        forall(retract('$module_file'(Module, File)), retractall('$export'(Module, _))),
        '$unload'(File, [File|Parts])
    ;   true
    ).

% The style checks and some of the flags that a file sets end with it.
'$file_settings'(Settings) :-
    findall(Setting, ( '$file_setting'(Setting), call(Setting) ), Settings, []).

'$file_setting'('$style_off'(_)).
'$file_setting'('$flag'(Name, _, _)) :-
    '$member'(Name, [emulated_dialect, generate_debug_info, optimise, verbose_load, xref]).

'$restore_settings'(Settings, Options) :-
    (   ( '$file_settings'(Settings) ; memberchk(scope_settings(false), Options) )
    ->  true
    ;   forall('$file_setting'(Setting), retractall(Setting)),
        forall('$member'(Setting, Settings), assertz(Setting))
    ).

% Each handler is one built-in, so that it runs even when no memory is left to compile a goal.
'$read_source'(Owner, File, Stream) :-
    setup_call_cleanup(asserta('$loading'(Owner, File, Stream), Reference),
                       call_cleanup('$read_terms'(Owner, File, Stream), retractall('$branch'(Stream))),
                       erase(Reference)).
