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
    (   '$find_source'(Specification, File)
    ->  '$include'(File, Owner)
    ;   '$error'(existence_error(source_sink, Specification), include/1)
    ).
'$directive'(Directive, _, _) :-
    '$source_module'(Module),
    '$check_spine'(Directive),
    '$directive_goal'(Directive, Module, Goal),
    (   call(Module:Goal)
    ->  true
    ;   print_message(warning, goal_failed(directive, Directive))
    ).

% A predicate of the program's may have the name of a directive.
'$directive_goal'(Directive, Module, Goal) :-
    (   var(Directive)
    ->  Goal = Directive
    ;   Directive = (First, Rest)
    ->  Goal = (FirstGoal, RestGoal),
        '$directive_goal'(First, Module, FirstGoal),
        '$directive_goal'(Rest, Module, RestGoal)
    ;   compound(Directive),
        '$procedure'(Module:Directive, procedure(Home, _, _, _, _)),
        '$module'(Home, _, false),
        compound_name_arity(Directive, Name, Arity),
        once(( '$procedure'(system:Directive, _) ; '$in_library'(Name, Arity, _) )),
        '$uncaptured'(Directive, Module, Home, BuiltIn)
    ->  Goal = BuiltIn
    ;   Goal = Directive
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
    ;   When == prepare_state
    ->  true
    ;   '$error'(domain_error(initialization_type, When), (initialization)/2)
    ).

'$run_initialization'(Goal, Place) :-
    (   catch(Goal, Ball, '$load_error'(Ball, Place))
    ->  true
    ;   '$report'(error, goal_failed(initialization, Goal), Place)
    ).
