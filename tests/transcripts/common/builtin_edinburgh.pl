holding(Text) :-
    setup_call_cleanup(open(f, write, Out), write(Out, Text), close(Out)).

contents(Text) :-
    read_file_to_string(f, Text, []).
