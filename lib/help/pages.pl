% Reading the pages of the reference manual.
%
% An entry is entry(Origin, Headings, Lines), where Origin is `built_in` or
% library(Name). A heading is heading(Kind, Name/Arity, Signature), where Kind is `predicate`,
% `grammar`, or the word in brackets after it: `function`, `flag`, `directive` or `hook`.
:- module(help_pages, [page/3, entry/1, entry_in/3, body/3, blocks/2, plain/2]).

page(Path, Origin, Lines) :-
    '$embedded'(Path),
    file_directory_name(Path, 'manual/reference'),
    setup_call_cleanup('$open_embedded'(Path, Stream), read_string(Stream, _, Text), close(Stream)),
    split_string(Text, "\n", "", [Title|Lines]),
    (   enclosed("# library(", Inside, ")", Title)
    ->  atom_string(Name, Inside),
        Origin = library(Name)
    ;   Origin = built_in
    ).

entry(entry(Origin, Headings, Body)) :-
    page(_, Origin, Lines),
    entry_in(Lines, Headings, Body).

entry_in([Line|Lines], Headings, Body) :-
    (   headings([Line|Lines], [First|Others], Following)
    ->  body(Following, Text, Rest),
        (   Headings-Body = [First|Others]-Text
        ;   entry_in(Rest, Headings, Body)
        )
    ;   entry_in(Lines, Headings, Body)
    ).

headings(Lines, Headings, Rest) :-
    (   Lines = [Line|Following],
        heading(Line, Heading)
    ->  Headings = [Heading|More],
        headings(Following, More, Rest)
    ;   Headings-Rest = []-Lines
    ).

% The lines before the next heading, without the note on where a page comes from.
body([Line|Lines], Body, Rest) :-
    \+ starts(Line, "#"),
    !,
    ( starts(Line, "> ") -> Body = More ; Body = [Line|More] ),
    body(Lines, More, Rest).
body(Rest, [], Rest).

heading(Line, heading(Kind, Name/Arity, Signature)) :-
    starts(Line, "#### `"),
    split_string(Line, "`", " ", [_, Signature, Note]),
    split_head(Signature, Name, Count, Rest),
    (   enclosed("(", Word, ")", Note)
    ->  atom_string(Kind, Word),
        Arity = Count
    ;   starts(Rest, "//")
    ->  Kind = grammar,
        Arity is Count + 2
    ;   Kind = predicate,
        Arity = Count
    ).

% The marks of modes are not operators, so a signature cannot be read as a term.
split_head(Signature, Name, Count, Rest) :-
    string_chars(Signature, Characters),
    head_name(Characters, Letters, Following),
    atom_chars(Name, Letters),
    (   Following = ['('|Arguments]
    ->  count_arguments(Arguments, 1, 1, Count, Remaining)
    ;   Count-Remaining = 0-Following
    ),
    string_chars(Rest, Remaining).

head_name([First|Characters], Name, Rest) :-
    (   First == ''''
    ->  once(append(Name, [''''|Rest], Characters))
    ;   once(( append(More, Rest, Characters), ends_name(First, Rest) )),
        Name = [First|More]
    ).

ends_name(_, []).
ends_name(_, ['('|_]).
ends_name(_, [' '|_]).
ends_name(First, [/|_]) :-
    char_type(First, alpha).

count_arguments(Rest, 0, Count, Count, Rest) :-
    !.
count_arguments([Character|Characters], Depth0, Count0, Count, Rest) :-
    (   memberchk(Character-Change, ['('-1, '['-1, ')'-(-1), ']'-(-1)])
    ->  Depth is Depth0 + Change
    ;   Depth = Depth0
    ),
    ( Character-Depth == (',')-1 -> Count1 is Count0 + 1 ; Count1 = Count0 ),
    count_arguments(Characters, Depth, Count1, Count, Rest).

starts(Text, Start) :-
    sub_string(Text, 0, _, _, Start).

enclosed(Open, Inside, Close, Text) :-
    string_concat(Open, Rest, Text),
    string_concat(Inside, Close, Rest).

% Markdown as blocks: paragraph(Text), code(Lines), and table(Rows) of Key-Text.

blocks([], []).
blocks([Line|Lines], Blocks) :-
    line_kind(Line, Kind),
    (   Kind == blank
    ->  blocks(Lines, Blocks)
    ;   same_kind(Lines, Kind, Others, Rest),
        block(Kind, [Line|Others], Block),
        Blocks = [Block|More],
        blocks(Rest, More)
    ).

line_kind(Line, Kind) :-
    (   Line == ""
    ->  Kind = blank
    ;   starts(Line, "    ")
    ->  Kind = code
    ;   starts(Line, "|")
    ->  Kind = row
    ;   Kind = text
    ).

same_kind([Line|Lines], Kind, [Line|Others], Rest) :-
    line_kind(Line, Kind),
    !,
    same_kind(Lines, Kind, Others, Rest).
same_kind(Rest, _, [], Rest).

block(text, Lines, paragraph(Text)) :-
    atomics_to_string(Lines, " ", Marked),
    plain(Marked, Text).
block(code, Lines, code(Lines)).
block(row, [Titles, _Rule|Lines], table(Rows)) :-
    maplist(row, [Titles|Lines], Rows).

row(Line, Key-Text) :-
    enclosed("| ", Inside, " |", Line),
    atomic_list_concat([First|Others], ' | ', Inside),
    atomic_list_concat(Others, '; ', Second),
    maplist(cell, [First, Second], [Key, Text]).

cell(Marked, Text) :-
    atomic_list_concat(Parts, '\\|', Marked),
    atomic_list_concat(Parts, '|', Unescaped),
    plain(Unescaped, Text).

plain(Marked, Text) :-
    split_string(Marked, "`", "", Parts),
    atomics_to_string(Parts, Text).
