% Simple patterns are matched in C. After a pair of empty braces, the same ones are matched in Prolog.

random_text(Pieces, Longest, Text) :-
    random_between(0, Longest, Length),
    findall(Piece, ( between(1, Length, _), random_member(Piece, Pieces) ), Chosen),
    atomics_to_string(Chosen, Text).

outcome(Pattern, Text, Outcome) :-
    catch(( wildcard_match(Pattern, Text) -> Outcome = true ; Outcome = false ),
          error(Outcome, _),
          true).

check(both_matchers_agree) :-
    set_random(seed(1)),
    forall(between(1, 10000, _),
           (   random_text([a, é, *, *, ?, '[', ']', !, -, '[a-é]', '[^a]'], 5, Pattern),
               random_text([a, a, b, é, -, ']'], 3, Text),
               atom_concat('{}', Pattern, Braced),
               outcome(Pattern, Text, Outcome),
               outcome(Braced, Text, Outcome)
           )).
