% Asking which predicates there are.

% As '$procedure'/2, but a built-in is loaded first if need be.
'$known_procedure'(Module:Head, Procedure) :-
    (   '$procedure'(Module:Head, Found)
    ->  true
    ;   functor(Head, Name, Arity),
        '$untraced'('$load_built_in'(Name, Arity)),
        '$procedure'(Module:Head, Found)
    ),
    Procedure = Found.

'$indicator_pattern'(Indicator, Name, Arity) :-
    (   Indicator = Name/Arity
    ->  true
    ;   Indicator = Name//Length,
        integer(Length),
        Arity is Length + 2
    ),
    once(( var(Name) ; atom(Name) )),
    once(( var(Arity) ; integer(Arity), Arity >= 0 )).
