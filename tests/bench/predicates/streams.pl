% Streams, and the libraries that read from them.

:- use_module(library(lazy_lists)).
:- use_module(library(pure_input)).
:- use_module(library(readutil)).

% The file `input` gets N short lines, each a term.
lines(N) :-
    setup_call_cleanup(open(input, write, S),
                       forall(between(1, N, I), format(S, "line(~d, of, the, file).~n", [I])),
                       close(S)).

reading(Stream, Goal) :- open(input, read, Stream), Goal, close(Stream).
reading_bytes(Stream, Goal) :- open(input, read, Stream, [type(binary)]), Goal, close(Stream).
until(Goal, Value, End) :- repeat, Goal, Value == End, !.

everything --> [_], !, everything.
everything --> [].

places --> "\n", !, lazy_list_location(_), lazy_list_character_count(_), places.
places --> [_], !, places.
places --> [].

counting(N, From, To, From) :- From =< N, To is From + 1.

case([open/3, close/1], lines(1), ( open(input, read, S), close(S) )).
case([open/4, close/2], true, ( open(output, write, S, [encoding(utf8)]), close(S, []) )).
case(open_string/2, N, long_string(N, T), ( open_string(T, S), close(S) ), linear).
case(open_null_stream/1, true, ( open_null_stream(S), close(S) )).
case(with_output_to/2, true, with_output_to(string(_), write(hello))).
case([current_input/1, set_input/1], true, ( current_input(S), set_input(S) )).
case([current_output/1, set_output/1], true, ( current_output(S), set_output(S) )).
case(is_stream/1, true, is_stream(user_input)).
case(stream_property/2, open_null_stream(S), stream_property(S, mode(_))).
case(stream_property/2-alias, true, stream_property(_, alias(user_error))).
case(set_stream/2, open_null_stream(S), set_stream(S, encoding(utf8))).
case(set_stream_position/2, ( lines(9), open(input, read, S), stream_property(S, position(P)) ), ( set_stream_position(S, P), get_char(S, _) )).
case(seek/4-back, ( lines(9), open(input, read, S) ), ( get_char(S, _), seek(S, -1, current, _) )).
case(seek/4, ( lines(9), open(input, read, S) ), ( seek(S, 5, bof, _), get_char(S, _) )).
case(set_end_of_stream/1, open(output, write, S), set_end_of_stream(S)).
case([character_count/2, byte_count/2, line_count/2, line_position/2], open_string("a", S),
     ( character_count(S, _), byte_count(S, _), line_count(S, _), line_position(S, _) )).
case(stream_position_data/3, ( open_string("a", S), stream_property(S, position(P)) ), stream_position_data(line_count, P, _)).
case(at_end_of_stream/1, open_string("a", S), \+ at_end_of_stream(S)).
case(get_char/2, N, lines(N), reading(S, until(get_char(S, C), C, end_of_file)), linear(100)).
case(get_code/2, N, lines(N), reading(S, until(get_code(S, C), C, -1)), linear(100)).
case(get_byte/2, N, lines(N), reading_bytes(S, until(get_byte(S, C), C, -1)), linear(100)).
case([peek_char/2, peek_code/2, peek_byte/2], ( lines(1), open(input, read, S, [type(binary)]) ), ( peek_char(S, _), peek_code(S, _), peek_byte(S, _) )).
case([get_char/1, get_code/1, peek_char/1, peek_code/1, at_end_of_stream/0, get0/1, get/1, skip/1, see/1, seeing/1, seen/0], lines(2),
     ( see(input), seeing(_), get_char(_), get_code(_), peek_char(_), peek_code(_), get0(_), get(_), skip(10), \+ at_end_of_stream, seen )).
case([get_byte/1, peek_byte/1], ( lines(1), current_input(Old) ), reading_bytes(S, ( set_input(S), peek_byte(_), get_byte(_), set_input(Old) ))).
case(put_byte/1, ( open('/dev/null', write, S, [type(binary)]), current_output(Old) ), ( set_output(S), put_byte(97), set_output(Old) )).
case([get0/2, get/2], N, lines(N), reading(S, until(( get0(S, _), get(S, C) ), C, -1)), linear(100)).
case(skip/2, N, lines(N), reading(S, skip(S, 0'#)), linear(100)).
case(peek_string/3, open_string("some text to look at", S), peek_string(S, 10, _)).
case(read_string/3, N, lines(N), reading(S, read_string(S, _, _)), linear(100)).
case(read_string/5, N, lines(N), reading(S, until(read_string(S, ",", " ", C, _), C, -1)), linear(100)).
case([prompt/2, prompt1/1], true, ( prompt(Old, Old), prompt1(Old) )).
case([put_char/2, put_code/2, nl/1], open_null_stream(S), ( put_char(S, a), put_code(S, 97), nl(S) )).
case(put_byte/2, open('/dev/null', write, S, [type(binary)]), put_byte(S, 97)).
case(put/2, open_null_stream(S), put(S, 97)).
case(tab/2, N, open_null_stream(S), tab(S, N), linear).
case([put_char/1, put_code/1, put/1, nl/0, tab/1, flush_output/0, tell/1, telling/1, told/0, append/1], true,
     ( tell('/dev/null'), telling(_), put_char(a), put_code(97), put(97), nl, tab(2), flush_output, told, append('/dev/null'), told )).
case([flush_output/1, ttyflush/0], open_null_stream(S), ( flush_output(S), ttyflush )).
case([copy_stream_data/2, copy_stream_data/3], N, ( lines(N), open_null_stream(O) ), reading(S, ( copy_stream_data(S, O, 10), copy_stream_data(S, O) )), linear(100)).
case(wait_for_input/3, ( lines(1), open(input, read, S) ), wait_for_input([S], _, 0)).
case([fill_buffer/1, read_pending_codes/3], N, lines(N), reading(S, until(( fill_buffer(S), read_pending_codes(S, L, []) ), L, [])), linear).
case(read_pending_chars/3, N, lines(N), reading(S, until(( fill_buffer(S), read_pending_chars(S, L, []) ), L, [])), linear).
case(fast_write/2, N, ( tree(N, T), open('/dev/null', write, S, [type(binary)]) ), fast_write(S, T), linear).
case(fast_read/2, N, ( tree(N, T), open(input, write, O, [type(binary)]), fast_write(O, T), close(O) ), reading_bytes(S, fast_read(S, _)), linear).
case(read_line_to_string/2, N, lines(N), reading(S, until(read_line_to_string(S, L), L, end_of_file)), linear(100)).
case(read_line_to_codes/2, N, lines(N), reading(S, until(read_line_to_codes(S, L), L, end_of_file)), linear(100)).
case(read_line_to_codes/3, N, lines(N), reading(S, until(read_line_to_codes(S, L, []), L, [])), linear(100)).
case([read_stream_to_codes/2, read_stream_to_codes/3], N, lines(N), reading(S, ( read_stream_to_codes(S, _, _), read_stream_to_codes(S, _) )), linear(100)).
case(read_file_to_string/3, N, lines(N), read_file_to_string(input, _, []), linear(100)).
case(read_file_to_codes/3, N, lines(N), read_file_to_codes(input, _, []), linear(100)).
case(read_file_to_terms/3, N, lines(N), read_file_to_terms(input, _, []), linear(100)).
case([phrase_from_file/2, phrase_from_file/3], N, lines(N), phrase_from_file(everything, input), linear).
case([phrase_from_stream/2, stream_to_lazy_list/2], N, lines(N), reading(S, phrase_from_stream(everything, S)), linear).
case([lazy_list_location//1, lazy_list_character_count//1], N, lines(N), phrase_from_file(places, input), linear(400)).
case(syntax_error//1, lines(9), catch(phrase_from_file(syntax_error(wrong), input), error(syntax_error(_), _), true)).
case([lazy_list/3, lazy_list_length/2], N, true, ( lazy_list(counting(N), 1, L), lazy_list_length(L, _) ), linear).
case([lazy_list/2, lazy_get_codes/4, lazy_list_materialize/1], N, lines(N), reading(S, ( lazy_list(lazy_get_codes(S, 100), L), lazy_list_materialize(L) )), linear(100)).
case(lazy_read_terms/4, N, lines(N), reading(S, ( lazy_list(lazy_read_terms(S, []), L), lazy_list_materialize(L) )), linear(100)).
case(lazy_read_lines/4, N, lines(N), reading(S, ( lazy_list(lazy_read_lines(S, []), L), lazy_list_materialize(L) )), linear(100)).

excused([get_single_char/1, tty_size/2], "They need a terminal.").
