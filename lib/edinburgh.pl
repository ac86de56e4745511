% Predicates that programs written for DEC-10 Prolog and C-Prolog expect.

:- module(edinburgh, [display/1, display/2, reconsult/1, unknown/2, fileerrors/2]).

:- use_module(library(error), [must_be/2]).

:- meta_predicate reconsult(:).

%!  display(@Term) is det.
%!  display(+Stream, @Term) is det.
%   Writes Term quoted and without operators.
display(Term) :-
    current_output(Stream),
    display(Stream, Term).

display(Stream, Term) :-
    write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%!  reconsult(:Files) is det.
%   The same as consult/1, which replaces what a file defined before.
reconsult(Files) :-
    consult(Files).

%!  unknown(-Old, +New) is det.
%   Gets and sets what a call to an unknown procedure does: trace (raise an error), warning or fail.
unknown(Old, New) :-
    current_prolog_flag(unknown, Before),
    (   Before == error
    ->  Old = trace
    ;   Old = Before
    ),
    (   New == trace
    ->  set_prolog_flag(unknown, error)
    ;   set_prolog_flag(unknown, New)
    ).

%!  fileerrors(-Old, +New) is det.
%   Accepts only true for New, since a file that cannot be opened always raises an error.
fileerrors(true, New) :-
    must_be(oneof([true]), New).
