% Making new atoms by numbering a base name.

:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

:- use_module(library(error), [must_be/2]).

:- dynamic last_number/2.

%!  gensym(+Base, -Atom) is det.
%   Atom is Base followed by the next number for that Base, starting at 1.
gensym(Base, Atom) :-
    base_name(Base, Name),
    (   retract(last_number(Name, Last))
    ->  Number is Last + 1
    ;   Number = 1
    ),
    assertz(last_number(Name, Number)),
    atomic_list_concat([Name, Number], Made),
    Atom = Made.

%!  reset_gensym is det.
%!  reset_gensym(+Base) is det.
%   Starts the numbers again at 1, for every base or for Base alone.
reset_gensym :-
    retractall(last_number(_, _)).

reset_gensym(Base) :-
    base_name(Base, Name),
    retractall(last_number(Name, _)).

base_name(Base, Name) :-
    must_be(atomic, Base),
    atomic_list_concat([Base], Name).
