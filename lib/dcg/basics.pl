% Grammar rules for the common pieces of text: blanks, words and numbers, over lists of codes.

:- module(dcg_basics,
          [ string//1, string_without//2, remainder//1, eos//0, eol//0,
            blank//0, blanks//0, blanks_to_nl//0, white//0, whites//0, nonblank//1, nonblanks//1,
            alpha_to_lower//1, prolog_var_name//1, atom//1,
            digit//1, digits//1, integer//1, float//1, number//1,
            xdigit//1, xdigits//1, xinteger//1
          ]).

:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3]).

%!  string(-Codes)// is multi.
%   Takes as little as it can, and one code more each time it is retried.
string([]) -->
    [].
string([Code|Codes]) -->
    [Code],
    string(Codes).

%!  string_without(+Stops, -Codes)// is det.
%   Takes everything before the first code that is in Stops, a string or a list.
string_without(Stops, Codes) -->
    { string(Stops) },
    !,
    { string_codes(Stops, StopCodes) },
    codes_without(StopCodes, Codes).
string_without(Stops, Codes) -->
    codes_without(Stops, Codes).

codes_without(Stops, [Code|Codes]) -->
    [Code],
    { \+ memberchk(Code, Stops) },
    !,
    codes_without(Stops, Codes).
codes_without(_, []) -->
    [].

%!  remainder(-Rest)// is det.
%   Takes all that is left of the input.
remainder(Rest, Rest, []).

%!  eos// is semidet.
%   Holds at the end of the input.
eos([], []).

%!  eol// is semidet.
%   Takes a newline, with or without a carriage return, or holds at the end of the input.
eol --> "\n", !.
eol --> "\r\n", !.
eol --> eos.

%!  blank// is semidet.
%   Takes one layout character, which may be a newline.
blank -->
    [Code],
    { nonvar(Code),
      code_type(Code, space)
    }.

%!  blanks// is det.
%   Takes all the layout characters that come next.
blanks --> blank, !, blanks.
blanks --> [].

%!  blanks_to_nl// is semidet.
%   Takes a run of layout characters that reaches a newline or the end of the input.
blanks_to_nl --> "\n", !.
blanks_to_nl --> blank, !, blanks_to_nl.
blanks_to_nl --> eos.

%!  white// is semidet.
%   Takes one space or tab.
white -->
    [Code],
    { nonvar(Code),
      code_type(Code, white)
    }.

%!  whites// is det.
%   Takes all the spaces and tabs that come next.
whites --> white, !, whites.
whites --> [].

%!  nonblank(?Code)// is semidet.
%   Takes one visible character.
nonblank(Code) -->
    [Code],
    { code_type(Code, graph) }.

%!  nonblanks(?Codes)// is det.
%   Takes all the visible characters that come next.
nonblanks([Code|Codes]) -->
    nonblank(Code),
    !,
    nonblanks(Codes).
nonblanks([]) -->
    [].

%!  alpha_to_lower(?Lower)// is semidet.
%   Takes a letter whose lower case is Lower, or generates Lower.
alpha_to_lower(Lower) -->
    [Code],
    { letter_to_lower(Code, Lower) }.

letter_to_lower(Code, Lower) :-
    var(Code),
    !,
    Code = Lower.
letter_to_lower(Code, Lower) :-
    Code \== 0'_,
    code_type(Code, csymf),
    (   Code == Lower
    ->  true
    ;   code_type(Code, upper(Folded))
    ->  Lower = Folded
    ;   Lower = Code
    ).

%!  prolog_var_name(-Name)// is semidet.
%   Takes the name of a Prolog variable and gives it as an atom.
prolog_var_name(Name) -->
    [First],
    { code_type(First, prolog_var_start) },
    !,
    identifier_rest(Rest),
    { atom_codes(Name, [First|Rest]) }.

identifier_rest([Code|Codes]) -->
    [Code],
    { code_type(Code, prolog_identifier_continue) },
    !,
    identifier_rest(Codes).
identifier_rest([]) -->
    [].

%!  atom(+Term)// is det.
%   Generates the text that write/1 gives for the ground Term.
atom(Term) -->
    { must_be(ground, Term) },
    formatted("~w", Term).

formatted(Format, Argument, Codes, Tail) :-
    format(codes(Text), Format, [Argument]),
    append(Text, Tail, Codes).

%!  digit(?Code)// is semidet.
%   Takes one decimal digit.
digit(Code) -->
    [Code],
    { code_type(Code, digit) }.

%!  digits(?Codes)// is det.
%   Takes all the decimal digits that come next, of which there may be none.
digits([Code|Codes]) -->
    digit(Code),
    !,
    digits(Codes).
digits([]) -->
    [].

%!  integer(?Integer)// is semidet.
%   Takes decimal digits after an optional sign, or generates those of Integer.
integer(Integer) -->
    { nonvar(Integer) },
    !,
    formatted("~d", Integer).
integer(Integer) -->
    signed_digits(Codes),
    { number_codes(Integer, Codes) }.

signed_digits(Codes) -->
    sign(Codes, [First|Rest]),
    digit(First),
    digits(Rest).

sign([0'-|Codes], Codes) --> "-", !.
sign(Codes, Codes) --> "+", !.
sign(Codes, Codes) --> [].

%!  float(?Float)// is semidet.
%   As number//1, for a number with a fraction or an exponent.
float(Float) -->
    number(Float),
    { float(Float) }.

%!  number(?Number)// is semidet.
%   Takes a decimal integer with an optional fraction and exponent, or generates Number.
number(Number) -->
    { nonvar(Number) },
    !,
    { must_be(number, Number) },
    formatted("~w", Number).
number(Number) -->
    signed_digits(Whole),
    fraction(Fraction),
    exponent(Exponent),
    { parts_number(Whole, Fraction, Exponent, Number) }.

fraction([First|Rest]) -->
    ".",
    digit(First),
    !,
    digits(Rest).
fraction([]) -->
    [].

exponent(Codes) -->
    ( "e" | "E" ),
    !,
    signed_digits(Codes).
exponent([]) -->
    [].

% The text is made a float of standard syntax, so that it reads alike in every dialect.
parts_number(Whole, [], [], Number) :-
    !,
    number_codes(Number, Whole).
parts_number(Whole, Fraction, Exponent, Number) :-
    (   Exponent == []
    ->  format(codes(Codes), "~s.~s", [Whole, Fraction])
    ;   format(codes(Codes), "~s.~s0e~s", [Whole, Fraction, Exponent])
    ),
    number_codes(Number, Codes).

%!  xdigit(?Weight)// is semidet.
%   Takes one hexadecimal digit, in either case, whose value is Weight.
xdigit(Weight) -->
    [Code],
    { hexadecimal_digit(Code, Weight) }.

hexadecimal_digit(Code, Weight) :-
    (   var(Code),
        integer(Weight)
    ->  format(codes([Code]), "~16r", [Weight])
    ;   code_type(Code, xdigit(Weight))
    ).

%!  xdigits(?Weights)// is det.
%   Takes all the hexadecimal digits that come next and gives their values.
xdigits([Weight|Weights]) -->
    xdigit(Weight),
    !,
    xdigits(Weights).
xdigits([]) -->
    [].

%!  xinteger(?Integer)// is semidet.
%   Takes hexadecimal digits after an optional sign, or generates those of Integer.
xinteger(Integer) -->
    { nonvar(Integer) },
    !,
    formatted("~16r", Integer).
xinteger(Integer) -->
    sign(Sign, []),
    xdigit(First),
    hexadecimal_rest(First, Magnitude),
    {   Sign == []
    ->  Integer = Magnitude
    ;   Integer is -Magnitude
    }.

hexadecimal_rest(Value0, Value) -->
    xdigit(Weight),
    !,
    { Value1 is Value0 * 16 + Weight },
    hexadecimal_rest(Value1, Value).
hexadecimal_rest(Value, Value) -->
    [].
