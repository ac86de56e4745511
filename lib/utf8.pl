% UTF-8 as a grammar over bytes.
:- module(utf8, [utf8_codes//1]).

:- use_module(library(error), [must_be/2]).

%!  utf8_codes(?Codes)// is det.
%   The bytes are Codes in UTF-8. Decoding takes as many whole characters as there are. The old forms of
%   five and six bytes are known too, so a code may have up to 31 bits.
utf8_codes(Codes) -->
    (   { nonvar(Codes), Codes = [Code|More], nonvar(Code) }
    ->  encoded(Code),
        utf8_codes(More)
    ;   { Codes \== [] },
        decoded(Code)
    ->  { Codes = [Code|More] },
        utf8_codes(More)
    ;   { Codes = [] }
    ).

encoded(Code) -->
    (   { integer(Code), Code >= 0, Code < 0x80 }
    ->  [Code]
    ;   { integer(Code), Code > 0, Code =< 0x7FFFFFFF }
    ->  { Following is (msb(Code) - 1) // 5,
          First is ((0xFF80 >> Following) /\ 0xFF) \/ (Code >> (6 * Following))
        },
        [First],
        encoded_rest(Following, Code)
    ;   { must_be(between(0, 0x7FFFFFFF), Code) }
    ).

encoded_rest(Count, Code) -->
    (   { Count =:= 0 }
    ->  []
    ;   { Fewer is Count - 1, Byte is 0x80 \/ ((Code >> (6 * Fewer)) /\ 0x3F) },
        [Byte],
        encoded_rest(Fewer, Code)
    ).

decoded(Code) -->
    [First],
    (   { First < 0x80 }
    ->  { Code = First }
    ;   { First >= 0xC0,
          First < 0xFE,
          Following is 6 - msb(First xor 0xFF),
          Bits is First /\ (0x3F >> Following)
        },
        decoded_rest(Following, Bits, Code)
    ).

decoded_rest(Count, Bits, Code) -->
    (   { Count =:= 0 }
    ->  { Code = Bits }
    ;   [Byte],
        { Byte /\ 0xC0 =:= 0x80, More is Bits << 6 \/ (Byte /\ 0x3F), Fewer is Count - 1 },
        decoded_rest(Fewer, More, Code)
    ).
