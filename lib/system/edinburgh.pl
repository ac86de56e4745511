% Input and output in the Edinburgh manner.
:- module('$edinburgh',
          [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0, get0/1, get0/2, get/1,
            get/2, skip/1, skip/2, put/1, put/2, ttyflush/0
          ]).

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
    '$skip_past'(Stream, Code).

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
