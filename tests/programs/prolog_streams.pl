% A program that serves a stream can do no harm to the predicate that is using it.

:- dynamic action/1.

served:stream_read(Stream, Text) :-
    user:action(Action),
    call(user:Action, Stream, Text).
served:stream_write(Stream, String) :-
    user:action(Action),
    call(user:Action, Stream, String).
served:stream_close(_).

serving(Mode, Action, Stream, Goal) :-
    retractall(action(_)),
    assertz(action(Action)),
    setup_call_cleanup(open_prolog_stream(served, Mode, Stream, []), Goal, close(Stream, [force(true)])).

% Each piece is made with much garbage, and with the scratch space of the text routines.
busy_piece(_, Piece) :-
    numlist(1, 2000, Numbers),
    atomic_list_concat(Numbers, _),
    nb_setval(kept, Numbers),
    garbage_collect,
    nb_getval(pieces, Pieces),
    ( Pieces = [Piece|Others] -> nb_setval(pieces, Others) ; Piece = "" ).

collect(_, String) :-
    garbage_collect,
    nb_getval(pieces, Pieces),
    nb_setval(pieces, [String|Pieces]).

check(a_term_is_read_across_busy_calls) :-
    string_chars("f(X, [1.5, \"s\"|X], 'a b'). line\n", Pieces),
    nb_setval(pieces, Pieces),
    serving(read, busy_piece, Stream, ( read(Stream, Term), read_line_to_codes(Stream, ` line`) )),
    Term =@= f(X, [1.5, "s"|X], 'a b').

check(a_piece_may_be_larger_than_the_buffer) :-
    format(string(Text), "~*c", [50000, 0x20AC]),
    nb_setval(pieces, [Text]),
    serving(read, busy_piece, Stream, read_string(Stream, _, Text)).

check(a_long_term_is_written_in_pieces) :-
    numlist(1, 20000, Numbers),
    nb_setval(pieces, []),
    serving(write, collect, Stream, writeq(Stream, Numbers)),
    nb_getval(pieces, Reversed),
    Reversed = [_, _|_],
    reverse(Reversed, Pieces),
    atomics_to_string(Pieces, Text),
    term_string(Numbers, Text).

check(the_stream_is_out_of_reach_while_it_is_served) :-
    forall(member(Action, [get_char, [S, _]>>close(S), [S, _]>>set_stream(S, encoding(octet))]),
           serving(read, Action, In, raises(get_char(In, _), permission_error(_, _, _)))),
    serving(write, write, Out, raises(( write(Out, a), flush_output(Out) ), permission_error(_, _, _))).

check(failing_is_an_error) :-
    serving(read, [_, _]>>fail, Stream, raises(get_char(Stream, _), io_error(read, _))).

check(a_time_limit_reaches_the_reader) :-
    serving(read, [_, _]>>( repeat, fail ), Stream,
            catch(( call_with_time_limit(0.02, get_char(Stream, _)), fail ), time_limit_exceeded, true)).
