% Filling lines with words.

:- module(common_filling, [write_filled/3]).

%!  write_filled(+Words, +Indent, +Width) is det.
%   Goes on with the present line, begins any others at the column Indent, and ends the last.
write_filled([], _, _) :-
    nl.
write_filled([Word|Words], Indent, Width) :-
    current_output(Stream),
    line_position(Stream, Column),
    string_length(Word, Length),
    (   Column + Length < Width
    ->  format(" ~w", [Word])
    ;   format("~n~t~*|~w", [Indent, Word])
    ),
    write_filled(Words, Indent, Width).
