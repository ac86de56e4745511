% Streams whose text a program gives or takes.
:- module(prolog_stream, [open_prolog_stream/4]).

:- use_module(library(error), [is_of_type/2, must_be/2]).

:- dynamic
    served_by/2,        % Stream, Module
    kept_ball/2.        % Stream, a Ball that is yet to be raised

%!  open_prolog_stream(+Module, +Mode, -Stream, +Options) is det.
%   Stream is a new text stream. If Mode is `read`, Module:stream_read(Stream, Text) gives it more text
%   whenever it needs some, and an empty Text ends it. If Mode is `write`,
%   Module:stream_write(Stream, String) takes what is flushed. close/1 calls Module:stream_close(Stream).
%   These may not read, write or close Stream itself. If one raises an exception, so does the predicate
%   that was using Stream, and if one fails, that raises an I/O error. There are no options.
open_prolog_stream(Module, Mode, Stream, Given) :-
    '$option_list'(Given, Options),
    must_be(atom, Module),
    must_be(list, Options),
    '$open_prolog_stream'(Mode, Stream),
    assertz(served_by(Stream, Module)).

% For src/routines/prolog_stream.c. It fails after it has kept a ball.
:- public serve/2.

serve(throw, Stream) :-
    !,
    once(kept_ball(Stream, Ball)),
    retractall(kept_ball(Stream, _)),
    throw(Ball).
serve(Request, Stream) :-
    ( Request == close -> retract(served_by(Stream, Module)) ; served_by(Stream, Module) ),
    catch(answer_or_raise(Request, Module, Stream), Ball, keep(Stream, Ball)).

answer_or_raise(Request, Module, Stream) :-
    (   answer(Request, Module, Stream)
    ->  true
    ;   functor(Request, Action, _),
        throw(error(io_error(Action, Stream), context(_, 'the predicate that serves it has failed')))
    ).

answer(read(String), Module, Stream) :-
    Module:stream_read(Stream, Term),
    ( is_of_type(text, Term) -> text_to_string(Term, String) ; format(string(String), "~q", [Term]) ).
answer(write(String), Module, Stream) :-
    Module:stream_write(Stream, String).
answer(close, Module, Stream) :-
    Module:stream_close(Stream).

keep(Stream, Ball) :-
    Ball \== '$aborted',
    assertz(kept_ball(Stream, Ball)),
    fail.
