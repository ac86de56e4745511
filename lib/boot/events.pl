% What the engine calls in the middle of a program.

:- meta_predicate '$untraced'(0).

'$wake'([]).
'$wake'([Attributes-Value|Woken]) :-
    '$wake'(Attributes, Value),
    '$wake'(Woken).

'$wake'([], _).
'$wake'(att(Module, Attribute, Attributes), Value) :-
    call(Module:attr_unify_hook(Attribute, Value)),
    '$wake'(Attributes, Value).

'$signal'(interrupt) :-
    (   '$has_user_at_terminal'
    ->  '$backtrace'(Calls),
        '$debug_interrupt'(Calls)
    ;   throw('$aborted')
    ).
'$signal'(inferences) :-
    throw(inference_limit_exceeded).
'$signal'(alarm) :-
    '$time_is_up'.
'$signal'(process) :-
    (   '$take_signal'(Number)
    ->  '$shelter'(Depth),
        '$handle_signal'(Number),
        '$unshelter'(Depth)
    ;   true
    ).

% Keeps the debugger out of a goal that is the system's own business; see lib/debugger/scopes.pl.
'$untraced'(Goal) :-
    (   nb_current('$debug_scope', Scope)
    ->  true
    ;   Scope = []
    ),
    b_setval('$debug_scope', none),
    call(Goal),
    b_setval('$debug_scope', Scope).
