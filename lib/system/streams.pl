% Input and output in the Edinburgh manner, and other conveniences over streams.
:- module('$streams',
          [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0, get0/1, get0/2, get/1,
            get/2, skip/1, skip/2, put/1, put/2, ttyflush/0, stream_position_data/3,
            wait_for_input/3, fast_read/2, fast_write/2, tty_goto/2, with_tty_raw/1, read_clause/3,
            fill_buffer/1, read_pending_codes/3, read_pending_chars/3
          ]).

:- meta_predicate with_tty_raw(0).

:- dynamic
    named/3,    % Direction, Name that see/1 or tell/1 was given, Stream
    outer/2.    % Direction, Stream to go back to; newest first

%!  see(+Source) is det.
%!  tell(+Sink) is det.
%!  append(+File) is det.
%   Makes a stream, `user` or a file the current input or output. A file is opened unless it is open
%   already under that name.
see(Source) :-
    switch(input, read, Source).

tell(Sink) :-
    switch(output, write, Sink).

append(File) :-
    switch(output, append, File).

switch(Direction, Mode, Name) :-
    '$must_be'(nonvar, Name),
    (   Name == user
    ->  standard(Direction, Stream)
    ;   is_stream(Name)
    ->  Stream = Name
    ;   named(Direction, Name, Stream),
        is_stream(Stream)
    ->  true
    ;   ( string(Name) -> true ; '$must_be'(atom, Name) ),
        open(Name, Mode, Stream),
        current(Direction, Outer),
        asserta(outer(Direction, Outer)),
        asserta(named(Direction, Name, Stream))
    ),
    choose(Direction, Stream).

standard(input, user_input).
standard(output, user_output).

current(input, Stream) :- current_input(Stream).
current(output, Stream) :- current_output(Stream).

choose(input, Stream) :- set_input(Stream).
choose(output, Stream) :- set_output(Stream).

%!  seeing(-Source) is det.
%!  telling(-Sink) is det.
%   The current input or output: a stream, or `user`.
seeing(Source) :-
    current_name(input, Source).

telling(Sink) :-
    current_name(output, Sink).

current_name(Direction, Name) :-
    current(Direction, Stream),
    standard(Direction, Alias),
    (   stream_property(Stream, alias(Alias))
    ->  Name = user
    ;   Name = Stream
    ).

%!  seen is det.
%!  told is det.
%   Closes the current input or output, and goes back to the one before it.
seen :-
    finish(input).

told :-
    finish(output).

finish(Direction) :-
    current(Direction, Stream),
    close(Stream),
    (   retract(named(Direction, _, Stream)),
        once(retract(outer(Direction, Outer))),
        is_stream(Outer)
    ->  choose(Direction, Outer)
    ;   true
    ).

%!  get0(-Code) is det.
%!  get0(+Stream, -Code) is det.
%   The same as get_code/1 and get_code/2.
get0(Code) :-
    get_code(Code).

get0(Stream, Code) :-
    get_code(Stream, Code).

%!  get(-Code) is det.
%!  get(+Stream, -Code) is det.
%   Reads the next code that is not blank, or -1.
get(Code) :-
    current_input(Stream),
    get(Stream, Code).

get(Stream, Code) :-
    get_code(Stream, Next),
    (   between(0, 0'\s, Next)
    ->  get(Stream, Code)
    ;   Code = Next
    ).

%!  skip(+Character) is det.
%!  skip(+Stream, +Character) is det.
%   Reads up to and including a character or code, or to the end.
skip(Character) :-
    current_input(Stream),
    skip(Stream, Character).

skip(Stream, Character) :-
    code_of(Character, Code),
    repeat,
    get_code(Stream, Next),
    ( Next == Code ; Next == -1 ),
    !.

code_of(Character, Code) :-
    (   atom(Character)
    ->  char_code(Character, Code)
    ;   Code is Character
    ).

%!  put(+Character) is det.
%!  put(+Stream, +Character) is det.
%   Writes a character, or the code that an expression gives.
put(Character) :-
    code_of(Character, Code),
    put_code(Code).

put(Stream, Character) :-
    code_of(Character, Code),
    put_code(Stream, Code).

%!  ttyflush is det.
%   Flushes standard output.
ttyflush :-
    flush_output(user_output).

%!  stream_position_data(?Field, +Position, -Value) is nondet.
%   Field is `char_count`, `line_count`, `line_position` or `byte_count`.
stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Line, _, _), Line).
stream_position_data(line_position, '$stream_position'(_, _, Column, _), Column).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

%!  wait_for_input(+Streams, -Ready, +Timeout) is det.
%   Ready has those streams that can be read without waiting, as soon as there is one or after
%   Timeout seconds, which may be `infinite`.
wait_for_input(Streams, Ready, Timeout) :-
    '$must_be'(list, Streams),
    '$steady_time'(Start),
    repeat,
    findall(Stream, ( '$member'(Stream, Streams), '$input_ready'(Stream, 0) ), Found),
    '$steady_time'(Now),
    (   ( Found \== [] ; \+ memberchk(Timeout, [inf, infinite]), Now - Start >= Timeout )
    ->  !,
        Ready = Found
    ;   sleep(0.005),
        fail
    ).

%!  fill_buffer(+Stream) is det.
%   Waits until Stream has input or has ended.
fill_buffer(Stream) :-
    ignore(at_end_of_stream(Stream)).

%!  read_pending_codes(+Stream, -Codes, ?Tail) is det.
%!  read_pending_chars(+Stream, -Characters, ?Tail) is det.
%   Reads up to 4096 characters that need no waiting. At the end of the stream both lists are [].
read_pending_codes(Stream, Codes, Tail) :-
    read_pending(get_code, Stream, Codes, Tail).

read_pending_chars(Stream, Characters, Tail) :-
    read_pending(get_char, Stream, Characters, Tail).

read_pending(Get, Stream, List, Tail) :-
    (   '$input_ready'(Stream, 0),
        at_end_of_stream(Stream)
    ->  List-Tail = []-[]
    ;   read_pending(4096, Get, Stream, List, Tail)
    ).

read_pending(Room, Get, Stream, List, Tail) :-
    (   Room > 0,
        '$input_ready'(Stream, 0),
        \+ at_end_of_stream(Stream)
    ->  call(Get, Stream, Next),
        List = [Next|Rest],
        Less is Room - 1,
        read_pending(Less, Get, Stream, Rest, Tail)
    ;   List = Tail
    ).

%!  read_clause(+Stream, -Term, +Options) is det.
%   As read_term/3, but a syntax error is printed and the next term is read, unless the option
%   syntax_errors(Action) says otherwise.
read_clause(Stream, Term, Options) :-
    (   memberchk(syntax_errors(Action), Options),
        Action \== dec10
    ->  read_term(Stream, Term, Options)
    ;   Error = error(syntax_error(_), _),
        exclude(==(syntax_errors(dec10)), Options, Others),
        repeat,
        catch(read_term(Stream, Read, Others), Error, ( print_message(error, Error), fail ))
    ->  Term = Read
    ).

%!  fast_write(+Stream, +Term) is det.
%!  fast_read(+Stream, -Term) is det.
%   Writes a term to a binary stream, and reads it back or `end_of_file`. The form is the UTF-8 of
%   write_canonical/1, a full stop and a newline.
fast_write(Stream, Term) :-
    '$must_be'(acyclic_term, Term),
    format(string(Text), "~k .~n", [Term]),
    string_bytes(Text, Bytes, utf8),
    forall('$member'(Byte, Bytes), put_byte(Stream, Byte)).

fast_read(Stream, Term) :-
    read_term(Stream, Term, [double_quotes(string), module(system)]).

%!  tty_goto(+Column, +Row) is det.
%   Moves the terminal's cursor; the top left corner is 0, 0.
tty_goto(Column, Row) :-
    format(user_output, "\e[~d;~dH", [Row + 1, Column + 1]).

%!  with_tty_raw(:Goal) is semidet.
%   Runs Goal once, with a terminal giving each key at once and without echo.
with_tty_raw(Goal) :-
    setup_call_cleanup('$raw_keys'(Old, true), once(Goal), '$raw_keys'(_, Old)).
