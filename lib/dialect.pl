% Saying which Prolog a file was written for.
:- module(prolog_dialect, [expects_dialect/1]).

:- use_module(library(error), [must_be/2]).

%!  expects_dialect(+Dialect) is det.
%   Makes Dialect the `dialect` of prolog_load_context/2 until the end of the file. Unless it is
%   `swi`, imports library(dialect/Dialect) and calls Dialect:setup_dialect if that is defined, or
%   warns that there is no such library.
expects_dialect(Dialect) :-
    must_be(atom, Dialect),
    '$put_flag'(emulated_dialect, Dialect, atom),
    '$use_dialects'([Dialect]),
    (   current_predicate(Dialect:setup_dialect/0)
    ->  ignore(Dialect:setup_dialect)
    ;   true
    ).
