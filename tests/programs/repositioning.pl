% Going back to a position gives what was read there, whether or not the buffer still holds it.

marks(Stream, Marks) :-
    stream_property(Stream, position(Position)),
    read_string(Stream, 211, Text),
    ( Text == "" -> Marks = [] ; Marks = [Position-Text|Rest], marks(Stream, Rest) ).

check(positions_at_random) :-
    set_random(seed(1)),
    tmp_file(text, File),
    forall(member(Options, [[], [bom(true)], [newline(dos)], [encoding(utf16le), bom(true)]]),
           (   setup_call_cleanup(open(File, write, Out, Options),
                                  forall(between(1, 4000, I), format(Out, "línea ~d~n", [I])),
                                  close(Out)),
               open(File, read, In, Options),
               marks(In, Marks),
               forall(( between(1, 400, _), random_member(Position-Text, Marks), between(1, 2, _) ),
                      ( set_stream_position(In, Position), read_string(In, 211, Text) )),
               close(In)
           )).
check(across_a_change_of_encoding) :-
    tmp_file(text, File),
    setup_call_cleanup(open(File, write, Out), write(Out, ééabcdef), close(Out)),
    open(File, read, In, [encoding(iso_latin_1)]),
    stream_property(In, position(Start)),
    read_string(In, 5, _),
    set_stream(In, encoding(utf8)),
    set_stream_position(In, Start),
    read_string(In, 3, "ééa"),
    close(In).
