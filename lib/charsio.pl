% Reading from and writing to lists of character codes.

:- module(charsio,
          [ format_to_chars/3, format_to_chars/4, write_to_chars/2, write_to_chars/3,
            atom_to_chars/2, atom_to_chars/3, number_to_chars/2, number_to_chars/3,
            with_output_to_chars/2, with_output_to_chars/3, with_output_to_chars/4,
            read_from_chars/2, read_term_from_chars/3, open_chars_stream/2
          ]).

:- use_module(library(lists), [append/3]).

:- meta_predicate
    with_output_to_chars(0, -),
    with_output_to_chars(0, -, ?),
    with_output_to_chars(0, -, -, ?).

%!  format_to_chars(+Format, +Arguments, -Codes) is det.
%!  format_to_chars(+Format, +Arguments, -Codes, ?Tail) is det.
%   Codes is what format/2 writes, followed by Tail.
format_to_chars(Format, Arguments, Codes) :-
    format_to_chars(Format, Arguments, Codes, []).

format_to_chars(Format, Arguments, Codes, Tail) :-
    format(codes(Codes, Tail), Format, Arguments).

%!  write_to_chars(@Term, -Codes) is det.
%!  write_to_chars(@Term, -Codes, ?Tail) is det.
%   Codes is what write/1 writes for Term, followed by Tail.
write_to_chars(Term, Codes) :-
    write_to_chars(Term, Codes, []).

write_to_chars(Term, Codes, Tail) :-
    format(codes(Codes, Tail), "~w", [Term]).

%!  atom_to_chars(+Atom, -Codes) is det.
%!  atom_to_chars(+Atom, -Codes, ?Tail) is det.
%   Codes is the text of Atom, followed by Tail.
atom_to_chars(Atom, Codes) :-
    atom_codes(Atom, Codes).

atom_to_chars(Atom, Codes, Tail) :-
    atom_codes(Atom, Text),
    append(Text, Tail, Codes).

%!  number_to_chars(+Number, -Codes) is det.
%!  number_to_chars(+Number, -Codes, ?Tail) is det.
%   Codes is the text of Number, followed by Tail.
number_to_chars(Number, Codes) :-
    number_codes(Number, Codes).

number_to_chars(Number, Codes, Tail) :-
    number_codes(Number, Text),
    append(Text, Tail, Codes).

%!  with_output_to_chars(:Goal, -Codes) is semidet.
%!  with_output_to_chars(:Goal, -Codes, ?Tail) is semidet.
%!  with_output_to_chars(:Goal, -Stream, -Codes, ?Tail) is semidet.
%   Runs Goal once; Codes is what it writes to Stream, its current output, followed by Tail.
with_output_to_chars(Goal, Codes) :-
    with_output_to_chars(Goal, _, Codes, []).

with_output_to_chars(Goal, Codes, Tail) :-
    with_output_to_chars(Goal, _, Codes, Tail).

with_output_to_chars(Goal, Stream, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), with_current(Stream, Goal)).

with_current(Stream, Goal) :-
    current_output(Stream),
    call(Goal).

%!  read_from_chars(+Codes, -Term) is det.
%!  read_term_from_chars(+Codes, -Term, +Options) is det.
%   Term is read from Codes, which need no full stop, under the Options of read_term/2.
read_from_chars(Codes, Term) :-
    read_term_from_chars(Codes, Term, []).

read_term_from_chars(Codes, Term, Options) :-
    text_to_string(Codes, String),
    term_string(Read, String, Options),
    Term = Read.

%!  open_chars_stream(+Codes, -Stream) is det.
%   Stream is a new input stream that holds Codes.
open_chars_stream(Codes, Stream) :-
    text_to_string(Codes, String),
    open_string(String, Stream).
