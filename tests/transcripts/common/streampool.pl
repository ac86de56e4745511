:- use_module(library(streampool)).

lines(In) :-
    tmp_file_stream(text, File, Out),
    format(Out, "a~nb~n", []),
    close(Out),
    open(File, read, In).

echo(In) :-
    read_line_to_string(In, Line),
    ( Line == end_of_file -> delete_stream_from_pool(In), close(In) ; write(Line) ).
