% Texts that can be opened as streams. Each is kept in memory until it is freed and its streams are
% closed.
:- module(memory_file,
          [ new_memory_file/1, free_memory_file/1, atom_to_memory_file/2, open_memory_file/3,
            open_memory_file/4, size_memory_file/2, size_memory_file/3, memory_file_to_atom/2,
            memory_file_to_atom/3, memory_file_to_codes/2, memory_file_to_codes/3,
            memory_file_to_string/2, memory_file_to_string/3, memory_file_substring/5,
            insert_memory_file/3, delete_memory_file/3, memory_file_line_position/4,
            utf8_position_memory_file/3
          ]).

:- use_module(library(error), [must_be/2]).
:- use_module(library(option), [option/3]).

%!  new_memory_file(-Handle) is det.
%   Makes an empty memory file.
new_memory_file(Handle) :-
    '$new_memory_file'(Handle).

%!  free_memory_file(+Handle) is det.
%   Discards a memory file.
free_memory_file(Handle) :-
    '$free_memory_file'(Handle).

%!  atom_to_memory_file(+Text, -Handle) is det.
%   Makes a memory file that holds Text.
atom_to_memory_file(Text, Handle) :-
    ( atomic(Text) -> String = Text ; atom_string(Text, String) ),
    new_memory_file(Handle),
    '$memory_file_replace'(Handle, 0, 0, String).

%!  open_memory_file(+Handle, +Mode, -Stream) is det.
%!  open_memory_file(+Handle, +Mode, -Stream, +Options) is det.
%   Opens a memory file as open/4 does a file. The Mode `insert` is as `update`, but moves on what
%   follows instead of overwriting it. The options are encoding(Encoding), which is that of the last
%   writing if not given, and free_on_close(Bool).
open_memory_file(Handle, Mode, Stream) :-
    '$memory_file_encoding'(Handle, Encoding),
    '$open_memory_file'(Handle, Mode, Encoding, Stream).

open_memory_file(Handle, Mode, Stream, Options) :-
    '$memory_file_encoding'(Handle, Previous),
    option(encoding(Encoding), Options, Previous),
    option(free_on_close(Free), Options, false),
    must_be(boolean, Free),
    '$open_memory_file'(Handle, Mode, Encoding, Stream),
    ( Free == true -> free_memory_file(Handle) ; true ).

%!  memory_file_to_string(+Handle, -String) is det.
%!  memory_file_to_string(+Handle, -String, +Encoding) is det.
%!  memory_file_to_atom(+Handle, -Atom) is det.
%!  memory_file_to_atom(+Handle, -Atom, +Encoding) is det.
%!  memory_file_to_codes(+Handle, -Codes) is det.
%!  memory_file_to_codes(+Handle, -Codes, +Encoding) is det.
%   The text of a memory file.
memory_file_to_string(Handle, String) :-
    '$memory_file_encoding'(Handle, Encoding),
    memory_file_to_string(Handle, String, Encoding).

memory_file_to_string(Handle, String, Encoding) :-
    '$memory_file_text'(Handle, Encoding, string, String).

memory_file_to_atom(Handle, Atom) :-
    '$memory_file_encoding'(Handle, Encoding),
    memory_file_to_atom(Handle, Atom, Encoding).

memory_file_to_atom(Handle, Atom, Encoding) :-
    '$memory_file_text'(Handle, Encoding, atom, Atom).

memory_file_to_codes(Handle, Codes) :-
    '$memory_file_encoding'(Handle, Encoding),
    memory_file_to_codes(Handle, Codes, Encoding).

memory_file_to_codes(Handle, Codes, Encoding) :-
    '$memory_file_text'(Handle, Encoding, codes, Codes).

%!  size_memory_file(+Handle, -Length) is det.
%!  size_memory_file(+Handle, -Length, +Encoding) is det.
%   A memory file holds Length characters.
size_memory_file(Handle, Length) :-
    '$memory_file_encoding'(Handle, Encoding),
    size_memory_file(Handle, Length, Encoding).

size_memory_file(Handle, Length, Encoding) :-
    (   '$memory_file_length'(Handle, Encoding, Known)
    ->  Length = Known
    ;   memory_file_to_string(Handle, String, Encoding),
        string_length(String, Length)
    ).

%!  memory_file_substring(+Handle, ?Before, ?Length, ?After, -String) is nondet.
%   As sub_string/5, on the text of a memory file.
memory_file_substring(Handle, Before, Length, After, String) :-
    size_memory_file(Handle, Size),
    (   var(String),
        whole_range(Size, Before, Length, After)
    ->  min(Before, min(Length, After)) >= 0,
        '$memory_file_part'(Handle, Before, Length, String)
    ;   memory_file_to_string(Handle, Whole),
        sub_string(Whole, Before, Length, After, String)
    ).

whole_range(Size, Before, Length, After) :-
    (   natural(Before), natural(Length)
    ->  After is Size - Before - Length
    ;   natural(Before), natural(After), var(Length)
    ->  Length is Size - Before - After
    ;   natural(Length), natural(After), var(Before),
        Before is Size - Length - After
    ).

natural(Term) :-
    integer(Term),
    Term >= 0.

%!  memory_file_line_position(+Handle, ?Line, ?Column, ?Offset) is semidet.
%   The character at Offset, or the end, is at Column of Line. Lines count from 1 and the others
%   from 0. Either Offset is given, or Line and Column are.
memory_file_line_position(Handle, Line, Column, Offset) :-
    (   nonvar(Offset)
    ->  true
    ;   must_be(positive_integer, Line),
        must_be(nonneg, Column)
    ),
    '$memory_file_line'(Handle, Line, Column, Offset).

%!  utf8_position_memory_file(+Handle, -Here, -Size) is det.
%   A memory file has Size bytes, of which the stream that is reading it has taken Here.
utf8_position_memory_file(Handle, Here, Size) :-
    '$memory_file_taken'(Handle, Here),
    '$memory_file_length'(Handle, octet, Size).

%!  insert_memory_file(+Handle, +Offset, +Text) is det.
%   Inserts Text after Offset characters.
insert_memory_file(Handle, Offset, Text) :-
    splice(Handle, Offset, 0, Text).

%!  delete_memory_file(+Handle, +Offset, +Length) is det.
%   Deletes up to Length characters after Offset.
delete_memory_file(Handle, Offset, Length) :-
    splice(Handle, Offset, Length, "").

splice(Handle, Offset, Length, Text) :-
    ( natural(Offset) -> true ; must_be(nonneg, Offset) ),
    ( natural(Length) -> true ; must_be(nonneg, Length) ),
    '$memory_file_replace'(Handle, Offset, Length, Text).
