% A memory file holds what a string does after the same changes.

random_text(Alphabet, Text) :-
    random_member(Length, [0, 1, 2, 5, 40]),
    findall(Code, ( between(1, Length, _), random_member(Code, Alphabet) ), Codes),
    string_codes(Text, Codes).

writing(File, Mode, Text) :-
    setup_call_cleanup(open_memory_file(File, Mode, Stream), write(Stream, Text), close(Stream)).

change(insert, File, Text, Front, Back, [Front, Text, Back]) :-
    string_length(Front, Offset),
    insert_memory_file(File, Offset, Text).
change(delete, File, Text, Front, Back, [Front, Rest]) :-
    string_length(Front, Offset),
    string_length(Text, Length),
    delete_memory_file(File, Offset, Length),
    ( sub_string(Back, Length, _, 0, Rest) -> true ; Rest = "" ).
change(append, File, Text, Front, Back, [Front, Back, Text]) :-
    writing(File, append, Text).
change(prepend, File, Text, Front, Back, [Text, Front, Back]) :-
    writing(File, insert, Text).
change(write, File, Text, _, _, [Text]) :-
    writing(File, write, Text).

random_split(Text, Before, Front, Back) :-
    string_length(Text, Size),
    random_between(0, Size, Before),
    sub_string(Text, 0, Before, _, Front),
    string_concat(Front, Back, Text).

step(File, Alphabet, _, Old, New) :-
    random_member(Change, [insert, insert, insert, delete, delete, append, prepend, write]),
    random_text(Alphabet, Text),
    random_split(Old, _, Front, Back),
    change(Change, File, Text, Front, Back, Parts),
    atomics_to_string(Parts, New),
    memory_file_to_string(File, New),
    (   maybe
    ->  random_split(New, Before, Start, Rest),
        split_string(Start, "\n", "", Lines),
        length(Lines, Line),
        last(Lines, Last),
        string_length(Last, Column),
        ( maybe -> Offset = Before ; Place = Line-Column ),
        Place = FoundLine-FoundColumn,
        memory_file_line_position(File, FoundLine, FoundColumn, Offset),
        Place-Offset == Line-Column-Before,
        memory_file_substring(File, Before, _, 0, Part),
        Part == Rest
    ;   true
    ).

check(changes_at_random) :-
    set_random(seed(1)),
    numlist(1, 400, Steps),
    forall(member(Encoding-Alphabet, [ utf8-`ab`, utf8-`aé→😀`, iso_latin_1-`aé`, utf16le-`aé😀`,
                                       utf16be-`aé😀`, wchar_t-`a😀`
                                     ]),
           (   new_memory_file(File),
               open_memory_file(File, write, Stream, [encoding(Encoding)]),
               close(Stream),
               foldl(step(File, [0'\n|Alphabet]), Steps, "", _),
               free_memory_file(File)
           )).
check(a_stream_outlasts_the_handle) :-
    atom_to_memory_file(abc, File),
    open_memory_file(File, read, Stream),
    free_memory_file(File),
    read_string(Stream, _, "abc"),
    close(Stream),
    catch(( size_memory_file(File, _), fail ), error(type_error(memory_file, File), _), true).
check(updating_and_cutting) :-
    atom_to_memory_file(abcdef, File),
    open_memory_file(File, update, Stream),
    seek(Stream, -4, eof, 2),
    write(Stream, 'X'),
    set_end_of_stream(Stream),
    seek(Stream, 4, bof, _),
    write(Stream, 'Y'),
    close(Stream),
    memory_file_to_codes(File, `abX\0\Y`).
check(no_file_is_used) :-
    new_memory_file(File),
    open_memory_file(File, write, Stream),
    \+ stream_property(Stream, file_no(_)),
    close(Stream).
