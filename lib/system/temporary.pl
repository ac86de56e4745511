% Temporary files.
:- module('$temporary', [tmp_file/2, tmp_file_stream/3]).

:- dynamic temporary/2.  % the folder of temporary files, ours within it

%!  tmp_file(+Base, -Path) is det.
%   Path is an unused name in a private folder, which halt/1 removes with the files so named.
%   It lies in the folder that the flag `tmp_dir` names.
tmp_file(Base, Path) :-
    temporary_folder(Folder),
    flag('$tmp_file', Number, Number + 1),
    atomic_list_concat([Folder, /, Base, '_', Number], Path).

temporary_folder(Folder) :-
    current_prolog_flag(tmp_dir, Root),
    (   temporary(Root, Folder)
    ->  true
    ;   '$private_folder'(Root, Folder),
        assertz(temporary(Root, Folder)),
        at_halt(remove_folder(Folder))
    ).

remove_folder(Folder) :-
    retractall(temporary(_, Folder)),
    catch(delete_directory_and_contents(Folder), error(_, _), true).

%!  tmp_file_stream(+EncodingOrOptions, -Path, -Stream) is det.
%   Opens a new temporary file for writing; the options are encoding(Encoding) and
%   extension(Extension), and come last if Path comes first.
tmp_file_stream(Encoding, Path, Stream) :-
    atom(Encoding),
    !,
    tmp_file_stream(Path, Stream, [encoding(Encoding)]).
tmp_file_stream(Path, Stream, Given) :-
    '$option_list'(Given, Options),
    '$must_be'(list, Options),
    '$option'(extension(Extension), Options, ''),
    current_prolog_flag(encoding, Usual),
    '$option'(encoding(Encoding), Options, Usual),
    tmp_file(stream, Base),
    file_name_extension(Base, Extension, Path),
    (   Encoding == binary
    ->  open(Path, write, Stream, [type(binary)])
    ;   open(Path, write, Stream, [encoding(Encoding)])
    ).
