% JSON at its edges: random values, every place where a buffer may end, pipes, and great sizes.

:- use_module(library(http/json)).
:- use_module(library(time)).

random_value(Depth, Value) :-
    ( Depth > 0 -> random_between(0, 7, Kind) ; random_between(0, 4, Kind) ),
    Less is Depth - 1,
    random_value(Kind, Less, Value).

random_value(0, _, @(Constant)) :-
    random_member(Constant, [true, false, null]).
random_value(1, _, Integer) :-
    Integer is random(2 ** random(80) + 1) * (random(3) - 1).
random_value(2, _, Float) :-
    Float is (random_float - 0.5) * 10.0 ** (random(600) - 300).
random_value(3, _, Float) :-
    Float is (random(100000) - 50000) / 100.0.
random_value(4, _, Atom) :-
    random_list(20, [Code]>>random_member(Code, [0, 8, 10, 31, 0'", 0'\\, 0'/, 0'<, 0'a, 0'*, 0'1, 0xE9, 0x20AC, 0x1F600]), Codes),
    atom_codes(Atom, Codes).
random_value(Kind, Depth, List) :-
    memberchk(Kind, [5, 6]),
    random_list(4, random_value(Depth), List).
random_value(7, Depth, json(Members)) :-
    random_list(4, random_member_of_object(Depth), Members).

random_member_of_object(Depth, Key = Value) :-
    random_value(4, 0, Key),
    random_value(Depth, Value).

random_list(Most, Maker, List) :-
    random_between(0, Most, Length),
    length(List, Length),
    maplist(Maker, List).

% A stream that gives the texts of piece/1 one at a time, and raises if it is asked for more.
:- dynamic piece/1.

in_pieces:stream_read(_, Piece) :-
    ( retract(user:piece(Piece)) -> true ; throw(read_too_far) ).
in_pieces:stream_close(_).

read_in_pieces(Pieces, Value) :-
    retractall(piece(_)),
    forall(member(Piece, Pieces), assertz(piece(Piece))),
    setup_call_cleanup(open_prolog_stream(in_pieces, read, Stream, []),
                       json_read(Stream, Value),
                       close(Stream)).

through_file(Encoding, Value, Options, Read) :-
    new_memory_file(File),
    setup_call_cleanup(open_memory_file(File, write, Out, [encoding(Encoding)]),
                       json_write(Out, Value, Options),
                       close(Out)),
    setup_call_cleanup(open_memory_file(File, read, In, [free_on_close(true)]),
                       ( set_stream(In, buffer_size(7)), json_read(In, Read, [strict(true)]) ),
                       close(In)).

repeated(Count, Text, Whole) :-
    length(Texts, Count),
    maplist(=(Text), Texts),
    atomics_to_string(Texts, Whole).

nested(Depth, Text) :-
    format(string(Text), "~*c~*c", [Depth, 0'[, Depth, 0']]).

check(random_values_read_back_in_each_encoding) :-
    set_random(seed(1)),
    forall(( between(1, 100, _), random_value(4, Value), member(Encoding, [utf8, ascii, iso_latin_1, utf16le]) ),
           ( random_between(0, 80, Width),
             through_file(Encoding, Value, [width(Width)], Read),
             Read == Value
           )).

check(a_value_is_the_same_wherever_its_text_is_cut_and_nothing_more_is_asked_for) :-
    forall(member(Text, [ 'true', 'false', 'null', '""', '"a"', '"\\n"', '[]', '{}', '-12.5e+3 ', '7\n',
                          '/* a **/ // b\n[1, "0123456789abcdef*\\ud83d\\ude00\\u00e9", {"k": false}]'
                        ]),
           ( atom_json_term(Text, Value, []),
             atom_chars(Text, Characters),
             read_in_pieces(Characters, Value),
             forall(( string_concat(Front, Back, Text), Front \== "" ),
                    read_in_pieces([Front, Back], Value))
           )).

check(long_tokens_are_read_whole) :-
    repeated(30000, "1234567890", Digits),
    number_string(Number, Digits),
    atom_string(Atom, Digits),
    through_file(utf8, [Number, Atom], [], [Number, Atom]),
    repeated(100000, "\\u0000", Escapes),
    atomics_to_string(["/*", Digits, "*/\"", Escapes, "\""], Text),
    atom_json_dict(Text, String, []),
    string_length(String, 100000).

check(nesting_is_refused_at_the_bracket_that_passes_the_limit) :-
    nested(10000, Deepest),
    atom_json_term(Deepest, _, []),
    repeated(10001, "[", Open),
    catch(( read_in_pieces([Open], _), fail ), error(syntax_error(json(too_deep)), source(_, 1, 10001, _)), true).

check(great_depth_needs_no_c_stack) :-
    nested(300000, Text),
    atom_json_term(Text, Value, [max_depth(300000)]),
    atom_json_term(Written, Value, [width(0), as(string)]),
    atom_json_term(Written, Value, [max_depth(300000)]).

check(a_time_limit_ends_the_writing_of_a_shared_term) :-
    numlist(1, 60, Levels),
    foldl([_, Part, [Part, Part]]>>true, Levels, [], Value),
    open_null_stream(Stream),
    catch(call_with_time_limit(0.05, json_write(Stream, Value, [width(0)])), time_limit_exceeded, true),
    close(Stream).

check(bytes_that_are_not_utf8_are_latin_1_unless_strict) :-
    new_memory_file(File),
    open_memory_file(File, write, Out, [encoding(octet)]),
    format(Out, "\"\xE9\\" \"\xE9\\"", []),
    close(Out),
    open_memory_file(File, read, In, [encoding(utf8), free_on_close(true)]),
    json_read(In, '\xE9\'),
    raises(json_read(In, _, [strict(true)]), syntax_error(json(illegal_utf8))),
    close(In).

check(reading_keeps_the_position_of_the_stream) :-
    open_string("[1,\n \"\x20AC\\"] x", Stream),
    json_read(Stream, _),
    line_count(Stream, 2),
    line_position(Stream, 5),
    close(Stream).
