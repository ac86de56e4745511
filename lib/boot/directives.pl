% Running the directives of a source file.

:- meta_predicate initialization(0), initialization(0, +).

'$directive'(Directive, _, _) :-
    var(Directive),
    !,
    '$error'(instantiation_error, _).
'$directive'(module(Name, Exports), _, Owner) :-
    !,
    '$begin_module'(Name, Exports, Owner).
'$directive'(module(Name, Exports, Dialects), _, Owner) :-
    !,
    '$begin_module'(Name, Exports, Owner),
    '$use_dialects'(Dialects).
'$directive'(encoding(Encoding), _, _) :-
    !,
    once('$loading'(_, _, Stream)),
    set_stream(Stream, encoding(Encoding)).
'$directive'(include(Specification), _, Owner) :-
    !,
    '$include'(Specification, Owner).
'$directive'(Directive, _, _) :-
    '$source_module'(Module),
    (   '$may_be_captured'(Directive, Module)
    ->  '$uncaptured'(Directive, Module, Goal)
    ;   Goal = Directive
    ),
    (   call(Module:Goal)
    ->  true
    ;   print_message(warning, goal_failed(directive, Directive))
    ).

'$may_be_captured'(Directive, Module) :-
    '$module'(Module, _, false),
    compound(Directive),
    (   Directive = (_, _)
    ->  true
    ;   '$procedure'(Module:Directive, procedure(Home, _, _, _, _)),
        '$module'(Home, _, false)
    ).

initialization(Goal) :-
    (   '$loading'(Owner, _, Stream)
    ->  ( '$term_place'(Stream, Place) -> true ; Place = [] ),
        assertz('$initialization'(Owner, Goal, Place))
    ;   '$run_initialization'(Goal, [])
    ).

initialization(Goal, When) :-
    (   When == main
    ->  retractall('$start_goal'(main, _)),
        assertz('$start_goal'(main, Goal))
    ;   '$initialize_at'(When, Goal)
    ).

'$run_initialization'(Goal, Place) :-
    (   catch(Goal, Ball, '$load_error'(Ball, Place))
    ->  true
    ;   '$report'(error, goal_failed(initialization, Goal), Place)
    ).
