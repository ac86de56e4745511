% The files that have been loaded, and the one that is being loaded.
:- module('$sources',
          [ source_file/1, source_file/2, source_file_property/2, source_location/2,
            prolog_load_context/2, compiling/0, unload_file/1, make/0,
            '$is_binary'/3, '$is_unchanged'/2, '$load_each'/3, '$report_second_module'/4,
            '$load_missing'/3, '$begin_reloading'/1
          ]).

:- meta_predicate source_file(:, ?).

:- multifile prolog:make_hook/2.
:- dynamic prolog:make_hook/2.

:- dynamic reloads/2.   % File, Count

%!  source_file(?File) is nondet.
%   File has been loaded.
source_file(File) :-
    '$loaded'(File, _, _),
    \+ '$embedded'(File).

%!  source_file(:Head, ?File) is nondet.
%   The predicate was defined by File.
source_file(Qualified, File) :-
    (   strip_module(Qualified, Module, Head),
        var(Head),
        atom(File),
        \+ '$embedded'(File),
        '$heads_from'(Module, File, Heads)
    ->  '$member'(Head, Heads)
    ;   predicate_property(Qualified, file(File))
    ).

%!  source_file_property(?File, ?Property) is nondet.
%   Property is modified(Time), source(file), module(Module), includes(File, Time),
%   derived_from(File, Time), load_count(Count), number_of_clauses(Count), `reloading`, or
%   load_context(Module, user, Options) for the module that File was last loaded into. File may be
%   named as for consult/1.
source_file_property(Specification, Property) :-
    (   ( var(Specification) ; '$loaded'(Specification, _, _) )
    ->  File = Specification
    ;   '$find_source'(Specification, File)
    ),
    source_file(File),
    file_has(Property, File).

file_has(modified(Time), File) :- '$loaded'(File, _, Time).
file_has(source(file), _).
file_has(module(Module), File) :- '$module_file'(Module, File).
file_has(includes(Part, Time), File) :- '$included'(File, Part, Time), Time \== 0.
file_has(derived_from(Original, Time), File) :-
    '$loaded_with'(File, Options),
    memberchk('$original'(Original, Time), Options).
file_has(load_context(Module, user, Options), File) :-
    '$loaded'(File, Module, _),
    '$loaded_with'(File, Options).
file_has(load_count(Count), File) :-
    ( reloads(File, Reloads) -> Count is Reloads + 1 ; Count = 1 ).
file_has(number_of_clauses(Count), File) :-
    aggregate_all(count, gives_clause(File), Count).
file_has(reloading, File) :-
    reloads(File, _),
    once('$loading'(File, _, _)).

gives_clause(File) :-
    current_module(Module),
    '$module'(Module, _, false),
    '$procedures'(Module, _, Indicators),
    '$member'(Name/Arity, Indicators),
    functor(Head, Name, Arity),
    '$procedure'(Module:Head, procedure(Module, Flags, Count, Owner, _)),
    Count > 0,
    once(( Owner == File ; memberchk(multifile, Flags) ; memberchk(dynamic, Flags) )),
    '$with_flags'([iso-false], findall(Part, clause_file(Module:Head, Part), Parts)),
    '$member'(Part, Parts),
    once(( Part == File ; '$included'(File, Part, _) )).

clause_file(Head, File) :-
    nth_clause(Head, _, Reference),
    clause_property(Reference, file(File)).

'$begin_reloading'(File) :-
    ( retract(reloads(File, Before)) -> Count is Before + 1 ; Count = 1 ),
    assertz(reloads(File, Count)),
    '$forget_file'(File).

% No file has the name as it is written.
'$load_missing'(Specification, Module, Options) :-
    (   '$option'(expand(Expand), Options, false),
        Expand == true,
        '$expand_source_name'(Specification, Files)
    ->  '$load_files'(Files, Module, [expand(false)|Options])
    ;   memberchk(if(exists), Options)
    ->  true
    ;   '$error'(existence_error(source_sink, Specification), load_files/2)
    ).

%!  source_location(-File, -Line) is semidet.
%   The term being loaded begins at Line of File. Before the first term, Line is 0.
source_location(File, Line) :-
    once('$loading'(_, _, Stream)),
    (   '$term_place'(Stream, Place)
    ->  Place = source(File, Line, _, _)
    ;   stream_property(Stream, file_name(File)),
        Line = 0
    ).

%!  prolog_load_context(?Key, ?Value) is nondet.
%   While a file loads, gives its `module`, `source`, `file`, `directory`, `stream`,
%   `term_position`, `variable_names`, the `term` being expanded or else `[]`, and the `dialect` that
%   it expects. `script` says whether the option `-s` or `-l` named it, and `reload` and `reloading`
%   are `true` if it was loaded before, and missing otherwise.
prolog_load_context(module, Module) :-
    '$source_module'(Module).
prolog_load_context(source, Owner) :-
    once('$loading'(Innermost, _, _)),
    Owner = Innermost.
prolog_load_context(file, File) :-
    once('$loading'(_, Innermost, _)),
    File = Innermost.
prolog_load_context(directory, Directory) :-
    prolog_load_context(file, File),
    file_directory_name(File, Directory).
prolog_load_context(stream, Stream) :-
    once('$loading'(_, _, Innermost)),
    Stream = Innermost.
prolog_load_context(term_position, Position) :-
    once('$loading'(_, _, Stream)),
    (   '$term_place'(Stream, _)
    ->  '$term_start'(Stream, Position)
    ;   Position = '$stream_position'(0, 0, 0, 0)
    ).
prolog_load_context(variable_names, Names) :-
    ( nb_current('$variable_names', Current) -> Names = Current ; Names = [] ).
prolog_load_context(term, Term) :-
    (   nb_current('$term', Current)
    ->  Term = Current
    ;   once('$loading'(_, _, _)),
        Term = []
    ).
prolog_load_context(dialect, Dialect) :-
    current_prolog_flag(emulated_dialect, Dialect).
prolog_load_context(script, IsScript) :-
    ( prolog_load_context(source, File), is_script(File) -> IsScript = true ; IsScript = false ).
prolog_load_context(reload, true) :-
    prolog_load_context(source, File),
    reloads(File, _).
prolog_load_context(reloading, true) :-
    prolog_load_context(reload, true).

is_script(File) :-
    '$command_line'(Options),
    '$member'(file(Name, Role), Options),
    memberchk(Role, [script, library]),
    absolute_file_name(Name, File, [file_type(prolog), relative_to('.'), solutions(all)]).

%!  compiling is semidet.
%   Fails, since Cuatro never compiles to a file.
compiling :-
    fail.

%!  unload_file(+File) is det.
%   Erases the clauses that File gave.
unload_file(Specification) :-
    (   ( atom(Specification), File = Specification ; '$find_source'(Specification, File) ),
        source_file(File)
    ->  retractall(reloads(File, _)),
        '$forget_file'(File)
    ;   true
    ).

%!  make is det.
%   Loads again, with the same options, each file that has changed since it was loaded, or whose
%   included files have. Then it calls each clause of prolog:make_hook(after, Files).
make :-
    findall(File, ( source_file(File), is_stale(File) ), Files),
    forall('$member'(File, Files), reload(File)),
    forall(prolog:make_hook(after, Files), true).

is_stale(File) :-
    ( has_changed(File) ; changed_original(File, _) ),
    !.

'$is_unchanged'(File, Options) :-
    '$loaded'(File, _, Time),
    (   memberchk(modified(Stamp), Options)
    ->  Stamp =< Time
    ;   Time \== 0,
        \+ has_changed(File)
    ).

has_changed(File) :-
    (   '$loaded'(File, _, Time),
        Part = File
    ;   '$included'(File, Part, Time)
    ),
    Time \== 0,
    exists_file(Part),
    \+ time_file(Part, Time),
    !.

changed_original(File, Original) :-
    file_has(derived_from(Original, Time), File),
    exists_file(Original),
    \+ time_file(Original, Time).

% Reloading an earlier file may have done it already.
reload(File) :-
    (   is_stale(File),
        '$loaded'(File, Module, _),
        '$loaded_with'(File, Options)
    ->  (   changed_original(File, Original)
        ->  load_files(Module:Original, [])
        ;   findall(Option, ( '$member'(Option, Options), is_lasting(Option) ), Lasting),
            load_files(Module:File, Lasting)
        ),
        print_message(informational, reloaded(File))
    ;   true
    ).

is_lasting(Option) :-
    \+ memberchk(Option, [if(_), modified(_), stream(_), '$original'(_, _)]).

% The clauses of a file that is not a module are in one module at a time.
'$report_second_module'(File, First, Module, Options) :-
    (   \+ '$is_up_to_date'(File, Options)
    ->  print_message(warning, moved_file(File, First, Module))
    ;   default_module(Module, First)
    ->  true
    ;   print_message(warning, loaded_elsewhere(File, First, Module))
    ).

% One of several files that cannot be loaded is reported, so that it does not stop the others.
'$load_each'(Files, Module, Options) :-
    forall('$member'(File, Files),
           catch('$load_files'(File, Module, Options), error(Formal, Where),
                 file_error(error(Formal, Where)))).

% Given a place, if only an empty one, an error counts as one in loading.
file_error(Error) :-
    ( '$loading'(_, _, _) -> Place = [] ; Place = source([], 0, 0, "") ),
    '$load_error'(Error, Place).

% Counts the syntax errors of a file that are in lines with control characters, and gives it up at
% the third.
'$is_binary'(Ball, Garbled, File) :-
    subsumes_term(error(syntax_error(_), source(_, _, _, _)), Ball),
    Ball = error(_, source(_, _, _, Line)),
    ( Line = _-Text -> true ; Text = Line ),
    string_codes(Text, Codes),
    once(( '$member'(Code, Codes), Code < 26, \+ code_type(Code, space) )),
    arg(1, Garbled, Before),
    Count is Before + 1,
    nb_setarg(1, Garbled, Count),
    Count >= 3,
    print_message(error, not_text(File)).
