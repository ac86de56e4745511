% Writing entries of the reference manual for a terminal.
:- module(help_layout,
          [say/2, separated/2, write_entry/1, write_library/2, write_summary/1, label/2]).

:- use_module(library(common/filling), [write_filled/3]).
:- use_module(library(help/pages)).

:- meta_predicate separated(1, +).

width(80).

say(Format, Arguments) :-
    format(string(Text), Format, Arguments),
    write_wrapped(Text, 0).

separated(_, []).
separated(Writer, [First|Others]) :-
    call(Writer, First),
    forall(member(Other, Others), ( nl, call(Writer, Other) )).

write_entry(entry(Origin, Headings, Lines)) :-
    forall(member(heading(_, _, Signature), Headings), write_signature(Signature)),
    Headings = [heading(Kind, _, _)|_],
    provenance(Origin, Kind, Provenance),
    format("    ~w~n~n", [Provenance]),
    blocks(Lines, Blocks),
    separated(write_block, Blocks).

write_signature(Signature) :-
    split_string(Signature, " ", "", [First|Words]),
    format("~N~w", [First]),
    fill(Words, 8).

provenance(library(Name), _, Text) :-
    format(string(Text), "From library(~w).", [Name]).
provenance(built_in, Kind, Text) :-
    (   memberchk(Kind-Words, [ function-"An arithmetic function.", flag-"A flag.",
                                directive-"A directive.", hook-"A hook that a program may define."
                              ])
    ->  Text = Words
    ;   Text = "Built in."
    ).

write_library(Name, Lines) :-
    format("library(~w)~n~n", [Name]),
    body(Lines, Introduction, _),
    blocks(Introduction, Blocks),
    separated(write_block, Blocks),
    findall(summary(Label, built_in, Body),
            (   entry_in(Lines, Headings, Body),
                member(Heading, Headings),
                label(Heading, Label)
            ),
            Summaries),
    ( Summaries == [] -> true ; nl ),
    maplist(write_summary, Summaries).

write_block(paragraph(Text)) :-
    write_wrapped(Text, 4).
write_block(code(Lines)) :-
    forall(member(Line, Lines), write_code(Line)).
write_block(table(Rows)) :-
    aggregate_all(max(Length), ( member(Key-_, Rows), short_key(Key, Length) ), Longest),
    Column is Longest + 6,
    forall(member(Row, Rows), write_row(Row, Column)).

% A line that is too long goes on below its last column.
write_code(Line) :-
    aggregate_all(max(Gap + 2), sub_string(Line, Gap, _, _, "  "), Column),
    sub_string(Line, 0, Column, _, Start),
    sub_string(Line, Column, _, 0, Text),
    write(Start),
    write_wrapped(Text, Column).

short_key(Key, Length) :-
    string_length(Key, Length),
    Length =< 24.

write_row(Key-Text, Column) :-
    format("    ~w", [Key]),
    ( short_key(Key, _) -> true ; nl ),
    write_wrapped(Text, Column).

% Fills lines from the column Indent, which the present line must not have passed.
write_wrapped(Text, Indent) :-
    split_string(Text, " ", " ", [First|Words]),
    format("~t~*|~w", [Indent, First]),
    fill(Words, Indent).

fill(Words, Indent) :-
    width(Width),
    write_filled(Words, Indent, Width).

room(Room) :-
    current_output(Stream),
    line_position(Stream, Column),
    width(Width),
    Room is Width - Column.

label(heading(Kind, Name/Arity, _), Label) :-
    (   Kind == predicate
    ->  format(string(Label), "~w/~d", [Name, Arity])
    ;   Kind == grammar
    ->  Length is Arity - 2,
        format(string(Label), "~w//~d", [Name, Length])
    ;   Kind == flag
    ->  format(string(Label), "~w (flag)", [Name])
    ;   format(string(Label), "~w/~d (~w)", [Name, Arity, Kind])
    ).

% One line, with as much of the first sentence as there is room for.
write_summary(summary(Label, Origin, Lines)) :-
    format("~N~w", [Label]),
    ( Origin = library(Name) -> format(" (~w)", [Name]) ; true ),
    format(" ~t~28|"),
    (   blocks(Lines, [paragraph(Text)|_])
    ->  first_sentence(Text, Sentence),
        room(Room),
        shortened(Sentence, Room, Short),
        write(Short)
    ;   true
    ),
    nl.

first_sentence(Text, Sentence) :-
    (   sub_string(Text, Before, _, _, ". "),
        Length is Before + 1,
        sub_string(Text, 0, Length, _, Sentence),
        \+ sub_string(Sentence, _, _, 0, "..")
    ->  true
    ;   Sentence = Text
    ).

shortened(Text, Room, Short) :-
    (   string_length(Text, Length),
        Length =< Room
    ->  Short = Text
    ;   aggregate_all(max(Gap), ( sub_string(Text, Gap, _, _, " "), Gap + 4 =< Room ), End)
    ->  sub_string(Text, 0, End, _, Start),
        string_concat(Start, " ...", Short)
    ;   Short = "..."
    ).
