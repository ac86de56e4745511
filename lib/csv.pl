% Reading and writing comma-separated values (RFC 4180). A row is a term with a field an argument.

:- module(csv,
          [ csv//1, csv//2, csv_options/2,
            csv_read_file/2, csv_read_file/3, csv_read_stream/3,
            csv_read_file_row/3, csv_read_row/3,
            csv_write_file/2, csv_write_file/3, csv_write_stream/3
          ]).

:- use_module(library(apply), [maplist/2]).
:- use_module(library(csv/files), [examine_file/4]).
:- use_module(library(csv/rows), [read_row/3, read_table/3, table_row/4]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).

%!  csv(?Rows)// is semidet.
%!  csv(?Rows, +Options)// is semidet.
%   Generates the text of Rows if they are ground and otherwise parses it, under the Options of
%   csv_options/2. It fails on a misplaced quote.
csv(Rows) -->
    csv(Rows, []).

csv(Rows, Options) -->
    { csv_options(Format, Options) },
    (   { ground(Rows) }
    ->  emit_rows(Rows, Format)
    ;   all_codes(Codes),
        { parse_codes(Codes, Format, Rows) }
    ).

% The input may be a lazy list, which only unification extends.
all_codes(Codes, Codes, []) :-
    materialize(Codes).

materialize(Codes) :-
    '$skip_list'(_, Codes, Tail),
    (   attvar(Tail),
        Tail = [_|Rest]
    ->  materialize(Rest)
    ;   attvar(Tail)
    ->  Tail = []
    ;   true
    ).

parse_codes(Codes, Format, Rows) :-
    string_codes(Text, Codes),
    setup_call_cleanup(open_string(Text, Stream),
                       catch(read_table(Stream, Format, Rows), error(syntax_error(_), _), fail),
                       close(Stream)).

%!  csv_options(-Format, +Options) is det.
%   Format is Options made ready for csv_read_row/3; they are separator(Code), ignore_quotes(Bool),
%   strip(Bool), convert(Bool), case(preserve, down or up), functor(Name), arity(Arity),
%   match_arity(Bool) and skip_header(CommentStart).
csv_options(format(Header, Syntax, Values, Shape), Given) :-
    '$option_list'(Given, Options),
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
        string_codes(Text, Codes),
        Header = comments(Text)
    ;   Header = none
    ).

typed_option(Option, Options, Type, Default) :-
    option(Option, Options, Default),
    arg(1, Option, Value),
    must_be(Type, Value).

% The first of two options with one name counts, so the default goes last.
file_format(File, Given, Format) :-
    '$option_list'(Given, Options0),
    must_be(list, Options0),
    (   file_name_extension(_, Extension, File),
        downcase_atom(Extension, tsv)
    ->  append(Options0, [separator(0'\t)], Options)
    ;   Options = Options0
    ),
    csv_options(Format, Options).

% Goal reads Stream in Format.
reading_file(File, Options, Stream, Format, Goal) :-
    file_format(File, Options, format(Header, syntax(Usual, IgnoreQuotes, Strip), Values, Shape)),
    Format = format(Header, syntax(Separator, IgnoreQuotes, Strip), Values, Shape),
    setup_call_cleanup(open(File, read, Stream, Options),
                       ( examine_file(Stream, Options, Usual, Separator), Goal ),
                       close(Stream)).

%!  csv_read_file(+File, -Rows) is det.
%!  csv_read_file(+File, -Rows, +Options) is det.
%   Rows are those of File, under the Options of csv_options/2 and open/4. Without a separator among
%   them, a first line such as `sep=;` gives it, and otherwise it is a tab in a .tsv file; there is
%   a warning if the first line seems to use another. A line ends in LF, CR LF or CR. An empty line
%   is a row only in a table of one column, or under match_arity(false). A
%   misplaced quote is a syntax error. A file that is not UTF-8 is read as Windows-1252, with a
%   warning, unless its encoding is given.
csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    reading_file(File, Options, Stream, Format, read_table(Stream, Format, Rows)).

%!  csv_read_stream(+Stream, -Rows, +Options) is det.
%   Rows are all those left in Stream, as for csv_read_file/3.
csv_read_stream(Stream, Rows, Options) :-
    csv_options(Format, Options),
    read_table(Stream, Format, Rows).

%!  csv_read_file_row(+File, -Row, +Options) is nondet.
%   Row is each row of File in turn, read when it is needed and as by csv_read_file/3; the option
%   line(Number) counts them. If no arity is given, an empty line is a row, and a row whose
%   arity is not that of the first is only warned of, once.
csv_read_file_row(File, Row, Options) :-
    option(line(Number), Options, _),
    reading_file(File, Options, Stream, Format, table_row(Stream, Format, Number, Row)).

%!  csv_read_row(+Stream, -Row, +Format) is det.
%   Row is the next row of Stream or end_of_file, where Format comes from csv_options/2. Empty lines
%   are passed once the arity is known to be more than 1, and a header at the start of Stream.
csv_read_row(Stream, Row, Format) :-
    read_row(Stream, Format, Row).

%!  csv_write_file(+File, +Rows) is det.
%!  csv_write_file(+File, +Rows, +Options) is det.
%   Writes Rows to File, with the Options of csv_read_file/3.
csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    file_format(File, Options, Format),
    must_be(list, Rows),
    setup_call_cleanup(open(File, write, Stream, Options),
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
