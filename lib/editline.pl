% The history of the line editor, under the names of the libedit binding. A program cannot bind keys.
:- module(editline,
          [ el_wrap/0, el_wrapped/1, el_add_history/2, el_read_history/2, el_write_history/2,
            el_history_events/2, el_history/2
          ]).

:- use_module(library(common/history),
              [add_line/1, clear_history/0, has_editor/0, history_lines/1, read_history/1, write_history/1]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [nth1/3]).

%!  el_wrap is det.
%!  el_wrapped(+Stream) is semidet.
%   The editor is on whenever the command runs at a terminal, so el_wrap/0 has nothing to do.
%   el_wrapped/1 says whether Stream is read through it.
el_wrap.

el_wrapped(Stream) :-
    has_editor,
    is_standard_input(Stream).

is_standard_input(Stream) :-
    must_be(nonvar, Stream),
    stream_property(Stream, alias(user_input)),
    !.

expect_standard_input(Stream) :-
    ( is_standard_input(Stream) -> true ; domain_error(libedit_input, Stream) ).

%!  el_add_history(+Stream, +Line) is det.
%!  el_read_history(+Stream, +File) is det.
%!  el_write_history(+Stream, +File) is det.
%   The same as rl_add_history/1, rl_read_history/1 and rl_write_history/1, but a file that is missing
%   counts as empty. Stream must be `user_input`.
el_add_history(Stream, Line) :-
    expect_standard_input(Stream),
    add_line(Line).

el_read_history(Stream, Specification) :-
    expect_standard_input(Stream),
    (   absolute_file_name(Specification, File, [access(exist), file_errors(fail)])
    ->  read_history(File)
    ;   true
    ).

el_write_history(Stream, File) :-
    expect_standard_input(Stream),
    write_history(File).

%!  el_history_events(+Stream, -Events) is det.
%   Events is the history as a list of Number-String, from the oldest on.
el_history_events(Stream, Events) :-
    expect_standard_input(Stream),
    history_lines(Lines),
    findall(Number-Line, nth1(Number, Lines, Line), Events).

%!  el_history(+Stream, +Action) is det.
%   The action `clear` empties the history. setunique(true) is how it always is, and any other action
%   is a domain error.
el_history(Stream, Action) :-
    expect_standard_input(Stream),
    must_be(ground, Action),
    (   Action == clear
    ->  clear_history
    ;   Action == setunique(true)
    ->  true
    ;   domain_error(history_action, Action)
    ).
