% The flags that are not stored until they are set, and checking the flags that hold options.
:- module('$flags', ['$unset_flag'/2, '$make_flag'/2, '$check_write_options'/1]).

'$unset_flag'(Name, Value) :-
    (   fixed_value(Name, Value)
    ;   first_value(Name, Value)
    ;   only_values(Name, [Value|_]),
        \+ first_value(Name, _)
    ),
    \+ '$flag'(Name, _, _),
    \+ '$engine_flag'(Name, _).

fixed_value(max_tagged_integer, 1152921504606846975).
fixed_value(min_tagged_integer, -1152921504606846976).
fixed_value(max_procedure_arity, 1024).
fixed_value(max_char_code, 1114111).
fixed_value(address_bits, 64).
fixed_value(float_max, 1.7976931348623157e308).
fixed_value(float_max_integer, 9007199254740992.0).
fixed_value(float_min, 2.2250738585072014e-308).
fixed_value(shared_object_extension, so).
fixed_value(shared_object_search_path, 'LD_LIBRARY_PATH').

first_value(access_level, user).
first_value(arch, Architecture) :-
    '$installation'(machine, Machine),
    atom_concat(Machine, '-linux', Architecture).
first_value(associated_file, File) :-
    '$command_line'(Options),
    memberchk(file(Name, plain), Options),
    '$find_source'(Name, File).
first_value(cpu_count, Count) :-
    '$installation'(cpu_count, Count).
first_value(cuatro_version, Version) :-
    '$flag'(version_data, Version, _).
first_value(debug_on_error, true).
first_value(debug_on_interrupt, false).
first_value(emulated_dialect, Dialect) :-
    '$flag'(dialect, Dialect, _).
first_value(executable, File) :-
    '$installation'(executable, File).
first_value(home, Folder) :-
    '$installation'(executable, File),
    file_directory_name(File, Folder).
first_value(keep_goals, false).
first_value(max_answers_for_subgoal, infinite).
first_value(max_answers_for_subgoal_action, error).
first_value(max_table_answer_size, infinite).
first_value(max_table_answer_size_action, error).
first_value(max_table_subgoal_size, infinite).
first_value(max_table_subgoal_size_action, error).
first_value(on_error, Action) :-
    ( '$flag'(cuatro_dialect, swi, _) -> Action = print ; Action = loading ).
first_value(optimise_debug, default).
first_value(packs, true).
first_value(report_error, true).
first_value(signals, true).
first_value(tmp_dir, Folder) :-
    ( getenv('TMPDIR', Named), exists_directory(Named) -> Folder = Named ; Folder = '/tmp' ).
first_value(toplevel_goal, Goal) :-
    (   '$command_line'(Options),
        memberchk(toplevel(Text), Options),
        catch(term_to_atom(Given, Text), error(syntax_error(_), _), fail)
    ->  Goal = Given
    ;   Goal = default
    ).
first_value(toplevel_prompt, '~m~d~l~! ?- ').
first_value(tty_control, Value) :-
    ( stream_property(user_input, tty(true)) -> Value = true ; Value = false ).
first_value(verbose_autoload, false).
first_value(verbose_file_search, false).
first_value(xref, false).

% A flag of SWI-Prolog that would change what a program does takes only the values that say what
% Cuatro does anyway.
'$make_flag'(Name, Given) :-
    (   ( fixed_value(Name, _) ; Name == cuatro_version )
    ->  '$error'(permission_error(modify, flag, Name), set_prolog_flag/2)
    ;   only_values(Name, Values)
    ->  (   ( Values = [Switch], '$flag_type'(Switch, boolean) -> Type = boolean ; Type = write ),
            '$flag_value'(Type, Given, Value),
            memberchk(Value, Values)
        ->  '$put_flag'(Name, Value, Values)
        ;   refuse(Name, Given, Values)
        )
    ;   heeded(Name, Type)
    ->  first_value(Name, First),
        '$put_flag'(Name, First, Type),
        set_prolog_flag(Name, Given)
    ;   '$flag'(user_flags, Policy, _),
        ( first_value(Name, _) -> true ; allow_new_flag(Policy, Name) ),
        ( Name == toplevel_goal -> Type = write ; '$flag_type'(Given, Type) ),
        '$put_flag'(Name, Given, Type)
    ).

% The engine has to be told of these; see flag_values.pl.
heeded(keep_goals, boolean).
heeded(Name, write) :-
    sub_atom(Name, 0, _, _, max_),
    '$is_restraint'(Name).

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
only_values(heartbeat, [0]).
only_values(on_error, [print, loading, status, halt]).
only_values(on_warning, [print, status, halt]).
only_values(posix_shell, ['/bin/sh']).
only_values(protect_static_code, [false]).
only_values(sandboxed_load, [false]).
only_values(stream_type_check, [false, loose]).
only_values(table_incremental, [false, true]).
only_values(table_shared, [false]).
only_values(table_subsumptive, [false, true]).
only_values(toplevel_list_wfs_residual_program, [true, false]).
only_values(toplevel_mode, [backtracking]).
only_values(traditional, [false]).

% A variable is written without any hook.
'$check_write_options'(Options) :-
    format(atom(_), "~W", [_, Options]).
