% The secure hash algorithms SHA-1 and SHA-2.
:- module(crypto_hash, [sha_hash/3, hmac_sha/4, hash_atom/2, file_sha1/2]).

:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(readutil), [read_file_to_string/3]).

%!  sha_hash(+Text, -Hash, +Options) is det.
%   Hash is a list of bytes. algorithm(Name) is `sha1` (the default), `sha224`, `sha256`, `sha384` or
%   `sha512`. With encoding(utf8), the default, Text is hashed in UTF-8, and with encoding(octet)
%   each character is a byte.
sha_hash(Text, Hash, Options) :-
    settings(Options, Algorithm, Encoding),
    '$digest'(Algorithm, Encoding, Text, Hash).

%!  hmac_sha(+Key, +Text, -Code, +Options) is det.
%   Code is the list of the bytes that authenticate Text under Key, with the options of sha_hash/3.
hmac_sha(Key, Text, Code, Options) :-
    settings(Options, Algorithm, Encoding),
    '$keyed_digest'(Algorithm, Encoding, Key, Text, Code).

settings(Given, Algorithm, Encoding) :-
    '$option_list'(Given, Options),
    '$must_be'(list, Options),
    '$option'(algorithm(Algorithm), Options, sha1),
    '$option'(encoding(Encoding), Options, utf8),
    '$must_be'(atom, Encoding),
    ( memberchk(Encoding, [utf8, octet]) -> true ; domain_error(encoding, Encoding) ).

%!  hash_atom(+Hash, -Hexadecimal) is det.
%   Hexadecimal is an atom with two digits for each byte of Hash.
hash_atom(Hash, Hexadecimal) :-
    '$must_be'(list, Hash),
    digits(Hash, Codes),
    atom_codes(Atom, Codes),
    Hexadecimal = Atom.

digits([], []).
digits([Byte|Bytes], [High, Low|Codes]) :-
    ( integer(Byte), Byte >> 8 =:= 0 -> true ; must_be(between(0, 255), Byte) ),
    Upper is Byte >> 4,
    Lower is Byte /\ 15,
    ( Upper < 10 -> High is 0'0 + Upper ; High is 0'a - 10 + Upper ),
    ( Lower < 10 -> Low is 0'0 + Lower ; Low is 0'a - 10 + Lower ),
    digits(Bytes, Codes).

%!  file_sha1(+File, -Hexadecimal) is det.
%   Hexadecimal is the SHA-1 hash of the bytes of File.
file_sha1(File, Hexadecimal) :-
    read_file_to_string(File, Bytes, [encoding(octet), type(binary)]),
    sha_hash(Bytes, Hash, [encoding(octet)]),
    hash_atom(Hash, Hexadecimal).
