% Handling the signals of the process. manual/hooks.md is the guide.
:- module('$signals', [on_signal/3, current_signal/3, '$handle_signal'/1]).

:- meta_predicate on_signal(+, :, :), current_signal(?, ?, :).

:- dynamic handler/2.                   % Number; Module:Name, throw, ignore or debug

%!  on_signal(+Signal, :Old, :New) is det.
%   Old is what a signal did, and New what it does from now on: `default`, `ignore`, `throw`,
%   `debug`, or the name of a predicate that is called with the name of the signal.
on_signal(Signal, Caller:Old, Module:New) :-
    signal_number(Signal, Number),
    current_handler(Number, Caller, Old),
    strip_module(Module:New, Home, Name),
    '$must_be'(atom, Name),
    ( memberchk(Name, [default, ignore]) -> Disposition = Name ; Disposition = catch ),
    (   ( Name == default ; \+ is_fault(Number) ),
        '$set_signal'(Number, Disposition)
    ->  retractall(handler(Number, _)),
        (   Name == default
        ->  true
        ;   memberchk(Name, [ignore, throw, debug])
        ->  assertz(handler(Number, Name))
        ;   assertz(handler(Number, Home:Name))
        )
    ;   '$error'(permission_error(handle, signal, Signal), on_signal/3)
    ).

%!  current_signal(?Name, ?Number, :Handler) is nondet.
%   Enumerates the signals, and what each does.
current_signal(Name, Number, Caller:Handler) :-
    named(Name, Number),
    current_handler(Number, Caller, Handler).

named(Name, Number) :-
    '$signal_names'(Pairs),
    ( ( nonvar(Name) ; nonvar(Number) ) -> memberchk(Name-Number, Pairs) ; member(Name-Number, Pairs) ).

% Going on after one of these would meet the same fault again, before any Prolog could run.
is_fault(Number) :-
    named(Name, Number),
    memberchk(Name, [segv, bus, ill, fpe]).

signal_number(Signal, Number) :-
    '$must_be'(nonvar, Signal),
    (   integer(Signal)
    ->  Number = Signal
    ;   atom(Signal),
        downcase_atom(Signal, Lower),
        ( atom_concat(sig, Name, Lower) -> true ; Name = Lower ),
        named(Name, Number)
    ->  true
    ;   '$error'(domain_error(signal, Signal), on_signal/3)
    ).

current_handler(Number, Caller, Handler) :-
    (   handler(Number, Stored)
    ->  ( Stored = Caller:Name -> Handler = Name ; Handler = Stored )
    ;   Handler = default
    ).

% The engine calls this in a shelter. Number 0 is the timer of library(time).
'$handle_signal'(0) :-
    !,
    time:'$run_due_alarms'.
'$handle_signal'(Number) :-
    ( named(Name, Number) -> true ; Name = Number ),
    forall(handler(Number, Handler), ignore(act(Handler, Name, Number))).

act(throw, Name, Number) :-
    throw(error(signal(Name, Number), _)).
act(debug, _, _) :-
    '$signal'(interrupt).
act(Module:Handler, Name, _) :-
    call(Module:Handler, Name).
