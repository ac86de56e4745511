% Checking arguments, for built-ins that should not have to load a library for that.

'$error'(Formal, Caller) :-
    (   subsumes_term(_/_, Caller),
        '$current_flag'(iso, false)
    ->  throw(error(Formal, context(system:Caller, _)))
    ;   throw(error(Formal, context(Caller, _)))
    ).

% The commonest types need no call.
'$must_be'(Type, Term) :-
    (   ( Type == atom, atom(Term) ; Type == nonvar, nonvar(Term) ; Type == integer, integer(Term) )
    ->  true
    ;   ( Type == list -> is_list(Term) ; call(Type, Term) )
    ->  true
    ;   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(Type, Term), _))
    ).

'$must_be_count'(Count, Caller) :-
    '$must_be'(integer, Count),
    (   Count >= 0
    ->  true
    ;   '$error'(domain_error(not_less_than_zero, Count), Caller)
    ).

'$option'(Option, Options, Default) :-
    (   memberchk(Option, Options)
    ->  true
    ;   arg(1, Option, Default)
    ).
