% Loading the terms of a source file: clauses, and what is expanded into them.

% One catch/3 serves a whole run of good terms.
'$read_terms'(Owner, File, Stream) :-
    '$load_marker'(begin_of_file, Owner, File, Stream),
    Garbled = lines(0),
    repeat,
    catch('$load_terms'(Owner, Stream), Ball,
          ( '$load_error'(Ball), '$is_binary'(Ball, Garbled, File) )),
    !,
    (   '$branch'(Stream)
    ->  print_message(error, missing_endif)
    ;   true
    ),
    '$load_marker'(end_of_file, Owner, File, Stream).

'$load_terms'(Owner, Stream) :-
    repeat,
    '$load_next'(Owner, Stream),
    !.

% Fails unless the end has come.
'$load_next'(Owner, Stream) :-
    '$source_module'(Module),
    '$expansion'(Owner, Module, Expansion),
    (   ( Expansion == none ; Expansion = hooks([system/2]-[], _), '$hooks_spare_clauses' ),
        \+ '$lacks_header'(Owner)
    ->  '$load_plain_clauses'(Stream, Owner, Term, Names, Singletons, Note),
        ( Note == [] -> true ; '$report_note'(Note) )
    ;   Expansion = hooks(ForTerms-ForGoals, Layout),
        ( memberchk(_/4, ForTerms) ; memberchk(_/4, ForGoals) )
    ->  '$read_with_layout'(Stream, Layout, Term, Names, Singletons)
    ;   '$read_clause'(Stream, Term, Names, Singletons)
    ),
    (   Term == end_of_file
    ->  true
    ;   ( Singletons == [] -> true ; '$report_singletons'(Singletons, Stream) ),
        '$load_term'(Term, Names, Stream, Owner, Expansion),
        fail
    ).

% The backtrace is taken before any library loads, which might raise and catch on its own.
'$load_error'(Ball) :-
    '$load_error'(Ball, []).

'$load_error'(Ball, Place) :-
    '$backtrace'(Calls),
    (   '$member'(Fatal, ['$aborted', time_limit_exceeded, inference_limit_exceeded,
                          '$give_up'(_), error(io_error(read, _), _)]),
        subsumes_term(Fatal, Ball)
    ->  '$rethrow'(Ball)
    ;   once('$loading'(Owner, _, _)),
        '$embedded'(Owner)
    ->  '$rethrow'(Ball)
    ;   '$report'(error, uncaught(Ball, Calls), Place)
    ).

% An included file has no markers of its own.
'$load_marker'(Marker, Owner, File, Stream) :-
    (   File == Owner
    ->  '$source_module'(Module),
        '$expansion'(Owner, Module, Expansion),
        catch('$load_term'(Marker, [], Stream, Owner, Expansion), Ball, '$load_error'(Ball))
    ;   true
    ).

'$load_term'(Term, _, Stream, _, _) :-
    nonvar(Term),
    Term = (:- Directive),
    nonvar(Directive),
    '$is_conditional'(Directive),
    !,
    '$conditional'(Directive, Stream).
'$load_term'(Term, Names, Stream, Owner, Expansion) :-
    (   Expansion = language(Language)
    ->  b_setval('$variable_names', Names),
        '$untraced'(Language:expand_source(Term, Expanded))
    ;   nonvar(Term),
        ( Expansion = hooks(_, Layout) ; Term = (_ --> _) )
    ->  b_setval('$variable_names', Names),
        '$untraced'(expand_term(Term, Layout, Expanded, _))
    ;   Expanded = Term
    ),
    (   is_list(Expanded)
    ->  forall('$member'(Part, Expanded), '$store_term'(Part, Names, Stream, Owner))
    ;   '$store_term'(Expanded, Names, Stream, Owner)
    ).

'$store_term'(Term, Names, Stream, Owner) :-
    ( '$lacks_header'(Owner) -> '$check_header'(Term, Owner) ; true ),
    '$without_dots'(Term, Plain),
    '$store'(Plain, Names, Stream, Owner).

'$is_conditional'(if(_)).
'$is_conditional'(elif(_)).
'$is_conditional'(else).
'$is_conditional'(endif).

% The predicates that expand a term are themselves in a library, which must load without them.
'$expansion'(Owner, Module, Expansion) :-
    (   '$in_language'(Owner, Language)
    ->  Expansion = language(Language)
    ;   '$hooks'(Module, term_expansion, ForTerms),
        '$hooks'(Module, goal_expansion, ForGoals),
        ( ForTerms-ForGoals == []-[] -> Expansion = none ; Expansion = hooks(ForTerms-ForGoals, _) )
    ).

'$store'(Term, _, _, _) :-
    var(Term),
    !,
    '$error'(instantiation_error, _).
'$store'(begin_of_file, _, _, _) :-
    !.
'$store'(end_of_file, _, _, _) :-
    !.
'$store'((:- Directive), Names, Stream, Owner) :-
    !,
    b_setval('$variable_names', Names),
    '$directive'(Directive, Stream, Owner).
'$store'((?- Directive), Names, Stream, Owner) :-
    !,
    '$store'((:- Directive), Names, Stream, Owner).
'$store'(Qualifier:Term, Names, Stream, Owner) :-
    nonvar(Qualifier),
    ( compound(Qualifier) ; subsumes_term((_ => _), Term) ),
    '$store_qualified'(Qualifier, Term, Names, Stream, Owner),
    !.
'$store'((Head => Body), Names, Stream, Owner) :-
    !,
    '$load_rule'((Head => Body), Names, Stream, Owner).
'$store'(Clause, Names, Stream, Owner) :-
    '$load_clause'(Clause, Names, Stream, Owner, Note),
    ( Note == [] -> true ; '$report_note'(Note) ).
