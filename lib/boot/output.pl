% Output as text.

:- meta_predicate with_output_to(+, 0).

with_output_to(Sink, Goal) :-
    current_output(Outer),
    (   ( atom(Sink) ; compound(Sink), functor(Sink, '$stream', _) )
    ->  setup_call_cleanup(set_output(Sink), once(Goal), '$restore_output'(Outer))
    ;   setup_call_cleanup('$enter_sink'(Sink, Stream),
                           '$fill_sink'(Goal, Sink, Stream),
                           '$leave_sink'(Stream, Outer))
    ).

'$enter_sink'(Sink, Stream) :-
    '$open_sink'(Sink, Stream),
    set_output(Stream).

'$fill_sink'(Goal, Sink, Stream) :-
    call(Goal),
    !,
    '$sink_text'(Sink, Stream).

'$leave_sink'(Stream, Outer) :-
    close(Stream, [force(true)]),
    '$restore_output'(Outer).

'$restore_output'(Stream) :-
    (   is_stream(Stream)
    ->  set_output(Stream)
    ;   true
    ).

'$goal_output'(Goal, Text) :-
    findall(Output, with_output_to(string(Output), Goal), [Text], []).
