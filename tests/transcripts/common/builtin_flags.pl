with_flag(Name, Value, Goal) :-
    current_prolog_flag(Name, Old),
    setup_call_cleanup(set_prolog_flag(Name, Value), once(Goal), set_prolog_flag(Name, Old)).
