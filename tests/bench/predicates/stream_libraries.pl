:- use_module(library(codesio)).
:- use_module(library(fastrw)).
:- use_module(library(files)).
:- use_module(library(filesex)).
:- use_module(library(memfile)).
:- use_module(library(prolog_stream)).
:- use_module(library(streams)).

sink:stream_write(_, _).
sink:stream_close(_).

scratch_file(File) :-
    tmp_file_stream(text, File, Stream),
    close(Stream).

case(stream_pair/3, ( open_string("a", I), open_null_stream(O) ), ( stream_pair(P, I, O), stream_pair(P, _, _), peek_char(P, _), put_char(P, a) )).
case(open_prolog_stream/4, N, integers(N, L), ( open_prolog_stream(sink, write, S, []), write(S, L), close(S) ), linear).
case(with_output_to/3, true, with_output_to(string(_), write(user_error, a), [capture([user_error])])).
case([format_to_codes/3, format_to_codes/4], true, ( format_to_codes("~w", [a], _), format_to_codes("~w", [a], _, _) )).
case([write_to_codes/2, write_to_codes/3], true, ( write_to_codes(f(a), _), write_to_codes(f(a), _, _) )).
case([write_term_to_codes/3, write_term_to_codes/4], true, ( write_term_to_codes(f(a), _, []), write_term_to_codes(f(a), _, _, []) )).
case([with_output_to_codes/2, with_output_to_codes/3, with_output_to_codes/4], true, ( with_output_to_codes(write(a), _), with_output_to_codes(write(a), _, _), with_output_to_codes(write(a), _, _, _) )).
case([read_from_codes/2, read_term_from_codes/3], true, ( read_from_codes(`f(X)`, _), read_term_from_codes(`f(X)`, _, []) )).
case(open_codes_stream/2, N, codes(N, C), ( open_codes_stream(C, S), close(S) ), linear).
case(utf8_position_memory_file/3, ( new_memory_file(F), open_memory_file(F, read, _) ), utf8_position_memory_file(F, _, _)).
case(chmod/2, scratch_file(F), chmod(F, +ux)).
case(set_time_file/3, scratch_file(F), set_time_file(F, [modified(_)], [modified(now)])).
case(link_file/3, ( scratch_file(F), tmp_file(link, L) ), ( link_file(F, L, hard), delete_file(L) )).
case(can_open_file/2, scratch_file(F), can_open_file(F, read)).
case(chdir/1, true, ( chdir('/usr'), chdir(/) )).
case(fast_write_to_string/3, N, tree(N, T), fast_write_to_string(T, _, []), linear).
case([fast_write/1, fast_read/1], (current_input(In), current_output(Out)),
     (   open(packed, write, W, [type(binary)]), set_output(W), fast_write(f(a)), set_output(Out), close(W),
         open(packed, read, R, [type(binary)]), set_input(R), fast_read(_), set_input(In), close(R)
     )).
