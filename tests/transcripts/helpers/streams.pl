% Runs Goal while Stream reads Text.
reading(Text, Stream, Goal) :-
    setup_call_cleanup(open_string(Text, Stream), Goal, close(Stream)).

% Runs Goal while File names a scratch file that holds Text.
with_file(Text, File, Goal) :-
    tmp_file(transcript, File),
    setup_call_cleanup(write_file(File, Text), Goal, delete_file(File)).

write_file(File, Text) :-
    setup_call_cleanup(open(File, write, Stream), write(Stream, Text), close(Stream)).
