% The compact form of terms, on the current streams and as a list of bytes. The built-ins
% fast_write/2, fast_read/2 and fast_term_serialized/2 describe it.

:- module(fastrw, [fast_read/1, fast_write/1, fast_write_to_string/3]).

%!  fast_write(+Term) is det.
%!  fast_read(-Term) is det.
%   As fast_write/2 on the current output, and fast_read/2 on the current input.
fast_write(Term) :-
    current_output(Stream),
    fast_write(Stream, Term).

fast_read(Term) :-
    current_input(Stream),
    fast_read(Stream, Term).

%!  fast_write_to_string(+Term, -Bytes, ?Tail) is det.
%   Bytes is the list of the bytes that fast_write/2 writes for Term, followed by Tail.
fast_write_to_string(Term, Bytes, Tail) :-
    fast_term_serialized(Term, String),
    format(codes(Bytes, Tail), "~s", [String]).
