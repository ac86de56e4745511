% What the loader stores for the terms of a `.eq` file, and the checks at its end. Whether `p(X).`
% is a fact or a rule is known only then, since a later line may make p/1 a function.

:- module(equational_loading, [expand_source/2]).

:- use_module(library(equational/overlaps), [disagreement/4]).
:- use_module(library(equational/syntax), [source_item/2]).
:- use_module(library(equational/theory), [compile_theory/3, outdate/1, successor_of/3]).
:- use_module(library(lists), [member/2]).

%!  expand_source(+Term, -Terms) is det.
expand_source(Term, Terms) :-
    (   Term == begin_of_file
    ->  Terms = []
    ;   '$source_module'(Module),
        once('$loading'(File, _, Stream)),
        expansion(Term, Module, File, Stream, Terms)
    ).

expansion(Term, Module, File, _, [Note, (:- equational_loading:finish(Module, File))]) :-
    Term == end_of_file,
    !,
    flag('$equational_loads', Load, Load + 1),
    Note = equational_theory:loaded(Module, Load).
expansion(Term, Module, File, Stream, [Entry]) :-
    source_item(Term, Item),
    !,
    check_item(Item, Module),
    outdate(Module),
    '$term_place'(Stream, Place),
    ( Item = clause(_, _) -> b_getval('$variable_names', Names) ; Names = [] ),
    Entry = equational_theory:entry(Module, Item, origin(File, Place, Names)).
expansion(Directive, _, _, _, [Directive]).

check_item(Item, Module) :-
    (   Item = numerals(Successor),
        successor_of(Module, _, successor(Other)),
        Other \== Successor
    ->  print_message(warning, equational(other_numerals(Other, Successor)))
    ;   true
    ).

:- public finish/2.

finish(Module, File) :-
    compile_theory(Module, Theory, Problems),
    forall(( member(problem(Kind, Message, Place, Files), Problems), memberchk(File, Files) ),
           '$report'(Kind, Message, Place)),
    forall(disagreement(Theory, File, Message, Place),
           '$report'(warning, equational(Message), Place)).
