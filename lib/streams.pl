% Capturing the standard streams.
:- module(streams, [with_output_to/3]).

:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).

:- meta_predicate with_output_to(?, 0, +).

%!  with_output_to(+Sink, :Goal, +Options) is semidet.
%   As with_output_to/2. With capture(Aliases), Sink also gets what Goal writes to `user_output` or
%   `user_error`, if they are in that list. With color(true), it counts as a terminal.
with_output_to(Sink, Goal, Options) :-
    option(capture(Aliases), Options, []),
    option(color(Colour), Options, false),
    must_be(list, Aliases),
    must_be(boolean, Colour),
    findall(Alias-Stream, ( member(Alias, Aliases), standard_stream(Alias, Stream) ), Saved),
    with_output_to(Sink, capturing(Saved, Colour, Goal)).

standard_stream(Alias, Stream) :-
    must_be(atom, Alias),
    (   memberchk(Alias, [user_output, user_error])
    ->  stream_property(Stream, alias(Alias))
    ;   type_error(oneof([user_output, user_error]), Alias)
    ).

capturing(Saved, Colour, Goal) :-
    current_output(Capture),
    ( Colour == true -> set_stream(Capture, tty(true)) ; true ),
    setup_call_cleanup(forall(member(Alias-_, Saved), set_stream(Capture, alias(Alias))),
                       once(Goal),
                       forall(( member(Alias-Stream, Saved), is_stream(Stream) ),
                              set_stream(Stream, alias(Alias)))).
