% Text is what Grammar generates.
generated(Grammar, Text) :-
    phrase(Grammar, Codes),
    string_codes(Text, Codes).

% Grammar matches the start of Text and leaves Rest.
parsed(Grammar, Text, Rest) :-
    string_codes(Text, Codes),
    phrase(Grammar, Codes, Left),
    string_codes(Rest, Left).
