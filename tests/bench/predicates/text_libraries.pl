% The libraries charsio, csv, ctypes, prolog_format, strings and writef.

:- use_module(library(charsio)).
:- use_module(library(csv)).
:- use_module(library(ctypes)).
:- use_module(library(prolog_format)).
:- use_module(library(strings)).
:- use_module(library(writef)).

indented(N, Text) :-
    with_output_to(string(Text), forall(between(1, N, I), format("    line ~d of the text~n", [I]))).

rows(N, Rows) :- findall(row(I, name, 'a, b', 2.5), between(1, N, I), Rows).
table_file(N) :- rows(N, Rows), csv_write_file('table.csv', Rows).

case([format_to_chars/3, format_to_chars/4], true, format_to_chars("~w and ~w", [a, b], _)).
case([write_to_chars/2, write_to_chars/3], true, write_to_chars(f(a, b), _)).
case([atom_to_chars/2, atom_to_chars/3], true, ( atom_to_chars(hello, _), atom_to_chars(hello, _, _) )).
case([number_to_chars/2, number_to_chars/3], true, ( number_to_chars(123, _), number_to_chars(123, _, _) )).
case([with_output_to_chars/2, with_output_to_chars/3, with_output_to_chars/4], true, with_output_to_chars(write(a), _)).
case([read_from_chars/2, read_term_from_chars/3], true, read_from_chars(`f(X, a).`, _)).
case(open_chars_stream/2, true, ( open_chars_stream(`hello`, S), close(S) )).
case(string_lines/2, N, indented(N, T), string_lines(T, _), linear(100)).
case(string_lines/2-back, N, ( indented(N, T), string_lines(T, L) ), string_lines(_, L), linear(100)).
case(dedent_lines/3, N, indented(N, T), dedent_lines(T, _, []), linear(100)).
case([indent_lines/3, indent_lines/4], N, indented(N, T), indent_lines("  ", T, _), linear(100)).
case(interpolate_string/4, true, interpolate_string("Hello {name}, how are you?", _, [name = you], [])).
case([csv//1, csv//2], N, ( rows(N, R), phrase(csv(R), L) ), phrase(csv(_), L), linear(100)).
case([csv_read_file/2, csv_read_file/3, csv_read_stream/3], N, table_file(N), csv_read_file('table.csv', _), linear(100)).
case(csv_read_file_row/3, N, table_file(N), \+ ( csv_read_file_row('table.csv', _, []), fail ), linear(100)).
case([csv_options/2, csv_read_row/3], true, ( open_string("a,1\n", S), csv_options(O, []), csv_read_row(S, _, O), close(S) )).
case([csv_write_file/2, csv_write_file/3, csv_write_stream/3], N, rows(N, R), csv_write_file('table.csv', R), linear(100)).
case([is_alnum/1, is_alpha/1, is_ascii/1, is_csym/1, is_csymf/1, is_graph/1, is_print/1, is_lower/1], C = 0'a,
     ( is_alnum(C), is_alpha(C), is_ascii(C), is_csym(C), is_csymf(C), is_graph(C), is_print(C), is_lower(C) )).
case([is_cntrl/1, is_digit/1, is_upper/1, is_period/1, is_punct/1, is_quote/1, is_space/1, is_white/1], true,
     ( is_cntrl(1), is_digit(48), is_upper(65), is_period(46), is_punct(46), is_quote(39), is_space(32), is_white(32) )).
case([is_endfile/1, is_endline/1, is_newline/1, is_newpage/1, is_paren/2], true,
     ( is_endfile(-1), is_endline(10), is_newline(10), is_newpage(12), is_paren(40, _) )).
case(is_digit/3, true, is_digit(0'7, 10, _)).
case([to_lower/2, to_upper/2], true, ( to_lower(0'A, _), to_upper(0'a, _) )).
case(upper_lower/2, true, upper_lower(_, 0'a)).
case([writef/1, writef/2, swritef/2, swritef/3], true, swritef(_, "%w and %w are here\n", [a, b])).
case([format_spec/2, format_spec//1], true, format_spec("~w has ~2f~t~20|~a~n", _)).
case(format_types/2, true, format_types("~w has ~2f~t~20|~a~n", _)).
