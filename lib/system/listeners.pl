% Calling a program's closures when the database changes. manual/hooks.md is the guide.
:- module('$listeners',
          [ prolog_listen/2, prolog_listen/3, prolog_unlisten/2, '$clause_added'/2, '$erase_aloud'/1,
            '$retractall_aloud'/1, '$announce'/2
          ]).

:- meta_predicate prolog_listen(:, :), prolog_listen(:, :, +), prolog_unlisten(:, :).

:- dynamic listener/3.                  % Channel, Name or [], Closure

:- multifile system:'$forget_module'/1.

system:'$forget_module'(Module) :-
    retractall(listener(Module:_, _, _)).

%!  prolog_listen(:Channel, :Closure) is det.
%!  prolog_listen(:Channel, :Closure, +Options) is det.
%   Has Closure called at each event. Channel is `abort`; `erase`, which adds a reference; or
%   Name/Arity, which adds an action and a context. The options are as(first), as(last) and
%   name(Name), which replaces the closure of that name.
prolog_listen(Channel, Closure) :-
    prolog_listen(Channel, Closure, []).

prolog_listen(Qualified, Closure, Given) :-
    '$option_list'(Given, Options),
    strip_module(Closure, _, Plain),
    '$must_be'(callable, Plain),
    '$must_be'(list, Options),
    option(as(End), Options, first),
    must_be(oneof([first, last]), End),
    option(name(Name), Options, []),
    '$must_be'(atom, Name),
    channel(Qualified, Channel),
    findall(Known-Other, listener(Channel, Known, Other), Old),
    (   Name \== [],
        select(Name-_, Old, Name-Closure, New)
    ->  true
    ;   End == first
    ->  New = [Name-Closure|Old]
    ;   append(Old, [Name-Closure], New)
    ),
    retractall(listener(Channel, _, _)),
    forall(member(Known-Other, New), assertz(listener(Channel, Known, Other))),
    tell_engine(Channel).

%!  prolog_unlisten(:Channel, :Closure) is det.
%   Removes the closures that unify with Closure.
prolog_unlisten(Qualified, Closure) :-
    channel(Qualified, Channel),
    retractall(listener(Channel, _, Closure)),
    tell_engine(Channel).

channel(Qualified, Channel) :-
    strip_module(Qualified, Module, Given),
    '$must_be'(nonvar, Given),
    (   memberchk(Given, [abort, erase])
    ->  Channel = Given
    ;   ground(Given),
        '$indicator_pattern'(Given, Name, Arity)
    ->  functor(Head, Name, Arity),
        ( '$procedure'(Module:Head, procedure(Home, _, _, _, _)) -> true ; dynamic(Module:Given), Home = Module ),
        '$set_listened'(Home:Head, true),
        Channel = Home:Name/Arity
    ;   '$error'(domain_error(event, Given), prolog_listen/3)
    ).

tell_engine(Channel) :-
    ( listener(Channel, _, _) -> Heard = true ; Heard = false ),
    (   Channel = Home:Name/Arity
    ->  functor(Head, Name, Arity),
        '$set_listened'(Home:Head, Heard)
    ;   Channel == erase
    ->  '$hear_erasures'(Heard)
    ;   true
    ).

% A closure that fails or raises forbids the change.
all_agree(Channel, Action, Context) :-
    forall(listener(Channel, _, Closure), call(Closure, Action, Context)).

'$announce'(Channel, Arguments) :-
    forall(listener(Channel, _, Closure), ignore(apply(Closure, Arguments))).

'$clause_added'(Action, Reference) :-
    '$clause_origin'(Reference, Channel, _, _),
    setup_call_catcher_cleanup(true, once(all_agree(Channel, Action, Reference)), Outcome,
                               ( Outcome == exit -> true ; ignore('$erase_silently'(Reference)) )).

'$erase_aloud'(Reference) :-
    '$clause_origin'(Reference, Channel, _, _),
    all_agree(Channel, retract, Reference),
    '$announce'(erase, [Reference]),
    ignore('$erase_silently'(Reference)).

'$retractall_aloud'(Home:Head) :-
    functor(Head, Name, Arity),
    all_agree(Home:Name/Arity, retractall, start(Home:Head)),
    forall(clause(Home:Head, _, Reference), ignore('$erase_aloud'(Reference))),
    all_agree(Home:Name/Arity, retractall, end(Home:Head)).
