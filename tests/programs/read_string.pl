% read_string/3 and read_string/5 give what get_char/2 does, wherever a stretch of ASCII ends.

random_text(Text) :-
    findall(Piece, ( between(1, 12, _), random_piece(Piece) ), Pieces),
    atomics_to_string(Pieces, Text).

random_piece(Piece) :-
    random_member(Length, [0, 1, 7, 255, 256, 257, 600]),
    random_member(End, ['\n', '\r\n', ',', é, →, '\t', '\0\']),
    format(string(Piece), "~*c~w", [Length, 0'a, End]).

by_characters(Stream, Separators, Most, Characters) :-
    (   Most > 0,
        get_char(Stream, Character),
        \+ memberchk(Character, [end_of_file|Separators])
    ->  Characters = [Character|Rest],
        Less is Most - 1,
        by_characters(Stream, Separators, Less, Rest)
    ;   Characters = []
    ).

agrees(Text, Separators, Most, Stream, Goal, String) :-
    open_string(Text, Stream),
    open_string(Text, Twin),
    forall(between(1, 4, _),
           (   call(Goal),
               by_characters(Twin, Separators, Most, Characters),
               string_chars(String, Characters),
               stream_property(Stream, position(Position)),
               stream_property(Twin, position(Position))
           )),
    maplist(close, [Stream, Twin]).

check(up_to_a_separator) :-
    set_random(seed(1)),
    forall(( between(1, 30, _), random_text(Text), member(Separators, [['\n'], [',', →], []]) ),
           agrees(Text, Separators, 100000, Stream, read_string(Stream, Separators, "", _, String), String)).
check(up_to_a_length) :-
    set_random(seed(2)),
    forall(( between(1, 30, _), random_text(Text), member(Most, [1, 2, 256, 257, 300]) ),
           agrees(Text, [], Most, Stream, read_string(Stream, Most, String), String)).
