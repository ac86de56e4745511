% Giving a flag a value, which must be of its type.
:- module('$flag_values', ['$set_flag'/2, '$flag_value'/3, '$flag_type'/2]).

'$set_flag'(Qualified, Value) :-
    strip_module(Qualified, _, Name),
    (   ( var(Name) ; var(Value) )
    ->  '$error'(instantiation_error, set_prolog_flag/2)
    ;   set(Name, Qualified, Value)
    ->  true
    ;   flag_error(Name, Value, Formal),
        '$error'(Formal, set_prolog_flag/2)
    ).

% Fails if the value will not do. A flag that does not exist is made.
set(Name, _, Given) :-
    '$flag'(Name, Old, Access),
    !,
    (   Access == read
    ->  '$error'(permission_error(modify, flag, Name), set_prolog_flag/2)
    ;   '$flag_value'(Access, Given, Value),
        heed(Name, Value),
        ( Old == Value -> true ; '$put_flag'(Name, Value, Access) )
    ).
set(Name, Flag, Value) :-
    '$check_flag'(Name, set_prolog_flag/2),
    (   '$engine_flag'(Flag, _)
    ->  '$set_engine_flag'(Flag, Value)
    ;   '$make_flag'(Name, Value)
    ).

% What has to happen before a flag takes a value. It may refuse the value by raising.
heed(debug, Value) :-
    \+ '$flag'(debug, Value, _),
    !,
    ( memberchk(Value, [true, on]) -> debug ; nodebug ).
heed(encoding, Encoding) :-
    !,
    '$default_encoding'(Encoding).
heed(print_write_options, Options) :-
    !,
    '$check_write_options'(Options),
    '$print_options_changed'.
heed(answer_write_options, Options) :-
    !,
    '$check_write_options'(Options).
heed(debugger_write_options, Options) :-
    !,
    '$check_write_options'(Options).
heed(keep_goals, Value) :-
    !,
    '$keep_goals'(Value).
heed(Name, Value) :-
    sub_atom(Name, 0, _, _, max_),
    '$is_restraint'(Name),
    !,
    '$heed_restraint'(Name, Value).
heed(_, _).

'$flag_value'(write, Value, Value).
'$flag_value'(boolean, Given, Value) :-
    memberchk(Given-Value, [true-true, false-false, on-true, off-false, 1-true, 0-false]).
'$flag_value'(atom, Value, Value) :- atom(Value).
'$flag_value'(integer, Value, Value) :- integer(Value).
'$flag_value'(float, Given, Value) :- number(Given), Value is float(Given).
'$flag_value'([First|Others], Value, Value) :- memberchk(Value, [First|Others]).

'$flag_type'(Value, Type) :-
    (   ( Value == true ; Value == false )
    ->  Type = boolean
    ;   '$member'(Type, [atom, integer, float]),
        call(Type, Value)
    ->  true
    ;   Type = write
    ).

flag_error(Name, Value, Formal) :-
    '$current_flag'(Name, Old),
    (   '$current_flag'(iso, true)
    ->  Formal = domain_error(flag_value, Name+Value)
    ;   '$flag_type'(Old, boolean),
        \+ '$flag'(Name, _, [_|_]),
        Name \== occurs_check
    ->  Formal = type_error(bool, Value)
    ;   '$member'(Type, [atom, integer, float]),
        call(Type, Old),
        \+ call(Type, Value)
    ->  Formal = type_error(Type, Value)
    ;   Formal = domain_error(Name, Value)
    ).
