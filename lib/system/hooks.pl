% Asking the hooks of a program, such as user:exception/3 about what is missing.
:- module('$hooks',
          ['$ask_for_procedure'/3, '$ask_for_variable'/3, '$ask_about_ball'/2, '$hooks_spare_clauses'/0]).

% Those that libraries such as library(record) add to the module system take only directives, so plain
% clauses may be loaded without them.
'$hooks_spare_clauses' :-
    \+ ( clause(system:term_expansion(Term, _), _), \+ subsumes_term((:- _), Term) ).

% A hook that says `retry` and has defined nothing would be asked for ever.
'$ask_for_procedure'(Module, Indicator, Action) :-
    ask(undefined_predicate, Indicator, Answer),
    strip_module(Indicator, _, Name/Arity),
    functor(Head, Name, Arity),
    (   Answer == retry,
        \+ '$procedure'(Module:Head, _),
        \+ '$autoload'(Module, Name, Arity)
    ->  Action = error
    ;   Action = Answer
    ).

'$ask_for_variable'(Name, Value, Caller) :-
    ( ask(undefined_global_variable, Name, Answer) -> true ; Answer = error ),
    Answer \== fail,
    (   Answer == retry,
        nb_current(Name, Current)
    ->  Value = Current
    ;   '$error'(existence_error(variable, Name), Caller)
    ).

ask(Kind, Culprit, Answer) :-
    user:exception(Kind, Culprit, Answer),
    !,
    '$must_be'(atom, Answer),
    (   memberchk(Answer, [retry, fail, error])
    ->  true
    ;   '$error'(domain_error(exception_action, Answer), exception/3)
    ).

'$ask_about_ball'(Ball, New) :-
    prolog_current_frame(Frame),
    (   catch('$untraced'(user:prolog_exception_hook(Ball, Given, Frame, _Catcher)), error(Formal, Context),
              ( print_message(warning, error(Formal, Context)), fail )),
        nonvar(Given)
    ->  New = Given
    ;   New = Ball
    ),
    b_setval('$in_hook', false).
