% The flags that limit the calls and the answers of all tables. manual/tabling.md is the guide.
:- module('$restraints', ['$is_restraint'/1, '$heed_restraint'/2, '$tripwire'/2]).

:- multifile prolog:tripwire/2.

% The numbers are those of src/tabling/tables.h.
restraint(0, max_table_subgoal_size, max_table_subgoal_size_action, [abstract]).
restraint(1, max_table_answer_size, max_table_answer_size_action, [bounded_rationality, fail]).
restraint(2, max_answers_for_subgoal, max_answers_for_subgoal_action,
          [bounded_rationality, complete_soundly]).

'$is_restraint'(Name) :-
    ( restraint(_, Name, _, _) -> true ; restraint(_, _, Name, _) ).

'$heed_restraint'(Name, Value) :-
    restraint(Number, LimitFlag, ActionFlag, Own),
    (   Name == LimitFlag
    ->  ( ( Value == infinite ; integer(Value), Value >= 0 ) -> Limit = Value ; refuse(Name, Value) ),
        current_prolog_flag(ActionFlag, Action)
    ;   Name == ActionFlag
    ->  ( memberchk(Value, [error, warning, suspend|Own]) -> Action = Value ; refuse(Name, Value) ),
        current_prolog_flag(LimitFlag, Limit)
    ),
    !,
    ( Action == fail -> Effect = 2 ; memberchk(Action, Own) -> Effect = 1 ; Effect = 0 ),
    '$set_restraint'(Number, Limit, Effect).

refuse(Name, Value) :-
    '$error'(domain_error(flag_value, Name + Value), set_prolog_flag/2).

% The engine calls this, and goes on as if there were no limit.
'$tripwire'(Wire, Goal) :-
    (   prolog:tripwire(Wire, Goal)
    ->  true
    ;   restraint(_, Wire, Flag, _),
        current_prolog_flag(Flag, Action),
        Error = error(resource_error(tripwire(Wire, Goal)), _),
        ( Action == error -> throw(Error) ; print_message(warning, Error) ),
        ( Action == suspend -> break ; true )
    ).
