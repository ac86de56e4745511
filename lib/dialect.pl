% Saying which Prolog a file was written for.
:- module(prolog_dialect, [expects_dialect/1]).

:- use_module(library(error), [must_be/2]).

%!  expects_dialect(+Dialect) is det.
%   Accepts the name of any Prolog system, and has no effect.
expects_dialect(Dialect) :-
    must_be(atom, Dialect).
