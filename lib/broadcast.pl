% Sending messages to whichever parts of a program have asked to hear them.

:- module(broadcast,
          [ listen/2, listen/3, unlisten/1, unlisten/2, unlisten/3, listening/3,
            broadcast/1, broadcast_request/1
          ]).

:- use_module(library(error), [must_be/2]).

:- meta_predicate
    listen(?, 0),
    listen(?, ?, 0),
    unlisten(?, ?, 0).

:- dynamic channel/3.   % Template, Listener, Module:Goal

%!  listen(?Template, :Goal) is det.
%!  listen(?Listener, ?Template, :Goal) is det.
%   Goal is to be called for each message that unifies with Template, before the goals that listen
%   already. Listener is any term to name it by, or else the module of Goal. Asking for the same
%   again changes nothing.
listen(Template, Module:Goal) :-
    listen(Module, Template, Module:Goal).

listen(Listener, Template, Module:Goal) :-
    must_be(callable, Goal),
    Channel = channel(Template, Listener, Module:Goal),
    (   copy_term(Channel, Similar),
        clause(Similar, true, Reference),
        clause(Stored, true, Reference),
        Stored =@= Channel
    ->  true
    ;   asserta(Channel)
    ).

%!  unlisten(?Listener) is det.
%!  unlisten(?Listener, ?Template) is det.
%!  unlisten(?Listener, ?Template, :Goal) is det.
%   Undoes each listen/3 whose arguments unify with these.
unlisten(Listener) :-
    retractall(channel(_, Listener, _)).

unlisten(Listener, Template) :-
    retractall(channel(Template, Listener, _)).

unlisten(Listener, Template, Goal) :-
    retractall(channel(Template, Listener, Goal)).

%!  listening(?Listener, ?Template, ?Goal) is nondet.
%   Listener has asked that Goal, of the form Module:Plain, be called for Template.
listening(Listener, Template, Goal) :-
    channel(Template, Listener, Goal).

%!  broadcast(+Message) is det.
%   Calls each goal that listens for Message once, whether it succeeds or fails.
broadcast(Message) :-
    (   channel(Message, _, Goal),
        once(Goal),
        fail
    ;   true
    ).

%!  broadcast_request(?Message) is nondet.
%   A goal that listens for Message succeeds, and may bind its variables.
broadcast_request(Message) :-
    channel(Message, _, Goal),
    call(Goal).
