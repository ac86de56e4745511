% Flags, halting, and asking which predicates there are.

:- dynamic '$flag'/3, '$at_halt'/1, '$trouble'/0.

% Name, value, and `read`, `write` or the list of values that it may be set to.
'$flag'(bounded, false, read).
'$flag'(max_integer, 9223372036854775807, read).
'$flag'(min_integer, -9223372036854775808, read).
'$flag'(max_tagged_integer, 1152921504606846975, read).
'$flag'(min_tagged_integer, -1152921504606846976, read).
'$flag'(max_arity, 67108863, read).
'$flag'(max_procedure_arity, 1024, read).
'$flag'(integer_rounding_function, toward_zero, read).
'$flag'(debug, false, [false, true]).
'$flag'(dialect, cuatro, read).
'$flag'(unix, true, read).
'$flag'(shared_object_extension, so, read).
'$flag'(shared_object_search_path, 'LD_LIBRARY_PATH', read).
'$flag'(argv, [], write).
'$flag'(os_argv, [], write).
'$flag'(encoding, utf8, write).
'$flag'(editor, default, write).
'$flag'(verbose, silent, [silent, normal]).
'$flag'(autoload, true, [false, true]).
'$flag'(optimise, false, [false, true]).
'$flag'(generate_debug_info, true, [false, true]).
'$flag'(answer_write_options,
        [quoted(true), portray(true), max_depth(10), spacing(next_argument)], write).
'$flag'(debugger_write_options, [quoted(true), portray(true), max_depth(10)], write).

'$current_flag'(Name, Value) :-
    '$engine_flags'(Flags),
    (   var(Name)
    ->  (   '$member'(Name-Value, Flags)
        ;   '$flag'(Name, Value, _)
        )
    ;   memberchk(Name-Current, Flags)
    ->  Value = Current
    ;   '$flag'(Name, Value, _)
    ).

current_prolog_flag(Name, Value) :-
    (   var(Name)
    ->  true
    ;   '$check_flag'(Name, current_prolog_flag/2)
    ),
    '$current_flag'(Name, Value).

'$check_flag'(Name, Caller) :-
    (   \+ atom(Name)
    ->  '$error'(type_error(atom, Name), Caller)
    ;   '$current_flag'(iso, true),
        \+ '$current_flag'(Name, _)
    ->  '$error'(domain_error(prolog_flag, Name), Caller)
    ;   true
    ).

set_prolog_flag(Qualified, Value) :-
    strip_module(Qualified, _, Name),
    (   nonvar(Name),
        nonvar(Value)
    ->  '$check_flag'(Name, set_prolog_flag/2)
    ;   '$error'(instantiation_error, set_prolog_flag/2)
    ),
    (   '$set_flag'(Name, Value)
    ->  true
    ;   '$error'(domain_error(flag_value, Name+Value), set_prolog_flag/2)
    ).

% Fails if the value will not do. A flag that does not exist is made.
'$set_flag'(Name, Value) :-
    '$flag'(Name, _, Access),
    !,
    (   Access == read
    ->  '$error'(permission_error(modify, flag, Name), set_prolog_flag/2)
    ;   Access == write
    ->  true
    ;   memberchk(Value, Access)
    ),
    '$put_flag'(Name, Value, Access).
'$set_flag'(Name, Value) :-
    (   '$current_flag'(Name, _)
    ->  '$set_engine_flag'(Name, Value)
    ;   '$put_flag'(Name, Value, write)
    ).

'$put_flag'(Name, Value, Access) :-
    retractall('$flag'(Name, _, _)),
    assertz('$flag'(Name, Value, Access)).

% Runs a goal with engine flags set, and then gives them their old values.
'$with_flags'([], Goal) :-
    once(Goal).
'$with_flags'([Name-Value|Flags], Goal) :-
    '$current_flag'(Name, Old),
    setup_call_cleanup('$set_engine_flag'(Name, Value),
                       '$with_flags'(Flags, Goal),
                       '$set_engine_flag'(Name, Old)).

:- meta_predicate '$with_flags'(+, 0), current_predicate(:).

'$error'(Formal, Caller) :-
    throw(error(Formal, context(Caller, _))).

halt :-
    (   '$trouble'
    ->  halt(1)
    ;   halt(0)
    ).

halt(Status) :-
    (   integer(Status)
    ->  forall(retract('$at_halt'(Goal)), '$run_initialization'(Goal, []))
    ;   true
    ),
    '$halt'(Status).

current_predicate(Qualified) :-
    '$pattern_module'(Qualified, Module, Indicator),
    (   '$indicator_pattern'(Indicator, Name, Arity)
    ->  true
    ;   '$error'(type_error(predicate_indicator, Indicator), current_predicate/1)
    ),
    (   atom(Name),
        integer(Arity)
    ->  Arity =< 1024
    ;   '$procedures'(Module, Name, Indicators),
        '$member'(Name/Arity, Indicators)
    ),
    '$is_current'(Module, Name, Arity).

% In the iso dialect, only the program's own predicates count.
'$is_current'(Module, Name, Arity) :-
    functor(Head, Name, Arity),
    '$procedure'(Module:Head, procedure(Home, Flags, Clauses, _, _)),
    once(( Clauses > 0 ; memberchk(dynamic, Flags) ; memberchk(foreign, Flags) )),
    once(( '$module'(Home, _, false) ; '$current_flag'(iso, false) )).

'$indicator_pattern'(Indicator, Name, Arity) :-
    (   Indicator = Name/Arity
    ->  true
    ;   Indicator = Name//Length,
        integer(Length),
        Arity is Length + 2
    ),
    once(( var(Name) ; atom(Name) )),
    once(( var(Arity) ; integer(Arity), Arity >= 0 )).

% An unbound module ranges over all.
'$pattern_module'(Qualified, Module, Term) :-
    strip_module(Qualified, Context, Inner),
    (   nonvar(Inner),
        Inner = Module:Term,
        var(Module)
    ->  '$modules'(Modules),
        '$member'(Module, Modules)
    ;   Module = Context,
        Term = Inner
    ).

:- '$lock'([current_prolog_flag/2, set_prolog_flag/2, halt/0, halt/1, current_predicate/1]).
