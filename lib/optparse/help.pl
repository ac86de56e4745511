% The table that opt_help/2 gives: long flags, short flags, type and default, and help.

:- module(optparse_help, [help_text/2]).

:- use_module(library(apply), [convlist/3, foldl/4, maplist/2, maplist/3]).

help_text(Options, Text) :-
    convlist(row, Options, Rows),
    foldl(widen, Rows, widths(0, 0, 0), Widths),
    with_output_to(atom(Written), maplist(write_row(Widths), Rows)),
    Text = Written.

row(option(_, Short, Long, Type, Default, Meta, Help), row(LongFlags, ShortFlags, Value, Help)) :-
    Short-Long \== []-[],
    maplist(atom_concat(--), Long, LongFlags),
    maplist(atom_concat(-), Short, Dashed),
    atomic_list_concat(Dashed, ',', ShortFlags),
    ( var(Default) -> Shown = '_' ; Shown = Default ),
    ( Meta == '' -> Colon = '' ; Colon = (:) ),
    format(atom(Value), "~w~w~w=~w", [Meta, Colon, Type, Shown]).

widen(row(LongFlags, ShortFlags, Value, _), widths(Long0, Short0, Value0), Widths) :-
    Widths = widths(Long, Short, ValueWidth),
    foldl(wider, LongFlags, Long0, Long),
    wider(ShortFlags, Short0, Short),
    wider(Value, Value0, ValueWidth).

wider(Text, Width0, Width) :-
    atom_length(Text, Length),
    Width is max(Width0, Length).

write_row(widths(Long, Short, Width), row(LongFlags, ShortFlags, Value, Help)) :-
    atomic_list_concat(LongFlags, ' ', AllFlags),
    filled(AllFlags, Long, FlagLines),
    write_flags(FlagLines),
    ShortColumn is Long + 2,
    ValueColumn is ShortColumn + Short + 2,
    HelpColumn is ValueColumn + Width + 2,
    format(" ~t~*|~w~t~*|~w~t~*|", [ShortColumn, ShortFlags, ValueColumn, Value, HelpColumn]),
    Indent is HelpColumn + 2,
    (   is_list(Help)
    ->  Lines = Help
    ;   Room is max(40, 80 - Indent),
        filled(Help, Room, Lines)
    ),
    format(atom(Break), "~n~*c", [Indent, 0'\s]),
    atomic_list_concat(Lines, Break, Text),
    writeln(Text).

write_flags([Line|Lines]) :-
    split_string(Line, " ", "", Flags),
    atomic_list_concat(Flags, ', ', Text),
    write(Text),
    ( Lines == [] -> true ; writeln(','), write_flags(Lines) ).

% A word that is longer than Room has a line to itself.
filled(Text, Room, Lines) :-
    split_string(Text, " ", "", [First|Words]),
    filled(Words, First, Room, Lines).

filled([], Line, _, [Line]).
filled([Word|Words], Line, Room, Lines) :-
    atomics_to_string([Line, ' ', Word], Longer),
    string_length(Longer, Length),
    (   Length =< Room
    ->  filled(Words, Longer, Room, Lines)
    ;   Lines = [Line|Later],
        filled(Words, Word, Room, Later)
    ).
