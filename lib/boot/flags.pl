% Flags. src/routines/flag.c has those that the engine itself looks at, and lib/system/flags.pl those
% that few programs do.

:- dynamic '$flag'/3.
:- meta_predicate '$with_flags'(+, 0).

% Name, value, and `read`, `write`, or the type or the list of the values that it may be set to.
'$flag'(bounded, false, read).
'$flag'(max_integer, 9223372036854775807, read).
'$flag'(min_integer, -9223372036854775808, read).
'$flag'(max_arity, 67108863, read).
'$flag'(integer_rounding_function, toward_zero, read).
'$flag'(threads, false, read).
'$flag'(debug, false, boolean).
'$flag'(dialect, swi, read).
'$flag'(cuatro_dialect, default, read).
'$flag'(unix, true, read).
'$flag'(argv, [], write).
'$flag'(os_argv, [], write).
'$flag'(encoding, utf8, atom).
'$flag'(file_name_variables, false, boolean).
'$flag'(editor, default, atom).
'$flag'(color_term, true, boolean).
'$flag'(user_flags, silent, [silent, warning, error]).
'$flag'(verbose, silent, atom).
'$flag'(verbose_load, silent, atom).
'$flag'(autoload, true, [false, true, explicit, user, user_or_explicit]).
'$flag'(optimise, false, boolean).
'$flag'(last_call_optimisation, true, boolean).
'$flag'(generate_debug_info, true, boolean).
'$flag'(answer_write_options,
        [quoted(true), portray(true), max_depth(10), spacing(next_argument)], write).
'$flag'(print_write_options, [portray(true), quoted(true), numbervars(true)], write).
'$flag'(debugger_write_options, [quoted(true), portray(true), max_depth(10)], write).

% A flag of a module is Module:Name, or else it is that of the module being loaded.
'$current_flag'(Flag, Value) :-
    strip_module(Flag, _, Name),
    (   var(Name)
    ->  (   '$engine_flags'(Names),
            '$member'(Name, Names),
            '$engine_flag'(Flag, Value)
        ;   '$flag'(Name, Value, _)
        ;   '$unset_flag'(Name, Value)
        )
    ;   ( '$engine_flag'(Flag, Current) ; '$flag'(Name, Current, _) ; '$unset_flag'(Name, Current) )
    ->  Value = Current
    ).

current_prolog_flag(Flag, Value) :-
    (   \+ atom(Flag)
    ->  strip_module(Flag, _, Name),
        ( var(Name) -> true ; '$check_flag'(Name, current_prolog_flag/2) ),
        '$current_flag'(Flag, Value)
    ;   '$flag'(Flag, Current, _)
    ->  Value = Current
    ;   '$engine_flag'(Flag, Current)
    ->  Value = Current
    ;   '$unset_flag'(Flag, Current)
    ->  Value = Current
    ;   '$engine_flag'(iso, true),
        '$check_flag'(Flag, current_prolog_flag/2)
    ).

'$check_flag'(Name, Caller) :-
    (   \+ atom(Name)
    ->  '$error'(type_error(atom, Name), Caller)
    ;   '$engine_flag'(iso, true),
        \+ '$current_flag'(Name, _)
    ->  '$error'(domain_error(prolog_flag, Name), Caller)
    ;   true
    ).

% The flags of the engine, which many files set, need no library.
set_prolog_flag(Flag, Value) :-
    (   atom(Flag),
        nonvar(Value),
        '$set_engine_flag'(Flag, Value)
    ->  true
    ;   '$set_flag'(Flag, Value)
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

:- '$lock'([current_prolog_flag/2, set_prolog_flag/2]).
