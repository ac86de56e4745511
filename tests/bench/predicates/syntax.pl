% Reading and writing terms.

term_text(N, Text) :- tree(N, Tree), format(string(Text), "~q .~n", [Tree]).

sample(f(X, 'A b', [1, 2.5, "text"], X + y * _)).

reading_from(Text, Stream, Goal) :- open_string(Text, Stream), Goal, close(Stream).

silently(Stream, Goal) :- current_output(Old), set_output(Stream), Goal, set_output(Old).

case(read/2, N, term_text(N, T), reading_from(T, S, read(S, _)), linear).
case([read/1, read_term/2], current_input(Old), reading_from("a(X). b(Y).", S, ( set_input(S), read(_), read_term(_, []), set_input(Old) ))).
case(read_term/3, true, reading_from("f(X, Y, X).", S, read_term(S, _, [variable_names(_)]))).
case(read_clause/3, true, reading_from("a(X) :- b(X).", S, read_clause(S, _, []))).
case(read_term_from_atom/3, true, read_term_from_atom('f(X, [1, 2])', _, [])).
case(atom_to_term/3, true, atom_to_term('f(X, Y, X)', _, _)).
case(term_to_atom/2, sample(T), term_to_atom(T, _)).
case(term_to_atom/2-back, true, term_to_atom(_, 'f(X, a + b)')).
case(term_string/2, N, tree(N, T), term_string(T, _), linear).
case(term_string/3, sample(T), term_string(T, _, [quoted(true)])).
case(write/2, N, ( tree(N, T), open_null_stream(S) ), write(S, T), linear).
case(write/2-atom, open_null_stream(S), write(S, hello)).
case(write/2-float, ( open_null_stream(S), X is pi ), write(S, X)).
case(writeln/2, open_null_stream(S), writeln(S, "a line of text")).
case(writeq/2, N, ( atoms(N, T), open_null_stream(S) ), writeq(S, T), linear).
case(write_canonical/2, N, ( open_tree(N, T), open_null_stream(S) ), write_canonical(S, T), linear).
case(print/2, ( sample(T), open_null_stream(S) ), print(S, T)).
case(write_term/3, ( sample(T), open_null_stream(S) ), write_term(S, T, [quoted(true), max_depth(5)])).
case([write/1, writeln/1, writeq/1, write_canonical/1, print/1, write_term/2], ( sample(T), open_null_stream(S) ),
     silently(S, ( write(T), writeln(T), writeq(T), write_canonical(T), print(T), write_term(T, []) ))).
case(write_length/3, sample(T), write_length(T, _, [])).
case([format/1, format/2], open_null_stream(S), silently(S, ( format("hello~n"), format("~w~n", [a]) ))).
case(format/3, open_null_stream(S), format(S, "~w has ~d of ~a~n", [f(x), 12, these])).
case(format/3-columns, open_null_stream(S), format(S, "~w~t~20|~t~2f~10+~n", [name, 3.14159])).
case(format/3-atom, true, format(atom(_), "~w_~w", [a, 1])).
case(format/3-codes, N, ( codes(N, L), open_null_stream(S) ), format(S, "~s", [L]), linear).
case([char_conversion/2, current_char_conversion/2], true, ( char_conversion(a, a), current_char_conversion(a, _) )).

excused([portray/1, attr_portray_hook/2], "The program defines them.").
