% The built-ins on atoms, strings and characters.

accented(N, String) :-
    findall(Code, ( between(1, N, I), ( I mod 5 =:= 0 -> Code = 233 ; Code = 97 ) ), Codes),
    string_codes(String, Codes).

chars(N, Chars) :- long_atom(N, Atom), atom_chars(Atom, Chars).

case(atom_chars/2, N, long_atom(N, A), atom_chars(A, _), linear).
case(atom_chars/2-back, N, chars(N, L), atom_chars(_, L), linear).
case(atom_codes/2, N, long_atom(N, A), atom_codes(A, _), linear).
case(atom_codes/2-back, N, codes(N, L), atom_codes(_, L), linear).
case(atom_codes/2-accented, N, ( accented(N, S), atom_string(A, S) ), atom_codes(A, _), linear).
case(char_code/2, true, char_code(_, 97)).
case(number_chars/2, true, number_chars(_, ['1', '2', '3', '4'])).
case(number_codes/2, true, number_codes(_, `1234`)).
case(number_codes/2-float, X is pi, number_codes(X, _)).
case(atom_number/2, true, atom_number('1234', _)).
case(atom_number/2-float, true, atom_number('12.34', _)).
case(number_string/2, true, number_string(_, "1234")).
case(name/2, true, name(_, `hello`)).
case(atom_string/2, N, long_atom(N, A), atom_string(A, _), linear).
case(atom_string/2-back, N, long_string(N, S), atom_string(_, S), linear).
case(string_chars/2, N, long_string(N, S), string_chars(S, _), linear).
case(string_codes/2, N, long_string(N, S), string_codes(S, _), linear).
case(string_codes/2-back, N, codes(N, L), string_codes(_, L), linear).
case(text_to_string/2, true, text_to_string(hello, _)).
case([upcase_atom/2, downcase_atom/2], N, long_atom(N, A), ( upcase_atom(A, B), downcase_atom(B, _) ), linear).
case([string_upper/2, string_lower/2], N, long_string(N, A), ( string_upper(A, B), string_lower(B, _) ), linear).
case(atom_length/2, N, long_atom(N, A), atom_length(A, _), constant).
case(string_length/2, N, accented(N, S), string_length(S, _), constant).
case(string_code/3, N, accented(N, S), string_code(N, S, _), constant).
case(get_string_code/3, N, accented(N, S), get_string_code(N, S, _), constant).
case(sub_atom/5, N, ( accented(N, S), atom_string(A, S) ), sub_atom(A, _, 1, 40, _), constant).
case(sub_atom/5-search, N, long_atom(N, A), \+ sub_atom(A, _, _, _, needle), linear).
case(sub_atom/5-each, N, long_atom(N, A), \+ ( sub_atom(A, _, 1, _, _), fail ), linear).
case(sub_string/5, N, accented(N, S), sub_string(S, 1, _, 1, _), linear).
case(atom_concat/3, true, atom_concat(hello, world, _)).
case(atom_concat/3-suffix, true, atom_concat(_, world, helloworld)).
case(atom_concat/3-splits, true, \+ ( atom_concat(_, _, helloworld), fail )).
case(string_concat/3, N, long_string(N, S), string_concat(S, S, _), linear).
case(string_concat/3-accented, N, accented(N, S), string_concat(S, S, _), linear).
case(atomic_list_concat/2, N, integers(N, L), atomic_list_concat(L, _), linear).
case(atomic_list_concat/3, N, atoms(N, L), atomic_list_concat(L, ', ', _), linear).
case(atomic_list_concat/3-split, N, long_atom(N, A), atomic_list_concat(_, ' ', A), linear).
case([atomics_to_string/2, atomics_to_string/3], N, atoms(N, L), ( atomics_to_string(L, _), atomics_to_string(L, ' ', _) ), linear).
case(split_string/4, N, long_string(N, S), split_string(S, " ,", "\t ", _), linear).
case(char_type/2, true, char_type(a, alpha)).
case(code_type/2, true, code_type(0'7, digit(_))).
case(code_type/2-upper, true, code_type(_, to_lower(0'A))).
case(normalize_space/2, N, long_atom(N, A), normalize_space(string(_), A), linear).
case(normalize_space/2-short, true, normalize_space(atom(_), '  two  words ')).
case(atomic_concat/3, true, atomic_concat(a, 1, _)).
case(atom_prefix/2, true, atom_prefix(helloworld, hello)).
case(sub_atom_icasechk/3, true, sub_atom_icasechk('Hello World', _, world)).
case(string_bytes/3, N, accented(N, S), string_bytes(S, _, utf8), linear).
case(string_bytes/3-back, N, codes(N, L), string_bytes(_, L, utf8), linear).

excused([text_concat/3], "SWI-Prolog 9.0.4 does not have it.").
