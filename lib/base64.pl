% Base64, as in RFC 4648: four characters for every three bytes.
:- module(base64, [base64/2, base64url/2, base64_encoded/3, base64//1, base64url//1, base64_encoded//2]).

:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(utf8), [utf8_codes//1]).

%!  base64(+Plain, -Encoded) is det.
%!  base64(-Plain, +Encoded) is semidet.
%   Converts between a text in which each character stands for a byte and its encoding. The result is
%   an atom. Decoding fails if the last group of four is not whole, and raises a syntax error for a
%   character that Base64 lacks.
base64(Plain, Encoded) :-
    convert(Plain, Encoded, form(classic, true), iso_latin_1, atom).

%!  base64url(+Plain, -Encoded) is det.
%!  base64url(-Plain, +Encoded) is semidet.
%   As base64/2, but Plain is put into UTF-8, and `-` and `_` stand for `+` and `/`. Decoding needs no
%   padding.
base64url(Plain, Encoded) :-
    convert(Plain, Encoded, form(url, optional), utf8, atom).

%!  base64_encoded(+Plain, -Encoded, +Options) is det.
%!  base64_encoded(-Plain, +Encoded, +Options) is semidet.
%   As base64/2, under the options encoding(`utf8`, `iso_latin_1` or `octet`), charset(`classic` or
%   `url`), padding(`true` or `false`) and as(`string` or `atom`). The first of each is the default.
base64_encoded(Plain, Encoded, Options) :-
    form(Options, Form),
    choice(encoding, [utf8, iso_latin_1, octet], Options, Encoding),
    choice(as, [string, atom], Options, Type),
    convert(Plain, Encoded, Form, Encoding, Type).

form(Options, form(Charset, Padding)) :-
    choice(charset, [classic, url], Options, Charset),
    choice(padding, [true, false], Options, Padding).

choice(Name, [Default|Others], Options, Value) :-
    Option =.. [Name, Value],
    option(Option, Options, Default),
    (   Value == Default
    ->  true
    ;   must_be(atom, Value),
        memberchk(Value, Others)
    ->  true
    ;   sort([Default|Others], Values),
        type_error(oneof(Values), Value)
    ).

convert(Plain, Encoded, Form, Encoding, Type) :-
    (   nonvar(Plain)
    ->  text_codes(Plain, Codes),
        ( Encoding == utf8 -> utf8_codes(Codes, Bytes, []) ; Bytes = Codes ),
        encoded(Bytes, Form, Digits, []),
        result(Type, Digits, Encoded)
    ;   text_codes(Encoded, Digits),
        decoded(Form, Bytes, Digits, Rest),
        nothing_left(Rest, Form),
        ( Encoding == utf8 -> utf8_codes(Codes, Bytes, []) ; Codes = Bytes ),
        result(Type, Codes, Plain)
    ).

text_codes(Text, Codes) :-
    ( atom(Text) -> true ; string(Text) -> true ; must_be(text, Text) ),
    string_codes(Text, Codes).

result(atom, Codes, Text) :-
    atom_codes(Atom, Codes),
    Text = Atom.
result(string, Codes, Text) :-
    string_codes(String, Codes),
    Text = String.

nothing_left([], _).
nothing_left([First|Others], form(_, Padding)) :-
    member(Code, [First|Others]),
    \+ digit_value(Code, _),
    ( Code \== 0'= ; Padding == false ),
    !,
    throw(error(syntax_error(base64_char(_, Code)), _)).

%!  base64(?Bytes)// is det.
%!  base64url(?Bytes)// is det.
%!  base64_encoded(?Bytes, +Options)// is det.
%   The codes are the encoding of Bytes. If Bytes is unbound, as many whole groups are decoded as there
%   are. base64url//1 has no padding. The options are charset(Name) and padding(Bool).
base64(Bytes) -->
    either_way(Bytes, form(classic, true)).

base64url(Bytes) -->
    either_way(Bytes, form(url, false)).

base64_encoded(Bytes, Options) -->
    { form(Options, Form) },
    either_way(Bytes, Form).

either_way(Bytes, Form) -->
    ( { var(Bytes) } -> decoded(Form, Bytes) ; { must_be(list, Bytes) }, encoded(Bytes, Form) ).

encoded([], _) -->
    [].
encoded([A|Bytes], form(Charset, Padding)) -->
    (   { Bytes = [B, C|More] }
    ->  { group(A, B, C, Charset, W, X, Y, Z) },
        [W, X, Y, Z],
        encoded(More, form(Charset, Padding))
    ;   { Bytes = [B] }
    ->  { group(A, B, 0, Charset, W, X, Y, _) },
        [W, X, Y],
        ( { Padding == false } -> [] ; "=" )
    ;   { group(A, 0, 0, Charset, W, X, _, _) },
        [W, X],
        ( { Padding == false } -> [] ; "==" )
    ).

group(A, B, C, Charset, W, X, Y, Z) :-
    ( (A \/ B \/ C) >> 8 =:= 0 -> true ; throw(error(representation_error(encoding), _)) ),
    Bits is A << 16 \/ B << 8 \/ C,
    digit(Bits, 18, Charset, W),
    digit(Bits, 12, Charset, X),
    digit(Bits, 6, Charset, Y),
    digit(Bits, 0, Charset, Z).

digit(Bits, Shift, Charset, Digit) :-
    Value is (Bits >> Shift) /\ 63,
    (   Value < 26
    ->  Digit is 0'A + Value
    ;   Value < 52
    ->  Digit is 0'a + Value - 26
    ;   Value < 62
    ->  Digit is 0'0 + Value - 52
    ;   Charset == classic
    ->  ( Value =:= 62 -> Digit = 0'+ ; Digit = 0'/ )
    ;   ( Value =:= 62 -> Digit = 0'- ; Digit = 0'_ )
    ).

% The digits of either character set are taken.
digit_value(Digit, Value) :-
    (   Digit >= 0'a
    ->  Digit =< 0'z,
        Value is Digit - 0'a + 26
    ;   Digit >= 0'A, Digit =< 0'Z
    ->  Value is Digit - 0'A
    ;   Digit >= 0'0, Digit =< 0'9
    ->  Value is Digit - 0'0 + 52
    ;   ( Digit =:= 0'+ ; Digit =:= 0'- )
    ->  Value = 62
    ;   ( Digit =:= 0'/ ; Digit =:= 0'_ )
    ->  Value = 63
    ).

decoded(Form, Bytes) -->
    ( decoded_group(Form, Bytes, More) -> decoded(Form, More) ; { Bytes = [] } ).

decoded_group(form(_, Padding), [A|Bytes], More) -->
    value(W),
    value(X),
    { A is W << 2 \/ X >> 4 },
    (   value(Y)
    ->  { B is (X /\ 15) << 4 \/ Y >> 2 },
        (   value(Z)
        ->  { C is (Y /\ 3) << 6 \/ Z, Bytes = [B, C|More] }
        ;   padding(Padding, `=`),
            { Bytes = [B|More] }
        )
    ;   padding(Padding, `==`),
        { Bytes = More }
    ).

value(Value) -->
    [Digit],
    { digit_value(Digit, Value) }.

padding(Padding, Signs) -->
    ( { Padding \== false }, Signs -> [] ; { Padding \== true } ).
