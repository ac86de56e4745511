% What the loader stores for each term of a .delp file.

:- module(defeasible_loading, [expand_delp/2]).

:- use_module(library(defeasible/program), [check_strict_part/0, is_named/1, source_clauses/3]).
:- use_module(library(defeasible/syntax)).

:- dynamic prolog_clause/2.     % Head, Place: written with :- in the file being loaded

%!  expand_delp(+Term, -Clauses) is det.
expand_delp(Term, Clauses) :-
    (   nonvar(Term),
        other_source(Term, Found)
    ->  Clauses = Found
    ;   prolog_load_context(module, Module),
        prolog_load_context(variable_names, Names),
        ( source_location(File, Line) -> Place = File:Line ; Place = added ),
        source_clauses(Term, origin(Module, Names, Place), Clauses)
    ).

other_source(begin_of_file, []).
other_source(end_of_file, []) :-
    forall(retract(prolog_clause(Head, Place)), warn_if_literal(Head, Place)),
    check_strict_part.
other_source((:- Directive), [(:- Directive)|Import]) :-
    (   subsumes_term(module(_, _), Directive)
    ->  Import = [(:- use_module(library(defeasible)))]
    ;   Import = []
    ).
other_source((?- Directive), [(?- Directive)]).
other_source((Head --> Body), [Clause]) :-
    dcg_translate_rule((Head --> Body), Clause).
other_source((Head :- Body), [(Head :- Body)]) :-
    (   subsumes_term(~_, Head)
    ->  check_literal((Head :- Body))
    ;   callable(Head),
        prolog_load_context(stream, Stream),
        '$term_place'(Stream, Place)
    ->  assertz(prolog_clause(Head, Place))
    ;   true
    ).

% Writing :- for <- is an easy slip, and would go unnoticed.
warn_if_literal(Head, Place) :-
    (   is_named(Head)
    ->  functor(Head, Name, Arity),
        '$report'(warning, delp_prolog_clause(Name/Arity), Place)
    ;   true
    ).
