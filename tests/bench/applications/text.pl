% Atoms and strings.
base_size(100000).

workload(Size, Total) :-
    aggregate_all(sum(Score), ( between(1, Size, N), score(N, Score) ), Total).

score(N, Score) :-
    Key is N mod 5000,
    atomic_list_concat([alpha, Key, beta, gamma], '_', Atom),
    upcase_atom(Atom, Upper),
    atom_codes(Upper, Codes),
    length(Codes, Length),
    once(sub_atom(Atom, Before, _, _, beta)),
    atom_string(Atom, String),
    split_string(String, "_", "", [First, Digits|_]),
    number_string(Number, Digits),
    string_concat(First, Digits, Joined),
    string_chars(Joined, Characters),
    atom_chars(Again, Characters),
    atom_length(Again, Short),
    format(string(Line), "~w: ~a ~d", [N, Again, Number]),
    string_length(Line, Long),
    Score is Length + Before + Number + Short + Long.
