% Asking which predicates there are.

:- meta_predicate current_predicate(:).

current_predicate(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    (   ground(Indicator),
        '$indicator_pattern'(Indicator, Name, Arity)
    ->  '$is_current'(Module, Name, Arity)
    ;   '$each_predicate'(Qualified)
    ).

% As '$procedure'/2, but a built-in is loaded first if need be.
'$known_procedure'(Module:Head, Procedure) :-
    (   '$procedure'(Module:Head, Found)
    ->  true
    ;   functor(Head, Name, Arity),
        '$untraced'('$load_built_in'(Name, Arity)),
        '$procedure'(Module:Head, Found)
    ),
    Procedure = Found.

% In the iso dialect, only the program's own predicates count.
'$is_current'(Module, Name, Arity) :-
    Arity =< 1024,
    functor(Head, Name, Arity),
    '$known_procedure'(Module:Head, procedure(Home, Flags, Clauses, _, _)),
    once(( Clauses > 0 ; '$member'(Flag, [dynamic, foreign, multifile, discontiguous]), memberchk(Flag, Flags) )),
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

:- '$lock'([current_predicate/1]).
