% Serving several input streams in turn, as each has something to read.
:- module(stream_pool,
          [ add_stream_to_pool/2, delete_stream_from_pool/1, close_stream_pool/0, dispatch_stream_pool/1,
            stream_pool_main_loop/0
          ]).

:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).

:- meta_predicate add_stream_to_pool(+, 0).

:- dynamic pooled/2.    % Stream, Goal

%!  add_stream_to_pool(+Stream, :Goal) is det.
%!  delete_stream_from_pool(+Stream) is det.
%   While Stream is in the pool, dispatch_stream_pool/1 calls Goal whenever it can be read.
add_stream_to_pool(Stream, Goal) :-
    must_be(ground, Stream),
    assertz(pooled(Stream, Goal)).

delete_stream_from_pool(Stream) :-
    retractall(pooled(Stream, _)).

%!  close_stream_pool is det.
%   Closes each stream of the pool, and empties it.
close_stream_pool :-
    forall(retract(pooled(Stream, _)), ( is_stream(Stream) -> close(Stream, [force(true)]) ; true )).

%!  dispatch_stream_pool(+Timeout) is det.
%   Waits as wait_for_input/3 does, and calls the goal of each stream that is ready. One that fails or
%   raises an error is reported.
dispatch_stream_pool(Timeout) :-
    findall(Stream, pooled(Stream, _), Streams),
    wait_for_input(Streams, Ready, Timeout),
    forall(( member(Stream, Ready), once(pooled(Stream, Goal)) ), serve(Goal)).

serve(Goal) :-
    (   catch(Goal, error(Formal, Context), print_message(error, error(Formal, Context)))
    ->  true
    ;   print_message(warning, goal_failed(command, Goal))
    ).

%!  stream_pool_main_loop is det.
%   Dispatches until the pool is empty.
stream_pool_main_loop :-
    (   pooled(_, _)
    ->  dispatch_stream_pool(infinite),
        stream_pool_main_loop
    ;   true
    ).
