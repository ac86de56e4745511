% The terminal: its cursor, its keys and its colours.
:- module('$terminal',
          ['$in_colour'/4, '$start_line'/1, '$has_colour'/1, tty_goto/2, with_tty_raw/1]).

:- meta_predicate with_tty_raw(0).

%!  tty_goto(+Column, +Row) is det.
%   Moves the terminal's cursor; the top left corner is 0, 0.
tty_goto(Column, Row) :-
    format(user_output, "\e[~d;~dH", [Row + 1, Column + 1]).

%!  with_tty_raw(:Goal) is semidet.
%   Runs Goal once, with a terminal giving each key at once and without echo.
with_tty_raw(Goal) :-
    setup_call_cleanup('$raw_keys'(Old, true), once(Goal), '$raw_keys'(_, Old)).

% On a terminal the two streams share the cursor.
'$start_line'(Stream) :-
    (   stream_property(Stream, tty(true)),
        stream_property(user_output, tty(true)),
        \+ line_position(user_output, 0)
    ->  nl(user_output)
    ;   format(Stream, "~N", [])
    ).

'$has_colour'(Stream) :-
    stream_property(Stream, tty(true)),
    \+ ( getenv('NO_COLOR', Value), Value \== '' ),
    \+ getenv('TERM', dumb),
    \+ current_prolog_flag(color_term, false).

'$in_colour'(Stream, Colour, Format, Arguments) :-
    (   '$has_colour'(Stream)
    ->  format(Stream, "\e[~wm~@\e[0m", [Colour, format(Format, Arguments)])
    ;   format(Stream, Format, Arguments)
    ).
