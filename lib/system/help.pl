% Help at the top level, from the pages of the reference manual.
:- module('$help', [help/0, help/1, apropos/1]).

%!  help is det.
%   Says how to load a program, ask queries and leave.
help :-
    forall(orientation(Block), write_orientation(Block)).

orientation("Cuatro answers queries. End each with a full stop and Enter.").
orientation([ "[family]." - "load family.pl, or with [user]. type clauses in",
              "make." - "load again the files that have changed",
              "member(X, [a, b])." - "ask a query: type ; for more answers, Enter to stop",
              "listing(parent)." - "show the clauses of a predicate",
              "trace." - "step through the next query; notrace. turns that off",
              "help(append/3)." - "explain a predicate, a function or a flag",
              "help(library(lists))." - "list what a library has",
              "apropos(sort)." - "search the manual for a word",
              "halt." - "leave"
            ]).
orientation("Keys:").
orientation([ "Tab" - "complete the name of a predicate or a file",
              "Up, Down" - "go through earlier queries",
              "Ctrl-R" - "search earlier queries",
              "Ctrl-A, Ctrl-E" - "go to the start or the end of the line",
              "Ctrl-C" - "interrupt a query",
              "Ctrl-D" - "leave"
            ]).

write_orientation(Block) :-
    (   is_list(Block)
    ->  nl,
        forall(member(Key-Text, Block), format("  ~w~t~25|~w~n", [Key, Text])),
        nl
    ;   writeln(Block)
    ).

%!  help(+Topic) is det.
%   Shows what the manual says of a predicate, an arithmetic function, a flag or a directive, given
%   as Name, Name/Arity or Name//Arity. For library(Name), lists what the library has.
help(Qualified) :-
    strip_module(Qualified, _, Topic),
    '$with_flags'([iso-false], explain(Topic)).

explain(Topic) :-
    (   var(Topic)
    ->  '$error'(instantiation_error, help/1)
    ;   Topic = library(Name)
    ->  explain_library(Name)
    ;   topic_indicator(Topic, Indicator)
    ->  explain(Topic, Indicator)
    ;   '$error'(type_error(predicate_indicator, Topic), help/1)
    ).

% The arity is that of the predicate, even for a grammar rule, and unbound if any will do.
topic_indicator(Text, Name/_) :-
    ( atom(Text) ; string(Text) ),
    atom_string(Name, Text).
topic_indicator(Name/Arity, Name/Arity) :-
    atom(Name),
    ( var(Arity) ; integer(Arity) ).
topic_indicator(Name//Length, Name/Arity) :-
    atom(Name),
    ( var(Length) ; integer(Length), Arity is Length + 2 ).

explain(Topic, Name/Arity) :-
    findall(Entry, entry_about(Name/Arity, Entry), Entries),
    (   Entries \== []
    ->  separated(write_entry, Entries)
    ;   var(Arity),
        page(_, library(Name), _)
    ->  explain_library(Name)
    ;   suggest(Topic, Name/Arity)
    ).

entry_about(Indicator, Entry) :-
    entry(Entry),
    Entry = entry(_, Headings, _),
    \+ \+ memberchk(heading(_, Indicator, _), Headings).

explain_library(Name) :-
    (   \+ ground(Name)
    ->  '$error'(instantiation_error, help/1)
    ;   format(atom(Path), "~w", [Name]),
        page(_, library(Path), Lines)
    ->  write_library(Path, Lines)
    ;   findall(Other, page(_, library(Other), _), Others),
        atomic_list_concat(Others, ', ', List),
        say("There is no library(~w). The libraries are ~w.", [Name, List])
    ).

suggest(Topic, Name/Arity) :-
    (   defined_by_program(Name/Arity)
    ->  say("~q belongs to the program, not to the manual. Try listing(~q).", [Topic, Name])
    ;   near_names(Name/Arity, Names),
        Names \== []
    ->  atomic_list_concat(Names, ', ', List),
        say("The manual has no entry for ~q. Near names: ~w.", [Topic, List])
    ;   say("The manual has no entry for ~q. Try apropos(~q) to search its text.", [Topic, Name])
    ).

defined_by_program(Name/Arity) :-
    '$source_module'(Module),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, built_in).

% Entries of the same name come first, since only they include functions and flags.
near_names(Name/Arity, Names) :-
    findall(Label, near_name(Name/Arity, Label), Labels),
    list_to_set(Labels, Names).

near_name(Name/_, Label) :-
    entry(entry(_, Headings, _)),
    Heading = heading(_, Name/_, _),
    member(Heading, Headings),
    label(Heading, Label).
near_name(Name/Arity, Label) :-
    ( var(Arity) -> between(0, 5, Arity) ; between(0, 1024, Arity) ),
    '$similar_predicates'(Name/Arity, Similar),
    member(Other/OtherArity, Similar),
    Other \== Name,
    format(string(Label), "~w/~d", [Other, OtherArity]).

%!  apropos(+Word) is det.
%   Prints a line for each predicate, function, flag and library that has Word in its name or its
%   text, whatever the case. Those with Word in their names come first.
apropos(Word) :-
    (   var(Word)
    ->  '$error'(instantiation_error, apropos/1)
    ;   compound(Word)
    ->  '$error'(type_error(atomic, Word), apropos/1)
    ;   '$with_flags'([iso-false], search(Word))
    ).

search(Word) :-
    format(string(Text), "~w", [Word]),
    string_lower(Text, Lower),
    findall(Rank-Hit, hit(Lower, Rank, Hit), Hits),
    keysort(Hits, Sorted),
    (   Sorted == []
    ->  say("Nothing in the manual mentions ~w.", [Word])
    ;   forall(member(_-Hit, Sorted), write_summary(Hit))
    ).

hit(Word, Rank, summary(Label, Origin, Lines)) :-
    subject(Name, Label, Origin, Lines),
    (   mentions(Name, Word)
    ->  Rank = 1
    ;   atomics_to_string(Lines, " ", Marked),
        plain(Marked, Text),
        mentions(Text, Word)
    ->  Rank = 2
    ).

subject(Name, Label, Origin, Lines) :-
    entry(entry(Origin, Headings, Lines)),
    member(Heading, Headings),
    Heading = heading(_, Name/_, _),
    label(Heading, Label).
subject(Name, Label, built_in, Introduction) :-
    page(_, library(Name), Lines),
    format(string(Label), "library(~w)", [Name]),
    body(Lines, Introduction, _).

mentions(Text, Word) :-
    string_lower(Text, Lower),
    once(sub_string(Lower, _, _, _, Word)).

% The pages. An entry is entry(Origin, Headings, Lines), where Origin is `built_in` or
% library(Name). A heading is heading(Kind, Name/Arity, Signature), where Kind is `predicate`,
% `grammar`, or the word in brackets after it: `function`, `flag`, `directive` or `hook`.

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

% Writing.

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
    write_words(Words, 8).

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
    write_words(Words, Indent).

write_words([], _) :-
    nl.
write_words([Word|Words], Indent) :-
    room(Room),
    (   string_length(Word, Length),
        Length < Room
    ->  format(" ~w", [Word])
    ;   format("~n~t~*|~w", [Indent, Word])
    ),
    write_words(Words, Indent).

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
