% Setting a flag that does not exist yet, and checking the flags that hold options.
:- module('$flags', ['$make_flag'/2, '$check_write_options'/1]).

% A flag of SWI-Prolog that would change what a program does takes only the values that say what
% Cuatro does anyway.
'$make_flag'(Name, Given) :-
    (   only_values(Name, Values)
    ->  (   ( Values = [Switch], '$flag_type'(Switch, boolean) -> Type = boolean ; Type = write ),
            '$flag_value'(Type, Given, Value),
            memberchk(Value, Values)
        ->  '$put_flag'(Name, Value, Values)
        ;   refuse(Name, Given, Values)
        )
    ;   '$flag'(user_flags, Policy, _),
        allow_new_flag(Policy, Name),
        '$flag_type'(Given, Type),
        '$put_flag'(Name, Given, Type)
    ).

refuse(Name, Value, Values) :-
    atomic_list_concat(Values, ' or ', Choices),
    atom_concat('in Cuatro this flag can only be ', Choices, Reason),
    throw(error(domain_error(Name, Value), context(system:set_prolog_flag/2, Reason))).

allow_new_flag(silent, _).
allow_new_flag(warning, Name) :-
    print_message(warning, format("set_prolog_flag/2 has made the new flag ~q", [Name])).
allow_new_flag(error, Name) :-
    '$error'(existence_error(prolog_flag, Name), set_prolog_flag/2).

only_values(allow_dot_in_atom, [false]).
only_values(colon_sets_calling_context, [true]).
only_values(determinism_error, [error, warning, silent]).
only_values(file_name_case_handling, [case_sensitive]).
only_values(fileerrors, [true]).
only_values(float_underflow, [ignore]).
only_values(heartbeat, [0]).
only_values(max_answers_for_subgoal, [infinite]).
only_values(max_table_answer_size, [infinite]).
only_values(max_table_subgoal_size, [infinite]).
only_values(on_error, [print, status]).
only_values(on_warning, [print]).
only_values(posix_shell, ['/bin/sh']).
only_values(protect_static_code, [false]).
only_values(quasi_quotations, [false]).
only_values(rational_syntax, [compatibility]).
only_values(sandboxed_load, [false]).
only_values(stream_type_check, [false, loose]).
only_values(table_incremental, [false]).
only_values(toplevel_goal, [default]).
only_values(toplevel_mode, [backtracking]).
only_values(traditional, [false]).

% A variable is written without any hook.
'$check_write_options'(Options) :-
    format(atom(_), "~W", [_, Options]).
