% What the loader stores for each term of a .delp file.

:- module(defeasible_loading, [expand_delp/2]).

:- use_module(library(apply), [include/3, maplist/2]).
:- use_module(library(defeasible/priorities), [named_rule/2]).
:- use_module(library(defeasible/program), [check_strict_part/0, is_named/1, source_clauses/3]).
:- use_module(library(defeasible/queries), [file_query/3]).
:- use_module(library(defeasible/review), [note_change/0, review_priorities/0]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [occurrences_of_var/3]).

:- dynamic doubtful/2.          % a clause that the rest of its file may show to be a slip, Place

%!  expand_delp(+Term, -Clauses) is det.
expand_delp(Term, Clauses) :-
    (   nonvar(Term),
        other_source(Term, Found)
    ->  Clauses = Found
    ;   program_source(Term, Clauses)
    ).

program_source(Term, Clauses) :-
    prolog_load_context(module, Module),
    prolog_load_context(variable_names, Names),
    name_bare_literals(Term, Names),
    (   is_priority(Term),
        exact_place(Exact)
    ->  Place = Exact
    ;   source_location(File, Line)
    ->  Place = File:Line
    ;   Place = added
    ),
    source_clauses(Term, origin(Module, Names, Place), Clauses),
    ( is_setting(Term), parse_clause(Term, fact(_)) -> doubt(Term) ; true ).

is_setting(use_criterion(_)).
is_setting(has_priority(_, _)).

other_source(begin_of_file, []) :-
    '$use_delp_notation'.
other_source(end_of_file, []) :-
    forall(( retract(doubtful(Clause, Place)), slip(Clause, Message) ),
           '$report'(warning, Message, Place)),
    note_change,
    ( more_may_come -> true ; review_priorities ),
    check_strict_part.
other_source((:- Directive), Clauses) :-
    (   subsumes_term(module(_, _), Directive)
    ->  Clauses = [(:- Directive), (:- use_module(library(defeasible))), (:- '$use_delp_notation')]
    ;   nonvar(Directive),
        is_setting(Directive),
        \+ current_predicate(_, user:Directive)
    ->  program_source(Directive, Clauses)
    ;   Clauses = [(:- Directive)]
    ).
other_source((?- Query), [(?- Goal)]) :-
    prolog_load_context(module, Module),
    prolog_load_context(variable_names, Names),
    file_query(Module:Query, Names, Goal).
other_source((Head --> Body), [Clause]) :-
    dcg_translate_rule((Head --> Body), Clause).
other_source((Head :- Body), [(Head :- Body)]) :-
    (   subsumes_term(~_, Head)
    ->  check_literal((Head :- Body))
    ;   callable(Head)
    ->  doubt((Head :- true))
    ;   true
    ).

% The file that loads this one, or the rest of the command line, may add rules or a criterion.
more_may_come :-
    findall(Owner, system:'$loading'(Owner, _, _), [_, _|_]).
more_may_come :-
    system:'$command_line'(Options),
    (   memberchk(goal(_), Options)
    ;   findall(File, member(file(File, _), Options), [_, _|_])
    ).

% In `Wet -< Rain` nothing could give the variables a value, so they are the names of predicates.
name_bare_literals(Term, Names) :-
    phrase(literal_places(Term), Places),
    include(var, Places, Bare),
    ( Bare == [] -> true ; maplist(name_if_bare(Term, Bare), Names) ).

name_if_bare(Term, Bare, Name = Variable) :-
    (   var(Variable),
        \+ sub_atom(Name, 0, _, _, '_'),
        occurrences_of_var(Variable, Bare, Count),
        occurrences_of_var(Variable, Term, Count)
    ->  Variable = Name
    ;   true
    ).

literal_places(Term) -->
    (   { nonvar(Term), around_literals(Term, Left, Right) }
    ->  literal_places(Left),
        literal_places(Right)
    ;   [Term]
    ).

around_literals((Head -< Body), Head, Body).
around_literals((Head <- Body), Head, Body).
around_literals((First, Rest), First, Rest).
around_literals(_:Head, Head, true).
around_literals(~Atom, Atom, true).
around_literals(not Literal, Literal, true).
around_literals(naf Body, Body, true).
around_literals(Priority, Higher, Lower) :-
    ( Priority = (Higher > Lower) ; Priority = has_priority(Higher, Lower) ),
    ( is_rule(Higher) ; is_rule(Lower) ).

exact_place(Place) :-
    prolog_load_context(stream, Stream),
    '$term_place'(Stream, Place).

doubt(Clause) :-
    ( exact_place(Place) -> assertz(doubtful(Clause, Place)) ; true ).

% Writing :- for <- is an easy slip, and would go unnoticed. So would a setting that is only a fact.
slip((Head :- _), delp_prolog_clause(Name/Arity)) :-
    is_named(Head),
    functor(Head, Name, Arity).
slip(use_criterion(Name), delp_unknown_criterion(Name)) :-
    \+ defeasible_derivation:mention(use_criterion, 1, _).
slip(has_priority(Higher, Lower), delp_priority_fact(Higher, Lower)) :-
    (   defeasible_derivation:mention(has_priority, 2, _)
    ->  ground(Higher-Lower),
        \+ \+ ( named_rule(Higher, _), named_rule(Lower, _) )
    ;   true
    ).
