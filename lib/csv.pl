% Reading and writing comma-separated values (RFC 4180). A row is a term with a field an argument.

:- module(csv,
          [ csv//1, csv//2, csv_options/2,
            csv_read_file/2, csv_read_file/3, csv_read_stream/3,
            csv_read_file_row/3, csv_read_row/3,
            csv_write_file/2, csv_write_file/3, csv_write_stream/3
          ]).

:- use_module(library(apply), [include/3, maplist/2]).
:- use_module(library(dcg/basics), [eos//0, string_without//2]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(readutil), [read_line_to_codes/3, read_stream_to_codes/2]).

%!  csv(?Rows)// is semidet.
%!  csv(?Rows, +Options)// is semidet.
%   Generates the text of Rows if they are ground and otherwise parses it, under the Options of
%   csv_options/2.
csv(Rows) -->
    csv(Rows, []).

csv(Rows, Options) -->
    { csv_options(Format, Options) },
    (   { ground(Rows) }
    ->  emit_rows(Rows, Format)
    ;   records(Format, Parsed),
        { Rows = Parsed }
    ).

%!  csv_options(-Format, +Options) is det.
%   Format is Options made ready for csv_read_row/3; they are separator(Code), ignore_quotes(Bool),
%   strip(Bool), convert(Bool), case(preserve, down or up), functor(Name), arity(Arity),
%   match_arity(Bool) and skip_header(CommentStart).
csv_options(format(Header, Syntax, Values, Shape), Options) :-
    must_be(list, Options),
    Syntax = syntax(Separator, IgnoreQuotes, Strip),
    Values = values(Convert, Case),
    Shape = shape(Name, Arity, Match),
    typed_option(separator(Separator), Options, nonneg, 0',),
    typed_option(ignore_quotes(IgnoreQuotes), Options, boolean, false),
    typed_option(strip(Strip), Options, boolean, false),
    typed_option(convert(Convert), Options, boolean, true),
    typed_option(case(Case), Options, oneof([down, preserve, up]), preserve),
    typed_option(functor(Name), Options, atom, row),
    typed_option(match_arity(Match), Options, boolean, true),
    option(arity(Arity), Options, _),
    (   option(skip_header(Start), Options)
    ->  atom_codes(Start, Codes),
        Header = comments(Codes)
    ;   Header = none
    ).

typed_option(Option, Options, Type, Default) :-
    option(Option, Options, Default),
    arg(1, Option, Value),
    must_be(Type, Value).

% The first of two options with one name counts, so the default goes last.
file_format(File, Options0, Format) :-
    must_be(list, Options0),
    (   file_name_extension(_, Extension, File),
        downcase_atom(Extension, tsv)
    ->  append(Options0, [separator(0'\t)], Options)
    ;   Options = Options0
    ),
    csv_options(Format, Options).

open_file(File, Mode, Stream, Options) :-
    include(open_option, Options, OpenOptions),
    open(File, Mode, Stream, OpenOptions).

open_option(bom(_)).
open_option(encoding(_)).
open_option(newline(_)).
open_option(type(_)).

%!  csv_read_file(+File, -Rows) is semidet.
%!  csv_read_file(+File, -Rows, +Options) is semidet.
%   Rows are those of File, under the Options of csv_options/2 and open/4; tabs separate the
%   fields of a .tsv file.
csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    file_format(File, Options, Format),
    setup_call_cleanup(open_file(File, read, Stream, Options),
                       read_table(Stream, Format, Rows),
                       close(Stream)).

%!  csv_read_stream(+Stream, -Rows, +Options) is semidet.
%   Rows are all those left in Stream, under the Options of csv_options/2.
csv_read_stream(Stream, Rows, Options) :-
    csv_options(Format, Options),
    read_table(Stream, Format, Rows).

read_table(Stream, Format, Rows) :-
    read_stream_to_codes(Stream, Codes),
    records(Format, Parsed, Codes, []),
    Rows = Parsed.

%!  csv_read_file_row(+File, -Row, +Options) is nondet.
%   Row is each row of File in turn, read as it is needed; the option line(Number) counts them.
csv_read_file_row(File, Row, Options) :-
    file_format(File, Options, Format),
    option(line(Number), Options, _),
    setup_call_cleanup(open_file(File, read, Stream, Options),
                       stream_row(Stream, Format, Number, Row),
                       close(Stream)).

stream_row(Stream, Format, Number, Row) :-
    between(1, inf, Count),
    (   csv_read_row(Stream, Read, Format),
        Read \== end_of_file
    ->  Number = Count,
        Row = Read
    ;   !,
        fail
    ).

%!  csv_read_row(+Stream, -Row, +Format) is semidet.
%   Row is the next row of Stream or end_of_file, where Format comes from csv_options/2.
csv_read_row(Stream, Row, Format) :-
    read_line_to_codes(Stream, Codes, Tail),
    (   Codes == []
    ->  Row = end_of_file
    ;   complete_row(Stream, Format, Codes, Tail, Read),
        Row = Read
    ).

% A line that does not parse may have stopped inside a quoted field.
complete_row(_, Format, Codes, [], Row) :-
    row(Format, Row, Codes, []),
    !.
complete_row(Stream, Format, Codes, Tail0, Row) :-
    var(Tail0),
    read_line_to_codes(Stream, Tail0, Tail),
    complete_row(Stream, Format, Codes, Tail, Row).

records(Format, Rows) -->
    { Format = format(Header, _, _, _) },
    header(Header),
    rows(Format, Rows).

header(none) -->
    [].
header(comments(Start)) -->
    (   codes(Start),
        string_without("\r\n", _),
        line_break
    ->  header(comments(Start))
    ;   empty_lines
    ).

empty_lines --> line_break, !, empty_lines.
empty_lines --> [].

line_break --> "\r\n", !.
line_break --> "\n", !.
line_break --> "\r".

rows(_, []) -->
    eos,
    !.
rows(Format, [Row|Rows]) -->
    row(Format, Row),
    rows(Format, Rows).

row(format(_, Syntax, Values, Shape), Row) -->
    fields(Syntax, Values, Fields),
    { make_row(Shape, Fields, Row) }.

make_row(shape(Name, Arity, Match), Fields, Row) :-
    length(Fields, Found),
    (   ( Arity = Found ; Match == false )
    ->  Row =.. [Name|Fields]
    ;   domain_error(row_arity(Arity), Found)
    ).

fields(Syntax, Values, [Field|Fields]) -->
    field(Syntax, Codes),
    { field_value(Values, Codes, Field),
      Syntax = syntax(Separator, _, _)
    },
    (   [Separator]
    ->  fields(Syntax, Values, Fields)
    ;   ( line_break | eos )
    ->  { Fields = [] }
    ).

field(syntax(_, false, _), Codes) -->
    "\"",
    !,
    quoted(Codes).
field(syntax(Separator, _, Strip), Codes) -->
    bare(Separator, Bare),
    { strip(Strip, Bare, Codes) }.

quoted([0'"|Codes]) --> "\"\"", !, quoted(Codes).
quoted([]) --> "\"", !.
quoted([Code|Codes]) --> [Code], quoted(Codes).

bare(Separator, [Code|Codes]) -->
    [Code],
    { Code \== Separator, Code \== 0'\n, Code \== 0'\r },
    !,
    bare(Separator, Codes).
bare(_, []) -->
    [].

strip(false, Codes, Codes).
strip(true, Padded, Codes) :-
    string_codes(Text, Padded),
    split_string(Text, "", " \t", [Stripped]),
    string_codes(Stripped, Codes).

field_value(values(Convert, Case), Codes, Value) :-
    (   Convert == true
    ->  name(Read, Codes)
    ;   atom_codes(Read, Codes)
    ),
    (   atom(Read)
    ->  change_case(Case, Read, Value)
    ;   Value = Read
    ).

change_case(preserve, Atom, Atom).
change_case(down, Atom, Lower) :- downcase_atom(Atom, Lower).
change_case(up, Atom, Upper) :- upcase_atom(Atom, Upper).

%!  csv_write_file(+File, +Rows) is det.
%!  csv_write_file(+File, +Rows, +Options) is det.
%   Writes Rows to File, with the Options of csv_read_file/3.
csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    file_format(File, Options, Format),
    must_be(list, Rows),
    setup_call_cleanup(open_file(File, write, Stream, Options),
                       maplist(write_row(Stream, Format), Rows),
                       close(Stream)).

%!  csv_write_stream(+Stream, +Rows, +Options) is det.
%   Writes Rows to Stream, under the Options of csv_options/2.
csv_write_stream(Stream, Rows, Options) :-
    csv_options(Format, Options),
    must_be(list, Rows),
    maplist(write_row(Stream, Format), Rows).

write_row(Stream, Format, Row) :-
    emit_rows([Row], Format, Codes, []),
    format(Stream, "~s", [Codes]).

emit_rows([], _) -->
    [].
emit_rows([Row|Rows], Format) -->
    { Format = format(_, syntax(Separator, _, _), _, _),
      must_be(callable, Row),
      Row =.. [_|Fields]
    },
    emit_fields(Fields, Separator),
    "\r\n",
    emit_rows(Rows, Format).

emit_fields([], _) -->
    [].
emit_fields([Field|Fields], Separator) -->
    emit_field(Field, Separator),
    (   { Fields == [] }
    ->  []
    ;   [Separator],
        emit_fields(Fields, Separator)
    ).

emit_field(Field, Separator) -->
    { must_be(ground, Field),
      format(codes(Codes), "~w", [Field])
    },
    (   { member(Code, Codes),
          memberchk(Code, [Separator, 0'", 0'\n, 0'\r])
        }
    ->  "\"", doubling_quotes(Codes), "\""
    ;   codes(Codes)
    ).

doubling_quotes([]) -->
    [].
doubling_quotes([Code|Codes]) -->
    (   { Code == 0'" }
    ->  "\"\""
    ;   [Code]
    ),
    doubling_quotes(Codes).

codes(Codes, List, Tail) :-
    append(Codes, Tail, List).
