:- include('../helpers/streams').

% Runs Goal while Pair reads Text; Written is what it has written to Pair.
with_pair(Text, Pair, Goal, Written) :-
    with_file('', File,
              ( open_string(Text, In),
                open(File, write, Out),
                stream_pair(Pair, In, Out),
                call_cleanup(Goal, close(Pair)),
                read_file_to_string(File, Written, [])
              )).

:- dynamic source/1, event/1, failing/1.

served:stream_read(_, Text) :-
    user:attempt(read),
    ( retract(user:source(Next)) -> Text = Next ; Text = "" ).
served:stream_write(_, String) :-
    user:attempt(write),
    assertz(user:event(String)).
served:stream_close(_) :-
    user:attempt(close),
    assertz(user:event(closed)).

attempt(Action) :-
    ( retract(failing(Action)) -> throw(error(cannot(Action), _)) ; true ).

events(Events) :-
    findall(Event, retract(event(Event)), Events).
