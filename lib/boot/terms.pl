% Loading the terms of a source file: clauses, what is expanded into them, and directives.

:- meta_predicate initialization(0), initialization(0, +).

% One catch/3 serves a whole run of good terms.
'$read_terms'(Owner, File, Stream) :-
    Garbled = lines(0),
    repeat,
    catch('$load_terms'(Owner, Stream), Ball, ( '$load_error'(Ball), '$is_binary'(Ball, Garbled, File) )),
    !,
    (   '$branch'(Stream)
    ->  print_message(error, missing_endif)
    ;   true
    ),
    (   File == Owner
    ->  catch('$load_term'(end_of_file, [], Stream, Owner), Last, '$load_error'(Last))
    ;   true
    ).

'$load_terms'(Owner, Stream) :-
    repeat,
    '$source_module'(Module),
    (   ( '$in_language'(Owner, _) ; '$expands'(Module) )
    ->  '$read_clause'(Stream, [], Term, Names, Singletons)
    ;   '$read_clause'(Stream, Owner, Term, Names, Singletons)
    ),
    (   Term == end_of_file
    ->  !
    ;   '$check_singletons'(Singletons, Stream),
        '$load_term'(Term, Names, Stream, Owner),
        fail
    ).

% The backtrace is taken before any library loads, which might raise and catch on its own.
'$load_error'(Ball) :-
    '$load_error'(Ball, []).

'$load_error'(Ball, Place) :-
    '$backtrace'(Calls),
    (   '$member'(Fatal, ['$aborted', time_limit_exceeded, inference_limit_exceeded,
                          error(io_error(read, _), _)]),
        subsumes_term(Fatal, Ball)
    ->  '$rethrow'(Ball)
    ;   once('$loading'(Owner, _, _)),
        '$embedded'(Owner)
    ->  '$rethrow'(Ball)
    ;   '$report'(error, uncaught(Ball, Calls), Place)
    ).

'$check_singletons'([], _).
'$check_singletons'([First|Rest], Stream) :-
    findall(Name, ( '$member'(Name = _, [First|Rest]), \+ sub_atom(Name, 0, _, _, '_') ), Names, []),
    (   ( Names == [] ; '$style_off'(singleton) )
    ->  true
    ;   '$singleton_place'(Stream, Place),
        '$report'(warning, singletons(Names), Place)
    ).

'$load_term'(Term, _, Stream, _) :-
    nonvar(Term),
    Term = (:- Directive),
    nonvar(Directive),
    '$is_conditional'(Directive),
    !,
    '$conditional'(Directive, Stream).
'$load_term'(Term, Names, Stream, Owner) :-
    '$source_module'(Module),
    (   '$in_language'(Owner, Language)
    ->  b_setval('$variable_names', Names),
        '$untraced'(Language:expand_source(Term, Expanded))
    ;   '$may_expand'(Term, Module)
    ->  b_setval('$variable_names', Names),
        '$untraced'(expand_term(Term, Expanded))
    ;   Expanded = Term
    ),
    (   is_list(Expanded)
    ->  forall('$member'(Part, Expanded), '$store'(Part, Names, Stream, Owner))
    ;   '$store'(Expanded, Names, Stream, Owner)
    ).

'$is_conditional'(if(_)).
'$is_conditional'(elif(_)).
'$is_conditional'(else).
'$is_conditional'(endif).

% The predicates that expand a term are themselves in a library, which must load without them.
'$may_expand'(Term, Module) :-
    nonvar(Term),
    (   Term = (_ --> _)
    ->  true
    ;   '$expands'(Module)
    ).

'$expands'(Module) :-
    \+ '$module'(Module, _, true),
    '$has_hooks'(Module).

'$has_hooks'(Module) :-
    (   '$has_clauses'(Module:term_expansion(_, _))
    ;   '$has_clauses'(Module:goal_expansion(_, _))
    ),
    !.
'$has_hooks'(Module) :-
    '$module'(Module, Parent, _),
    Parent \== [],
    '$has_hooks'(Parent).

'$store'(Term, _, _, _) :-
    var(Term),
    !,
    '$error'(instantiation_error, _).
'$store'(end_of_file, _, _, _) :-
    !.
'$store'((:- Directive), Names, Stream, Owner) :-
    !,
    b_setval('$variable_names', Names),
    '$directive'(Directive, Stream, Owner).
'$store'((?- Directive), Names, Stream, Owner) :-
    !,
    '$store'((:- Directive), Names, Stream, Owner).
'$store'((Head => Body), Names, Stream, Owner) :-
    !,
    '$load_rule'((Head => Body), Names, Stream, Owner).
'$store'(Clause, Names, Stream, Owner) :-
    '$load_clause'(Clause, Names, Stream, Owner, Note),
    '$report_note'(Note).

'$report_note'([]) :-
    !.
'$report_note'(Note) :-
    (   Note = discontiguous(_),
        '$style_off'(discontiguous)
    ->  true
    ;   print_message(warning, Note)
    ).

% Directives.

'$directive'(Directive, _, _) :-
    var(Directive),
    !,
    '$error'(instantiation_error, _).
'$directive'(module(Name, Exports), _, Owner) :-
    !,
    '$begin_module'(Name, Exports, Owner).
'$directive'(module(Name, Exports, _), _, Owner) :-
    !,
    '$begin_module'(Name, Exports, Owner).
'$directive'(encoding(Encoding), Stream, _) :-
    !,
    set_stream(Stream, encoding(Encoding)).
'$directive'(include(Specification), _, Owner) :-
    !,
    (   '$find_source'(Specification, File)
    ->  '$include'(File, Owner)
    ;   '$error'(existence_error(source_sink, Specification), include/1)
    ).
'$directive'(Directive, _, _) :-
    '$source_module'(Module),
    (   call(Module:Directive)
    ->  true
    ;   print_message(warning, goal_failed(directive, Directive))
    ).

'$include'(File, Owner) :-
    (   '$loading'(Owner, File, _)
    ->  '$error'(permission_error(include, source_sink, File), include/1)
    ;   time_file(File, Time),
        assertz('$included'(Owner, File, Time)),
        '$with_source'(File, [], Stream, '$read_source'(Owner, File, Stream))
    ).

initialization(Goal) :-
    (   '$loading'(Owner, _, Stream)
    ->  ( '$term_place'(Stream, Place) -> true ; Place = [] ),
        assertz('$initialization'(Owner, Goal, Place))
    ;   '$run_initialization'(Goal, [])
    ).

initialization(Goal, When) :-
    '$must_be'(atom, When),
    (   When == main
    ->  retractall('$main_goal'(_)),
        assertz('$main_goal'(Goal))
    ;   When == now
    ->  '$run_initialization'(Goal, [])
    ;   memberchk(When, [after_load, program, restore, restore_state])
    ->  initialization(Goal)
    ;   '$error'(domain_error(initialization_type, When), (initialization)/2)
    ).

'$run_initialization'(Goal, Place) :-
    (   catch(Goal, Ball, '$load_error'(Ball, Place))
    ->  true
    ;   '$report'(error, goal_failed(initialization, Goal), Place)
    ).
