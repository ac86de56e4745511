% What the start of a file says of its form, and the warnings for a form that was not expected.

:- module(csv_files, [examine_file/4, warn_of_stray_bytes/1, warn_of_width/5, input_name/2]).

:- use_module(library(csv/records), [skip_line/1]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2]).

:- multifile prolog:message//1.

%!  examine_file(+Stream, +Options, +Usual, -Separator) is det.
%   Settles the encoding and the separator of a file that has just been opened. Usual is the
%   separator that Options or the file's name give.
examine_file(Stream, Options, Usual, Separator) :-
    guess_encoding(Stream, Options),
    first_line(Stream, Codes),
    (   Codes = [0's, 0'e, 0'p, 0'=, Declared],
        ( Declared == Usual ; \+ option(separator(_), Options) )
    ->  Separator = Declared,
        skip_line(Stream)
    ;   Separator = Usual,
        (   \+ option(separator(_), Options),
            \+ option(skip_header(_), Options),
            \+ memberchk(Usual, Codes),
            member(Other, `;\t,|`),
            memberchk(Other, Codes)
        ->  warn(Stream, other_separator(Other))
        ;   true
        )
    ).

% As for a source file, the bytes decide if nothing else has.
guess_encoding(Stream, Options) :-
    (   \+ option(encoding(_), Options),
        stream_property(Stream, encoding(utf8)),
        '$guess_encoding'(Stream, windows_1252)
    ->  warn(Stream, not_utf8)
    ;   true
    ).

% Looking ahead in a pipe could mean waiting.
first_line(Stream, Codes) :-
    (   stream_property(Stream, reposition(true))
    ->  peek_string(Stream, 1000, Start),
        split_string(Start, "\r\n", "", [Line|_]),
        string_codes(Line, Codes)
    ;   Codes = []
    ).

%!  warn_of_stray_bytes(+Stream) is det.
%   A pipe cannot be looked through beforehand, and a given encoding may be wrong.
warn_of_stray_bytes(Stream) :-
    (   '$met_stray_byte'(Stream)
    ->  warn(Stream, stray_bytes)
    ;   true
    ).

%!  warn_of_width(+Stream, +Line, +Record, +Width, ?Warned) is det.
%   Warns if Record does not have Width fields, unless Warned is already `true`.
warn_of_width(Stream, Line, Record, Width, Warned) :-
    length(Record, Found),
    (   ( Found = Width ; Warned == true )
    ->  true
    ;   Warned = true,
        warn(Stream, other_width(Line, Found, Width))
    ).

%!  input_name(+Stream, -Name) is det.
input_name(Stream, Name) :-
    (   stream_property(Stream, file_name(File))
    ->  '$short_path'(File, Name)
    ;   Name = 'the input'
    ).

warn(Stream, Trouble) :-
    input_name(Stream, Name),
    print_message(warning, csv(Name, Trouble)).

prolog:message(csv(Name, Trouble)) -->
    words(Trouble, Name).

words(not_utf8, Name) -->
    ['~w is not UTF-8, so it is read as Windows-1252 (Latin-1)'-[Name], nl],
    ['save it as UTF-8, or give the option encoding(windows_1252)'].
words(stray_bytes, Name) -->
    ['~w is not UTF-8, so its stray bytes are read as Latin-1'-[Name], nl],
    ['save it as UTF-8, or open it with an option such as encoding(windows_1252)'].
words(other_separator(Code), Name) -->
    { Code == 0'\t -> Shown = '\\t' ; char_code(Shown, Code) },
    ['the first line of ~w is read as one field'-[Name], nl],
    ['if ~w separates its fields, give the option separator(0\'~w)'-[Shown, Shown]].
words(other_width(Line, Found, Width), Name) -->
    ['the first row of ~w has arity ~d, but line ~d has arity ~d'-[Name, Width, Line, Found], nl],
    ['if that is meant, give the option match_arity(false)'].
