% Help at the top level, from the pages of the reference manual.
:- module('$help', [help/0, help/1, apropos/1]).

:- use_module(library(help/layout)).
:- use_module(library(help/pages)).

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
    once(explain(Topic)).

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
    ;   search(Word)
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
