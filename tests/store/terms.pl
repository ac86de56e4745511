% Random terms of every kind that a store must keep apart.

:- module(terms_to_store, [random_term/2, blurred/2]).

random_term(Depth, Term) :-
    length(Variables, 3),
    random_term(Depth, Variables, Term).

random_term(Depth, Variables, Term) :-
    random_between(0, 9, Choice),
    (   Choice =:= 0
    ->  random_member(Term, Variables)
    ;   ( Depth =:= 0 ; Choice < 5 )
    ->  random_atomic(Term)
    ;   Below is Depth - 1,
        random_between(0, 3, Arity),
        length(Arguments, Arity),
        maplist(random_term(Below, Variables), Arguments),
        random_compound(Choice, Arguments, Term)
    ).

random_compound(Choice, Arguments, Term) :-
    (   Choice =:= 5
    ->  Term = Arguments
    ;   Choice =:= 6,
        Arguments = [Head, Tail|_]
    ->  Term = [Head|Tail]
    ;   random_text(Text),
        atom_string(Odd, Text),
        random_member(Name, [f, -, ',', {}, '$VAR', :-, :, '[|]', [], ===>, Odd, Odd]),
        compound_name_arguments(Term, Name, Arguments)
    ).

random_atomic(Term) :-
    random_member(Kind, [integer, fraction, float, atom, atom, string]),
    random_atomic(Kind, Term).

random_atomic(integer, Integer) :-
    random_member(Base, [0, 0, 1 << 56, 1 << 60, 1 << 63, 1 << 64, 10 ^ 400]),
    random_between(-1, 1, Offset),
    random_member(Sign, [1, -1]),
    Integer is Sign * (Base + Offset).
random_atomic(fraction, Rational) :-
    random_atomic(integer, Numerator),
    random_member(Denominator, [2, 3, 1 << 64 + 1]),
    Rational is Numerator rdiv Denominator.
random_atomic(float, Float) :-
    random_member(Expression,
                  [ 0.0, 1.0, 0.1, inf, nan, 5.0e-324, 1.7976931348623157e308, 1.0e22,
                    random_float * 2.0 ** (random(2000) - 1000)
                  ]),
    random_member(Sign, [1.0, -1.0]),
    Float is copysign(Expression, Sign).
random_atomic(atom, Atom) :-
    random_text(Text),
    atom_string(Atom, Text).
random_atomic(string, String) :-
    random_text(String).

random_text(Text) :-
    (   random(100) =:= 0
    ->  random_between(3000, 70000, Length),
        random_member(Code, [0'x, 0'\s, 0x3A9]),
        format(string(Text), "~*c~d", [Length, Code, Length])
    ;   random_between(0, 3, Count),
        length(Pieces, Count),
        maplist(random_piece, Pieces),
        atomics_to_string(Pieces, Text)
    ).

random_piece(Piece) :-
    string_codes(Surrogate, [0xD800]),
    random_member(Piece,
                  [ a, "1", "1.0", " ", "%", "_", "%_", "\0\", "\n", "'", "\"", "\\", "[]", "ñ",
                    "😀", "'); DROP TABLE cuatro_facts; --", "$1", "v0", Surrogate
                  ]).

% Blurred is Term with variables in place of some of its parts.
blurred(Term, Blurred) :-
    (   random(4) =:= 0
    ->  true
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist(blurred, Arguments, Others),
        compound_name_arguments(Blurred, Name, Others)
    ;   copy_term(Term, Blurred)
    ).
