% Loading the program's own libraries on first use, by the file INDEX.pl of their folder.
:- module('$library_index',
          [ make_library_index/1, make_library_index/2, reload_library_index/0,
            '$autoload_indexed'/3
          ]).

:- use_module(library(lists), [member/2]).

:- dynamic
    index_time/2,       % Index, the Time of the change that was last read
    entry/5.            % Name, Arity, Index, Module, File

'$autoload_indexed'(Module, Name, Arity) :-
    absolute_file_name(library('INDEX.pl'), Index,
                       [access(read), solutions(all), file_errors(fail), relative_to('.')]),
    read_index(Index),
    entry(Name, Arity, Index, Library, Base),
    !,
    file_directory_name(Index, Folder),
    use_module(Module:Folder/Base, []),
    '$import'(Module, Library, Name/Arity),
    functor(Head, Name, Arity),
    '$procedure'(Module:Head, _).

read_index(Index) :-
    time_file(Index, Time),
    (   index_time(Index, Time)
    ->  true
    ;   retractall(index_time(Index, _)),
        retractall(entry(_, _, Index, _, _)),
        forall(file_term(Index, index(Name, Arity, Module, File)),
               assertz(entry(Name, Arity, Index, Module, File))),
        assertz(index_time(Index, Time))
    ).

file_term(File, Term) :-
    setup_call_cleanup(open(File, read, Stream), stream_term(Stream, Read), close(Stream)),
    Term = Read.

stream_term(Stream, Term) :-
    repeat,
    read_term(Stream, Term, [module(system), syntax_errors(quiet)]),
    (   Term == end_of_file
    ->  !,
        fail
    ;   true
    ).

%!  reload_library_index is det.
%   Forgets what was read of each INDEX.pl. One that changes is read again without this.
reload_library_index :-
    retractall(index_time(_, _)).

%!  make_library_index(+Folder) is det.
%!  make_library_index(+Folder, +Patterns) is det.
%   Writes the file INDEX.pl of Folder, with the exports of the modules whose files match one of
%   Patterns, or `*.pl`. If Folder is on the library path, they then load on first use.
make_library_index(Folder) :-
    make_library_index(Folder, ['*.pl']).

make_library_index(Specification, Patterns) :-
    '$must_be'(list, Patterns),
    absolute_file_name(Specification, Folder, [file_type(directory)]),
    directory_files(Folder, Names),
    msort(Names, Sorted),
    findall(Entry,
            (   member(Name, Sorted),
                once(( member(Pattern, Patterns), wildcard_match(Pattern, Name) )),
                file_entry(Folder, Name, Entry)
            ),
            Entries),
    atom_concat(Folder, '/INDEX.pl', Index),
    setup_call_cleanup(open(Index, write, Stream),
                       forall(member(Entry, Entries), format(Stream, "~k.~n", [Entry])),
                       close(Stream)),
    reload_library_index.

file_entry(Folder, FileName, index(Name, Arity, Module, Base)) :-
    atomic_list_concat([Folder, /, FileName], File),
    exists_file(File),
    once(( file_term(File, Term), Term \= (:- encoding(_)) )),
    ( Term = (:- module(Module, Exports)) ; Term = (:- module(Module, Exports, _)) ),
    is_list(Exports),
    ( file_name_extension(Base, pl, FileName) -> true ; Base = FileName ),
    ignore(Module = Base),
    member(Export, Exports),
    ground(Export),
    '$indicator_pattern'(Export, Name, Arity).
