% Running a grammar over the text of a file or stream. The text is read whole before parsing.

:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
            lazy_list_location//1, lazy_list_character_count//1, syntax_error//1
          ]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3]).
:- use_module(library(readutil), [read_stream_to_codes/2]).

:- meta_predicate
    phrase_from_file(//, +),
    phrase_from_file(//, +, +),
    phrase_from_stream(//, +).

% The global variable pure_input holds input(Source, Start, Codes) for the text being parsed.

%!  phrase_from_file(:Grammar, +File) is nondet.
%!  phrase_from_file(:Grammar, +File, +Options) is nondet.
%   Grammar matches the codes of File, which is opened with the Options of open/4.
phrase_from_file(Grammar, File) :-
    phrase_from_file(Grammar, File, []).

phrase_from_file(Grammar, File, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options),
                       read_input(Stream, Input),
                       close(Stream)),
    parse(Grammar, Input).

%!  phrase_from_stream(:Grammar, +Stream) is nondet.
%   Grammar matches the codes that are left in Stream.
phrase_from_stream(Grammar, Stream) :-
    read_input(Stream, Input),
    parse(Grammar, Input).

%!  stream_to_lazy_list(+Stream, -Codes) is det.
%   Codes is what is left in Stream, as a list in which lazy_list_location//1 finds its place.
stream_to_lazy_list(Stream, Codes) :-
    read_input(Stream, Input),
    b_setval(pure_input, Input),
    Input = input(_, _, Codes).

read_input(Stream, input(Source, position(Line, Column, Count), Codes)) :-
    (   stream_property(Stream, file_name(File))
    ->  Source = file(File)
    ;   Source = stream(Stream)
    ),
    line_count(Stream, Line),
    line_position(Stream, Column),
    character_count(Stream, Count),
    read_stream_to_codes(Stream, Codes).

parse(Grammar, Input) :-
    (   nb_current(pure_input, Outer)
    ->  true
    ;   Outer = []
    ),
    b_setval(pure_input, Input),
    Input = input(_, _, Codes),
    phrase(Grammar, Codes),
    b_setval(pure_input, Outer).

%!  lazy_list_location(-Location)// is det.
%   Location is file(Name, Line, Column, Count) or stream(Stream, Line, Column, Count) for this
%   point of the input, or end_of_file-Left in a list that this library did not read.
lazy_list_location(Location, Rest, Rest) :-
    (   consumed(Rest, Source, Start, Codes)
    ->  foldl(advance, Codes, Start, Position),
        location(Source, Position, Location)
    ;   length(Rest, Left),
        Location = end_of_file-Left
    ).

consumed(Rest, Source, Start, Consumed) :-
    nb_current(pure_input, input(Source, Start, Codes)),
    length(Codes, Total),
    length(Rest, Left),
    Count is Total - Left,
    Count >= 0,
    length(Consumed, Count),
    append(Consumed, Rest, Codes).

advance(Code, position(Line0, Column0, Count0), position(Line, Column, Count)) :-
    Count is Count0 + 1,
    (   Code == 0'\n
    ->  Line is Line0 + 1,
        Column = 0
    ;   Code == 0'\t
    ->  Line = Line0,
        Column is (Column0 \/ 7) + 1
    ;   Line = Line0,
        Column is Column0 + 1
    ).

location(file(File), position(Line, Column, Count), file(File, Line, Column, Count)).
location(stream(Stream), position(Line, Column, Count), stream(Stream, Line, Column, Count)).

%!  lazy_list_character_count(-Count)// is det.
%   Count is the number of characters before this point of the input, or end_of_file-Left in a
%   list that this library did not read.
lazy_list_character_count(Count) -->
    lazy_list_location(Location),
    {   Location = end_of_file-_
    ->  Count = Location
    ;   arg(4, Location, Count)
    }.

%!  syntax_error(+Message)// is det.
%   Raises a syntax error whose context is the location of this point of the input.
syntax_error(Message) -->
    lazy_list_location(Location),
    { throw(error(syntax_error(Message), Location)) }.
