% Terms as bytes.
:- module('$packing', [fast_term_serialized/2, variant_sha1/2]).

%!  fast_term_serialized(?Term, ?String) is semidet.
%   String has a character for each byte that fast_write/2 writes for Term on a binary stream. If it
%   is given, it is read, and raises syntax_error(damaged_term) unless it is exactly one such term.
fast_term_serialized(Term, String) :-
    '$fast_term_serialized'(Term, String).

%!  variant_sha1(+Term, -Hash) is det.
%   Hash is an atom of 40 hexadecimal digits: the SHA-1 of the bytes of fast_term_serialized/2. So it
%   is the same for all variants of Term, in every run and on every machine. A term that is cyclic or
%   has an attributed variable is a type error.
variant_sha1(Term, Hash) :-
    '$variant_sha1'(Term, Hash).
