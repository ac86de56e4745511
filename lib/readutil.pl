% Reading a line, the rest of a stream, or a whole file.

:- module(readutil,
          [ read_line_to_string/2, read_line_to_codes/2, read_line_to_codes/3,
            read_stream_to_codes/2, read_stream_to_codes/3,
            read_file_to_string/3, read_file_to_codes/3, read_file_to_terms/3
          ]).

:- use_module(library(apply), [include/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(option), [option/3]).

%!  read_line_to_string(+Stream, -String) is det.
%   String is the next line of Stream without its line ending, or end_of_file.
read_line_to_string(Stream, String) :-
    read_string(Stream, "\n", "\r", Ending, Line),
    (   Ending == -1,
        Line == ""
    ->  String = end_of_file
    ;   String = Line
    ).

%!  read_line_to_codes(+Stream, -Codes) is det.
%   Codes is the next line of Stream without its line ending, or end_of_file.
read_line_to_codes(Stream, Codes) :-
    read_string(Stream, "\n", "", Ending, Line),
    (   Ending == -1,
        Line == ""
    ->  Read = end_of_file
    ;   Ending == 0'\n,
        string_concat(Bare, "\r", Line)
    ->  string_codes(Bare, Read)
    ;   string_codes(Line, Read)
    ),
    Codes = Read.

%!  read_line_to_codes(+Stream, -Codes, ?Tail) is det.
%   Codes is the next line of Stream with its newline, then Tail, which is [] if the input ended.
read_line_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, "\n", "", Ending, Line),
    (   Ending == -1
    ->  Tail = [],
        '$text_list'(Line, codes, Codes, [])
    ;   '$text_list'(Line, codes, Codes, [0'\n|Tail])
    ).

%!  read_stream_to_codes(+Stream, -Codes) is det.
%!  read_stream_to_codes(+Stream, -Codes, ?Tail) is det.
%   Codes is all that is left of Stream, followed by Tail.
read_stream_to_codes(Stream, Codes) :-
    read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, String),
    '$text_list'(String, codes, Codes, Tail).

%!  read_file_to_string(+File, -String, +Options) is det.
%   String is the text of File; Options are those of absolute_file_name/3 and open/4.
read_file_to_string(File, String, Options) :-
    setup_call_cleanup(open_file(File, Stream, Options),
                       read_string(Stream, _, Read),
                       close(Stream)),
    String = Read.

%!  read_file_to_codes(+File, -Codes, +Options) is det.
%   As read_file_to_string/3, giving a list of codes that ends in the option tail(Tail).
read_file_to_codes(File, Codes, Options) :-
    setup_call_cleanup(open_file(File, Stream, Options),
                       read_stream_to_codes(Stream, Read),
                       close(Stream)),
    with_tail(Read, Options, Codes).

%!  read_file_to_terms(+File, -Terms, +Options) is det.
%   As read_file_to_codes/3, giving the terms of File and taking the options of read_term/3 too.
read_file_to_terms(File, Terms, Options) :-
    options_for(read_term, Options, ReadOptions),
    setup_call_cleanup(open_file(File, Stream, Options),
                       read_terms(Stream, ReadOptions, Read),
                       close(Stream)),
    with_tail(Read, Options, Terms).

read_terms(Stream, Options, Terms) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|Rest],
        read_terms(Stream, Options, Rest)
    ).

with_tail(Read, Options, List) :-
    option(tail(Tail), Options, []),
    (   Tail == []
    ->  List = Read
    ;   append(Read, Tail, List)
    ).

open_file(File, Stream, Options) :-
    options_for(absolute_file_name, Options, PathOptions),
    absolute_file_name(File, Path, [access(read)|PathOptions]),
    open(Path, read, Stream, Options).

options_for(Predicate, Given, Taken) :-
    '$option_list'(Given, Options),
    must_be(list, Options),
    option_names(Predicate, Names),
    include(named_in(Names), Options, Taken).

named_in(Names, Option) :-
    functor(Option, Name, _),
    memberchk(Name, Names).

option_names(absolute_file_name, [expand, extensions, file_errors, file_type, relative_to]).
option_names(read_term, [ back_quotes, backquoted_string, character_escapes, comments, cycles,
                          dotlists, double_quotes, module, quasi_quotations, singletons,
                          subterm_positions, syntax_errors, term_position, var_prefix,
                          variable_names, variables
                        ]).
