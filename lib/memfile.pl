% Texts that can be opened as streams. Each is kept in a temporary file.
:- module(memory_file,
          [ new_memory_file/1, free_memory_file/1, atom_to_memory_file/2, open_memory_file/3,
            open_memory_file/4, size_memory_file/2, size_memory_file/3, memory_file_to_atom/2,
            memory_file_to_atom/3, memory_file_to_codes/2, memory_file_to_codes/3,
            memory_file_to_string/2, memory_file_to_string/3, memory_file_substring/5,
            insert_memory_file/3, delete_memory_file/3
          ]).

:- use_module(library(error), [domain_error/2, must_be/2, type_error/2]).
:- use_module(library(option), [option/2, option/3]).

:- dynamic kept/3.  % Handle, Path, Encoding

%!  new_memory_file(-Handle) is det.
%   Makes an empty memory file.
new_memory_file(Handle) :-
    flag('$memory_file', Number, Number + 1),
    Handle = '$memory_file'(Number),
    tmp_file(memory, Path),
    assertz(kept(Handle, Path, utf8)),
    replace_text(Handle, "").

%!  free_memory_file(+Handle) is det.
%   Discards a memory file.
free_memory_file(Handle) :-
    place(Handle, Path, _),
    retractall(kept(Handle, _, _)),
    delete_file(Path).

place(Handle, Path, Encoding) :-
    must_be(nonvar, Handle),
    (   kept(Handle, Path, Encoding)
    ->  true
    ;   type_error(memory_file, Handle)
    ).

replace_text(Handle, Text) :-
    setup_call_cleanup(open_memory_file(Handle, write, Stream), write(Stream, Text), close(Stream)).

%!  atom_to_memory_file(+Text, -Handle) is det.
%   Makes a memory file that holds Text.
atom_to_memory_file(Text, Handle) :-
    atom_string(Text, String),
    new_memory_file(Handle),
    replace_text(Handle, String).

%!  open_memory_file(+Handle, +Mode, -Stream) is det.
%!  open_memory_file(+Handle, +Mode, -Stream, +Options) is det.
%   Opens a memory file as open/4 does a file. The options are encoding(Encoding), which is that of
%   the last writing if not given, and free_on_close(Bool).
open_memory_file(Handle, Mode, Stream) :-
    open_memory_file(Handle, Mode, Stream, []).

open_memory_file(Handle, Mode, Stream, Options) :-
    place(Handle, Path, Previous),
    option(encoding(Encoding), Options, Previous),
    open(Path, Mode, Stream, [encoding(Encoding), bom(false)]),
    (   option(free_on_close(true), Options)
    ->  free_memory_file(Handle)
    ;   Mode == read
    ->  true
    ;   retractall(kept(Handle, _, _)),
        assertz(kept(Handle, Path, Encoding))
    ).

%!  memory_file_to_string(+Handle, -String) is det.
%!  memory_file_to_string(+Handle, -String, +Encoding) is det.
%!  memory_file_to_atom(+Handle, -Atom) is det.
%!  memory_file_to_atom(+Handle, -Atom, +Encoding) is det.
%!  memory_file_to_codes(+Handle, -Codes) is det.
%!  memory_file_to_codes(+Handle, -Codes, +Encoding) is det.
%   The text of a memory file.
memory_file_to_string(Handle, String) :-
    place(Handle, _, Encoding),
    memory_file_to_string(Handle, String, Encoding).

memory_file_to_string(Handle, String, Encoding) :-
    setup_call_cleanup(open_memory_file(Handle, read, Stream, [encoding(Encoding)]),
                       read_string(Stream, _, String),
                       close(Stream)).

memory_file_to_atom(Handle, Atom) :-
    memory_file_to_string(Handle, String),
    atom_string(Atom, String).

memory_file_to_atom(Handle, Atom, Encoding) :-
    memory_file_to_string(Handle, String, Encoding),
    atom_string(Atom, String).

memory_file_to_codes(Handle, Codes) :-
    memory_file_to_string(Handle, String),
    string_codes(String, Codes).

memory_file_to_codes(Handle, Codes, Encoding) :-
    memory_file_to_string(Handle, String, Encoding),
    string_codes(String, Codes).

%!  size_memory_file(+Handle, -Length) is det.
%!  size_memory_file(+Handle, -Length, +Encoding) is det.
%   A memory file holds Length characters.
size_memory_file(Handle, Length) :-
    memory_file_to_string(Handle, String),
    string_length(String, Length).

size_memory_file(Handle, Length, Encoding) :-
    memory_file_to_string(Handle, String, Encoding),
    string_length(String, Length).

%!  memory_file_substring(+Handle, ?Before, ?Length, ?After, -String) is nondet.
%   As sub_string/5, on the text of a memory file.
memory_file_substring(Handle, Before, Length, After, String) :-
    memory_file_to_string(Handle, Whole),
    sub_string(Whole, Before, Length, After, String).

%!  insert_memory_file(+Handle, +Offset, +Text) is det.
%   Inserts Text after Offset characters.
insert_memory_file(Handle, Offset, Text) :-
    splice(Handle, Offset, 0, Text).

%!  delete_memory_file(+Handle, +Offset, +Length) is det.
%   Deletes up to Length characters after Offset.
delete_memory_file(Handle, Offset, Length) :-
    splice(Handle, Offset, Length, "").

splice(Handle, Offset, Length, Text) :-
    must_be(nonneg, Offset),
    must_be(nonneg, Length),
    memory_file_to_string(Handle, Old),
    (   sub_string(Old, 0, Offset, Left, Front)
    ->  End is Offset + min(Length, Left),
        sub_string(Old, End, _, 0, Back),
        atom_string(Text, Middle),
        atomics_to_string([Front, Middle, Back], New),
        replace_text(Handle, New)
    ;   domain_error(offset, Offset)
    ).
