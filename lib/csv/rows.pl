% From records to rows. A format is format(Header, Syntax, values(Convert, Case), Shape), and a
% shape is shape(Name, Arity, Match). Width is the number of fields in the first row, once known.

:- module(csv_rows, [read_table/3, table_row/4, read_row/3]).

:- use_module(library(csv/files), [input_name/2, warn_of_stray_bytes/1, warn_of_width/5]).
:- use_module(library(csv/records), [read_record/4, skip_comments/2]).

%!  read_table(+Stream, +Format, -Rows) is det.
read_table(Stream, Format, Rows) :-
    skip_header(Stream, Format),
    read_rows(Stream, Format, _, Read),
    Rows = Read.

skip_header(Stream, format(Header, _, _, _)) :-
    (   Header = comments(Start)
    ->  skip_comments(Stream, Start)
    ;   true
    ).

read_rows(Stream, Format, Width, Rows) :-
    next_record(Stream, Format, Width, 0, Empty, Line, Record),
    (   Empty > 0,
        keeps_empty_lines(Format, Width, Record)
    ->  make_row(Format, Stream, Line, [""], Blank),
        findall(Blank, between(1, Empty, _), Rows, Later)
    ;   Rows = Later
    ),
    (   Record == end_of_file
    ->  Later = []
    ;   make_row(Format, Stream, Line, Record, Row),
        Later = [Row|Rest],
        ignore(length(Record, Width)),
        read_rows(Stream, Format, Width, Rest)
    ).

% Record comes after Empty empty lines. Where one field cannot be a row, blanks count as empty.
next_record(Stream, Format, Width, Empty0, Empty, Line, Record) :-
    Format = format(_, Syntax, _, shape(_, _, Match)),
    read_record(Stream, Syntax, Number, Read),
    (   (   Read == []
        ;   Read = [Text], Match == true, Width \= 1, split_string(Text, "", " \t", [""])
        )
    ->  More is Empty0 + 1,
        next_record(Stream, Format, Width, More, Empty, Line, Record)
    ;   Empty-Line-Record = Empty0-Number-Read,
        warn_of_stray_bytes(Stream)
    ).

% Next is the record after the lines.
keeps_empty_lines(format(_, _, _, shape(_, Arity, Match)), Width, Next) :-
    (   Match == false
    ->  true
    ;   nonvar(Width)
    ->  Width == 1
    ;   Next == end_of_file
    ->  \+ Arity \= 1
    ;   Next = [_]
    ).

%!  table_row(+Stream, +Format, -Number, -Row) is nondet.
table_row(Stream, Format, Number, Row) :-
    skip_header(Stream, Format),
    Format = format(Header, Syntax, Values, shape(Name, Arity, Match)),
    ( ( Match == false ; nonvar(Arity) ) -> Warned = true ; true ),
    ( var(Arity) -> Strict = false ; Strict = Match ),
    stream_row(Stream, format(Header, Syntax, Values, shape(Name, Arity, Strict)), _, Warned, 1,
               Number, Row).

% An empty line that is no row is still counted.
stream_row(Stream, Format, Width, Warned, First, Number, Row) :-
    next_record(Stream, Format, Width, 0, Empty, Line, Record),
    Own is First + Empty,
    ignore(( Record \== end_of_file, length(Record, Width) )),
    (   Empty > 0,
        nonvar(Width)
    ->  EmptyLine is Line - Empty,
        warn_of_width(Stream, EmptyLine, [""], Width, Warned)
    ;   true
    ),
    (   Empty > 0,
        keeps_empty_lines(Format, Width, Record),
        Last is Own - 1,
        between(First, Last, Number),
        make_row(Format, Stream, Line, [""], Row)
    ;   Record \== end_of_file,
        warn_of_width(Stream, Line, Record, Width, Warned),
        (   make_row(Format, Stream, Line, Record, Row),
            Number = Own
        ;   Next is Own + 1,
            stream_row(Stream, Format, Width, Warned, Next, Number, Row)
        )
    ).

%!  read_row(+Stream, +Format, -Row) is det.
read_row(Stream, Format, Row) :-
    Format = format(_, Syntax, _, shape(_, Arity, Match)),
    (   stream_property(Stream, position('$stream_position'(0, _, _, _)))
    ->  skip_header(Stream, Format)
    ;   true
    ),
    (   Match == true,
        Arity \= 1
    ->  next_record(Stream, Format, Arity, 0, _, Line, Record)
    ;   read_record(Stream, Syntax, Line, Read),
        warn_of_stray_bytes(Stream),
        ( Read == [] -> Record = [""] ; Record = Read )
    ),
    (   Record == end_of_file
    ->  Row = end_of_file
    ;   make_row(Format, Stream, Line, Record, Row)
    ).

make_row(Format, Stream, Line, Texts, Row) :-
    Format = format(_, _, values(Convert, Case), shape(Name, Arity, Match)),
    field_values(Texts, Convert, Case, Fields),
    length(Fields, Found),
    (   ( Arity = Found ; Match == false )
    ->  Made =.. [Name|Fields],
        Row = Made
    ;   input_name(Stream, File),
        format(atom(Place), "line ~d of ~w has that many fields", [Line, File]),
        throw(error(domain_error(row_arity(Arity), Found), context(_, Place)))
    ).

field_values([], _, _, []).
field_values([Text|Texts], Convert, Case, [Value|Values]) :-
    (   Convert == true
    ->  string_codes(Text, Codes),
        name(Read, Codes)
    ;   atom_string(Read, Text)
    ),
    (   atom(Read)
    ->  change_case(Case, Read, Value)
    ;   Value = Read
    ),
    field_values(Texts, Convert, Case, Values).

change_case(preserve, Atom, Atom).
change_case(down, Atom, Lower) :- downcase_atom(Atom, Lower).
change_case(up, Atom, Upper) :- upcase_atom(Atom, Upper).
