% Random universally unique identifiers (version 4 of RFC 4122).

:- module(uuid, [uuid/1, uuid/2, uuid_property/2]).

:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).

%!  uuid(-Identifier) is det.
%!  uuid(-Identifier, +Options) is det.
%   Identifier is a new random UUID: an atom or, under the option format(integer), its 128 bits.
%   A version other than 4 is a domain error, as are dns/1, url/1, oid/1 and x500/1, which ask for
%   a UUID that is made from a name.
uuid(Identifier) :-
    uuid(Identifier, []).

uuid(Identifier, Options) :-
    option(version(Version), Options, 4),
    option(format(Format), Options, atom),
    must_be(oneof([atom, integer]), Format),
    (   member(Option, [dns(_), url(_), oid(_), x500(_)]),
        option(Option, Options)
    ->  domain_error(uuid_option, Option)
    ;   Version == 4
    ->  random_bits(Bits),
        represent(Format, Bits, Identifier)
    ;   domain_error(uuid_version, Version)
    ).

% Four bits hold the version, and two the variant.
random_bits(Bits) :-
    Bits is random(1 << 48) << 80 \/ 4 << 76 \/ random(1 << 12) << 64 \/ 2 << 62 \/ random(1 << 62).

represent(integer, Bits, Bits).
represent(atom, Bits, Atom) :-
    format(codes(Digits), "~`0t~16r~32|", [Bits]),
    format(atom(Atom), "~c~c~c~c~c~c~c~c-~c~c~c~c-~c~c~c~c-~c~c~c~c-~c~c~c~c~c~c~c~c~c~c~c~c",
           Digits).

%!  uuid_property(+Identifier, ?Property) is semidet.
%   Property is version(Version) for the UUID that the atom Identifier spells.
uuid_property(Identifier, version(Version)) :-
    (   split_string(Identifier, "-", "", [_, _, Third, _, _]),
        string_code(1, Third, Code),
        code_type(Code, xdigit(Weight))
    ->  Version = Weight
    ;   domain_error(uuid, Identifier)
    ).
