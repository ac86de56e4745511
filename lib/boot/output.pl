% Output as text.

:- meta_predicate with_output_to(+, 0).

with_output_to(Stream, Goal) :-
    ( atom(Stream) ; subsumes_term('$stream'(_), Stream) ),
    !,
    current_output(Outer),
    setup_call_cleanup(set_output(Stream), once(Goal), '$restore_output'(Outer)).
with_output_to(Sink, Goal) :-
    current_output(Outer),
    setup_call_cleanup(( '$open_sink'(Sink, Stream), set_output(Stream) ),
                       ( once(Goal), '$sink_text'(Sink, Stream) ),
                       ( close(Stream, [force(true)]), '$restore_output'(Outer) )).

'$restore_output'(Stream) :-
    (   is_stream(Stream)
    ->  set_output(Stream)
    ;   true
    ).

'$goal_output'(Goal, Text) :-
    findall(Output, with_output_to(string(Output), Goal), [Text], []).
