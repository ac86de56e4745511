% `swipl -O` drops debug/3, debugging/1 and assertion/1 from a clause, so there they cost nothing.
:- use_module(library(debug)).

quietly(Goal) :-
    stream_property(Error, alias(user_error)),
    current_output(Output),
    setup_call_cleanup(set_stream(Output, alias(user_error)), Goal, set_stream(Error, alias(user_error))).

topics(N) :- forall(between(1, N, I), ( debug(topic(I)), nodebug(topic(I)) )).

case(debug/3-off, Goal = debug(off, "~w", [a]), Goal).
case(debug/3-'many topics', N, ( topics(N), Goal = debug(topic(1), "~w", [a]) ), Goal, constant(10)).
case(debug/3-on, ( open_null_stream(Null), debug(on > Null), Goal = debug(on, "~w", [a]) ), Goal).
case([debug/1, nodebug/1], true, ( debug(switched), nodebug(switched) )).
case(debugging/1, Goal = debugging(off), \+ Goal).
case(debugging/2, topics(1), debugging(topic(1), _)).
case(assertion/1, Goal = assertion(1 < 2), Goal).
case([list_debug_topics/0, list_debug_topics/1], topics(1), quietly(( list_debug_topics, list_debug_topics([active(false)]) ))).
case(debug_message_context/1, true, debug_message_context(-time)).
