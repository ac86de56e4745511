file(Name, Text) :-
    setup_call_cleanup(open(Name, write, Out, [encoding(utf8)]), write(Out, Text), close(Out)).

bytes(Name, Bytes) :-
    setup_call_cleanup(open(Name, write, Out, [type(binary)]),
                       maplist(put_byte(Out), Bytes),
                       close(Out)).

contents(Name, Text) :-
    read_file_to_string(Name, Text, [encoding(utf8)]).

bytes_of(Name, Bytes) :-
    read_file_to_codes(Name, Bytes, [type(binary)]).

% Writes an error without its last argument, which may be a stream.
kind(Goal) :-
    catch(Goal, error(Formal, _), ( Formal =.. Parts, once(append(Front, [_], Parts)), print(Front) )).
