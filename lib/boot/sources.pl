% Finding and opening source files. The usual cases need no library.

'$find_source'(Specification, File) :-
    (   nonvar(Specification),
        Specification = library(Name),
        '$path_text'(Name, Path),
        '$with_extension'(Path, Base),
        atom_concat('lib/', Base, File),
        '$embedded'(File)
    ;   '$path_text'(Specification, Path),
        \+ sub_atom(Path, 0, _, _, ~),
        '$source_folder'(Path, Folder),
        '$with_extension'(Path, Base),
        atom_concat(Folder, Base, Relative),
        '$is_source'(Relative),
        '$absolute_path'(Relative, File)
    ;   absolute_file_name(Specification, File,
                           [file_type(prolog), access(exist), file_errors(fail)])
    ;   '$find_in_packs'(Specification, File)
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
    (   '$has_clauses'(prolog:open_source_hook(_, _, _)),
        prolog:open_source_hook(File, Stream, Options)
    ->  true
    ;   open(File, read, Stream)
    ),
    (   (   memberchk(encoding(_), Options)
        ;   \+ '$current_flag'(encoding, utf8)
        ;   peek_string(Stream, 200, Start),
            sub_string(Start, _, _, _, ":- encoding(")
        )
    ->  true
    ;   '$guess_encoding'(Stream, windows_1252)
    ->  print_message(warning, not_utf8(File))
    ;   true
    ).
