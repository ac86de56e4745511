% Asking which predicates there are.

:- meta_predicate current_predicate(:).

current_predicate(Qualified) :-
    '$pattern_module'(Qualified, Module, Indicator),
    (   '$indicator_pattern'(Indicator, Name, Arity)
    ->  '$current_predicate'(Module, Name, Arity)
    ;   Indicator = Name//Length,
        var(Length)
    ->  current_predicate(Module:Name/Arity),
        Arity >= 2,
        Length is Arity - 2
    ;   '$error'(type_error(predicate_indicator, Indicator), current_predicate/1)
    ).

% What a module inherits is found by its name only.
'$current_predicate'(Module, Name, Arity) :-
    (   var(Name)
    ->  '$procedures'(Module, _, Indicators),
        '$member'(Name/Arity, Indicators)
    ;   var(Arity)
    ->  findall(Any, '$visible_arity'(Module, Name, Any), Found, []),
        sort(Found, Arities),
        '$member'(Arity, Arities)
    ;   Arity =< 1024
    ),
    '$is_current'(Module, Name, Arity).

'$visible_arity'(Module, Name, Arity) :-
    '$ancestors'(Module, Ancestors),
    '$member'(Ancestor, Ancestors),
    '$procedures'(Ancestor, Name, Indicators),
    '$member'(_/Arity, Indicators).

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

% An unbound module ranges over all.
'$pattern_module'(Qualified, Module, Term) :-
    strip_module(Qualified, Context, Inner),
    (   nonvar(Inner),
        Inner = Module:Term,
        var(Module)
    ->  '$modules'(Modules),
        '$member'(Module, Modules),
        ( Module == system -> true ; \+ '$is_built_in'(Module) )
    ;   nonvar(Inner),
        Inner = Culprit:_
    ->  '$error'(type_error(atom, Culprit), _)
    ;   Module = Context,
        Term = Inner
    ).

:- '$lock'([current_predicate/1]).
