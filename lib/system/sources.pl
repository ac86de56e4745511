% The files that have been loaded, and the one that is being loaded.
:- module('$sources',
          [ source_file/1, source_file/2, source_file_property/2, source_location/2,
            prolog_load_context/2, compiling/0, unload_file/1, make/0, '$is_binary'/3
          ]).

:- meta_predicate source_file(:, ?).

%!  source_file(?File) is nondet.
%   File has been loaded.
source_file(File) :-
    '$loaded'(File, _, _),
    \+ '$embedded'(File).

%!  source_file(:Head, ?File) is nondet.
%   The predicate was defined by File.
source_file(Head, File) :-
    predicate_property(Head, file(File)).

%!  source_file_property(?File, ?Property) is nondet.
%   Property is modified(Time), module(Module) or includes(File, Time).
source_file_property(File, Property) :-
    source_file(File),
    file_has(Property, File).

file_has(modified(Time), File) :- '$loaded'(File, _, Time).
file_has(module(Module), File) :- '$module_file'(Module, File).
file_has(includes(Part, Time), File) :- '$included'(File, Part, Time).

%!  source_location(-File, -Line) is semidet.
%   The term being loaded begins at Line of File.
source_location(File, Line) :-
    once('$loading'(_, _, Stream)),
    '$term_place'(Stream, source(File, Line, _, _)).

%!  prolog_load_context(?Key, ?Value) is nondet.
%   While a file loads, gives its `module`, `source`, `file`, `directory`, `stream`,
%   `term_position`, `variable_names` and `dialect`.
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
prolog_load_context(term_position, '$stream_position'(0, Line, 0, 0)) :-
    source_location(_, Line).
prolog_load_context(variable_names, Names) :-
    prolog_load_context(file, _),
    ( nb_current('$variable_names', Current) -> Names = Current ; Names = [] ).
prolog_load_context(dialect, Dialect) :-
    current_prolog_flag(dialect, Dialect).

%!  compiling is semidet.
%   Fails, since Cuatro never compiles to a file.
compiling :-
    fail.

%!  unload_file(+File) is det.
%   Erases the clauses that File gave.
unload_file(Specification) :-
    (   '$find_source'(Specification, File),
        source_file(File)
    ->  '$forget_file'(File)
    ;   true
    ).

%!  make is det.
%   Loads again each file that has changed since it was loaded, or whose included files have.
make :-
    forall(( '$loaded'(File, Module, _), '$has_changed'(File) ),
           (   load_files(Module:File, [if(changed)]),
               print_message(informational, reloaded(File))
           )).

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
