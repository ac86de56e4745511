:- use_module(library(listing)).

:- dynamic stored/1, stored/2, empty/0.
:- multifile shared/1.
:- meta_predicate apply_to(1, ?).

stored(1).
stored(f(_, "text", 'A b')).

stored(A, B) :- stored(A), \+ stored(B).

shared(one).

apply_to(A, B) :- call(A, B).

named([First|Rest], _Ignored) :-
    named(Rest, First).

greeting --> [hello], greeting.

sign_of(A, B), A > 0 => B = positive.
sign_of(_, A) => A = other.

:- dynamic elsewhere:item/1.

elsewhere:item(1).

long(Length, Atom) :-
    length(Characters, Length),
    maplist(=(a), Characters),
    atom_chars(Atom, Characters).
