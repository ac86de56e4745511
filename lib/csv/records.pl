% Cutting the text of a stream into records, each a list of strings.
%
% The syntax is syntax(Separator, IgnoreQuotes, Strip). A line is line(Stream, Number, Skipped,
% Text, Ending), where Skipped characters came before Text.

:- module(csv_records, [skip_line/1, skip_comments/2, read_record/4]).

:- use_module(library(lists), [append/3]).

%!  skip_line(+Stream) is det.
skip_line(Stream) :-
    read_line(Stream, _).

%!  skip_comments(+Stream, +Start) is det.
%   Passes the lines that begin with the string Start, and then any empty ones.
skip_comments(Stream, Start) :-
    string_length(Start, Length),
    (   peek_string(Stream, Length, Start),
        \+ at_end_of_stream(Stream)
    ->  skip_line(Stream),
        skip_comments(Stream, Start)
    ;   skip_empty_lines(Stream)
    ).

skip_empty_lines(Stream) :-
    peek_char(Stream, Next),
    (   ( Next == '\n' ; Next == '\r' )
    ->  get_char(Stream, _),
        skip_empty_lines(Stream)
    ;   true
    ).

%!  read_record(+Stream, +Syntax, -Number, -Record) is det.
%   Record begins on line Number. It is [] for an empty line, or else end_of_file.
read_record(Stream, Syntax, Number, Record) :-
    read_line(Stream, Line),
    Line = line(_, Number, _, Text, Ending),
    Syntax = syntax(Separator, IgnoreQuotes, Strip),
    (   Text == ""
    ->  ( Ending == [] -> Record = end_of_file ; Record = [] )
    ;   IgnoreQuotes == false,
        sub_string(Text, _, _, _, "\"")
    ->  string_codes(Text, Codes),
        fields(Codes, Line, Syntax, Record)
    ;   char_code(Character, Separator),
        padding(Strip, Separator, Padding),
        split_string(Text, Character, Padding, Record)
    ).

padding(Strip, Separator, Padding) :-
    (   Strip == false
    ->  Padding = ""
    ;   Separator == 0'\t
    ->  Padding = " "
    ;   Separator == 0'\s
    ->  Padding = "\t"
    ;   Padding = " \t"
    ).

read_line(Stream, line(Stream, Number, Skipped, Text, Ending)) :-
    '$line_and_column'(Stream, Number, Skipped),
    read_string(Stream, "\r\n", "", Last, Text),
    (   Last == -1
    ->  Ending = []
    ;   Last == 0'\r,
        peek_code(Stream, 0'\n)
    ->  get_code(Stream, _),
        Ending = `\r\n`
    ;   Ending = [Last]
    ).

fields(Codes, Line0, Syntax, [Field|Fields]) :-
    Syntax = syntax(Separator, _, Strip),
    (   Codes = [0'"|Inside]
    ->  quoted(Inside, Line0-Codes, Line0, Line, Content, Rest),
        string_codes(Field, Content)
    ;   Line = Line0,
        bare(Codes, Separator, Content, Rest),
        string_codes(Padded, Content),
        (   Strip == true
        ->  split_string(Padded, "", " \t", [Field])
        ;   Field = Padded
        )
    ),
    (   Rest == []
    ->  Fields = []
    ;   Rest = [Separator|Next]
    ->  fields(Next, Line, Syntax, Fields)
    ;   Line == Line0
    ->  mistake(text_after_quote, Line-Rest)
    ;   mistake(unclosed_quote, Line0-Codes)
    ).

bare([], _, [], []).
bare([Code|Codes], Separator, Content, Rest) :-
    (   Code == Separator
    ->  Content = [],
        Rest = [Code|Codes]
    ;   Content = [Code|More],
        bare(Codes, Separator, More, Rest)
    ).

% A field that goes on past its line is read up to the next quote in one piece.
quoted([], Opening, line(Stream, _, _, _, Ending), Line, Content, Rest) :-
    (   Ending \== [],
        read_string(Stream, "\"", "", 0'", Piece)
    ->  string_codes(Piece, Middle),
        append(Ending, Middle, Front),
        append(Front, More, Content),
        read_line(Stream, Next),
        Next = line(_, _, _, Text, _),
        string_codes(Text, Codes),
        quoted([0'"|Codes], Opening, Next, Line, More, Rest)
    ;   mistake(unclosed_quote, Opening)
    ).
quoted([Code|Codes], Opening, Line0, Line, Content, Rest) :-
    (   Code \== 0'"
    ->  Content = [Code|More],
        quoted(Codes, Opening, Line0, Line, More, Rest)
    ;   Codes = [0'"|After]
    ->  Content = [Code|More],
        quoted(After, Opening, Line0, Line, More, Rest)
    ;   Line = Line0,
        Content = [],
        Rest = Codes
    ).

% Rest is what the line holds from the mistake on.
mistake(Cause, line(Stream, Number, Skipped, Text, _)-Rest) :-
    ( stream_property(Stream, file_name(File)) -> true ; File = [] ),
    string_length(Text, Length),
    length(Rest, Left),
    Column is Skipped + Length - Left + 1,
    ( Skipped == 0 -> Shown = Text ; Shown = Skipped-Text ),
    throw(error(syntax_error(Cause), source(File, Number, Column, Shown))).
