% A position in a text is that of the same character in its list of codes.

:- dynamic kept/1.

random_codes(Codes) :-
    random_member(Length, [0, 1, 63, 64, 65, 127, 128, 129, 700]),
    random_member(Alphabet, [`ab`, `aé`, `ж`, `a\0\é→😀`, `aaaaaaaaaaaaaaaaaaaaaaaa😀`]),
    findall(Code, ( between(1, Length, _), random_member(Code, Alphabet) ), Codes).

agrees(Text, Codes) :-
    length(Codes, Size),
    random_between(0, Size, Before),
    Room is Size - Before,
    random_between(0, Room, Length),
    length(Front, Before),
    length(Middle, Length),
    append([Front, Middle, Back], Codes),
    length(Back, After),
    string_codes(Part, Middle),
    sub_string(Text, Before, Length, After, Found),
    Found == Part,
    sub_string(Text, _, Length, After, Part),
    atom_codes(Atom, Middle),
    sub_atom(Text, Before, _, After, Atom),
    Next is Before + Length + 1,
    ( Back = [Code|_] -> string_code(Next, Text, Code) ; \+ string_code(Next, Text, _) ).

check(parts_at_random) :-
    set_random(seed(1)),
    forall(( between(1, 150, _), random_codes(Codes) ),
           (   atom_codes(Atom, Codes),
               string_codes(String, Codes),
               forall(( member(Text, [Atom, String]), between(1, 4, _) ),
                      agrees(Text, Codes))
           )).
check(occurrences) :-
    set_random(seed(2)),
    forall(( between(1, 100, _), random_codes(Codes), random_member(Part, [`aé`, `жж`, `😀`]) ),
           (   string_codes(String, Codes),
               findall(At, sub_string(String, At, _, _, Part), Found),
               findall(At, ( append(Front, Back, Codes), prefix(Part, Back), length(Front, At) ), Found)
           )).
check(strings_that_move) :-
    set_random(seed(3)),
    forall(( between(1, 30, _), random_codes(Codes) ),
           (   string_codes(String, Codes),
               assertz(kept(String)),
               garbage_collect,
               retract(kept(Copy)),
               sub_string(Copy, 0, _, 0, Again),
               Again == String,
               agrees(String, Codes),
               agrees(Copy, Codes)
           )).
check(a_hash_is_that_of_the_first_release) :-
    format(string(Text), "~*c", [100, 0'é]),
    term_hash(Text-"abc", 8945163).
