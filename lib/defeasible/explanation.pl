% Showing a case, as indented text or as a picture. An argument has the same name throughout.

:- module(defeasible_explanation, [write_case/1, draw_case/2]).

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(defeasible/arguments), [argument/3]).
:- use_module(library(defeasible/defeat), [attack/3]).
:- use_module(library(defeasible/derivation), [node/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/trees), [reasons/2]).
:- use_module(library(defeasible/wording)).
:- use_module(library(defeasible/workspace)).
:- use_module(library(common/dot), [edge/5, node/4, write_graph/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(solution_sequences), [limit/2]).

%!  write_case(+Case) is det.
write_case(Case) :-
    Case = case(_, _, Trees, _),
    maplist(give_titles, Trees),
    headline(Case, Headline),
    format("~w~n", [Headline]),
    forall(member(Tree, Trees), ( nl, write_tree(Tree, none, 0) )),
    notes(Case, Notes),
    ( Notes == [] -> true ; nl ),
    forall(member(Note, Notes), line(0, "~w", [Note])).

% Repeated trees are only looked for near the top, so a deep one costs no more than its text.
write_tree(tree(Argument, Mark, Branches), Parent, Indent) :-
    title(Argument, Title),
    Inner is min(Indent + 4, 160),
    (   (   Branches == again
        ;   Indent =< 8,
            \+ first_time(written(Argument, Branches))
        )
    ->  line(Indent, "~w is ~w, as above.", [Title, Mark])
    ;   line(Indent, "~w is ~w.", [Title, Mark]),
        (   first_time(written(Argument))
        ->  write_reasons(Argument, Inner),
            forall(overridden(Argument, Parent, Text), line(Inner, "~w", [Text]))
        ;   true
        ),
        ( Branches == paired -> line(Inner, "Each attack on it can be answered.", []) ; true ),
        forall(member(Move-Branch, Branches), write_branch(Argument, Move, Branch, Inner))
    ).

write_branch(Argument, Move, Branch, Indent) :-
    Move = move(Defeater, Kind, Attack),
    attack_words(Attack, Defeater, Words),
    (   Attack == own,
        \+ argument(Defeater, _, [])
    ->  line(Indent, "It ~w.", [Words])
    ;   line(Indent, "A ~w defeater ~w:", [Kind, Words]),
        write_tree(Branch, Argument, Indent)
    ).

write_reasons(Argument, Indent) :-
    reasons(Argument, Reasons),
    forall(member(Clause-Place, Reasons),
           (   clause_text(Clause, Text),
               place_text(Place, Where),
               line(Indent, "~w.  % ~w", [Text, Where])
           )).

line(Indent, Format, Arguments) :-
    format("~*c~@~n", [Indent, 0'\s, format(Format, Arguments)]).

% Attackers that are too weak to be defeaters are in no tree, but they are why an argument won.
overridden(Argument, Parent, Text) :-
    limit(8, ( limit(100, attack(Argument, Attacker, Attack)), Attack = at(_, worse(Reason)) )),
    Attacker \== Parent,
    title(Attacker, Title),
    reason_words(Reason, "less", Words),
    format(string(Text), "It overrides ~w, which ~w.", [Title, Words]).

%!  draw_case(+Case, +File) is det.
draw_case(Case, File) :-
    Case = case(_, _, Trees, _),
    maplist(give_titles, Trees),
    headline(Case, Headline),
    notes(Case, Notes),
    findall(small(Note), member(Note, Notes), Lines),
    write_graph(File, [bold(Headline)|Lines], [nodesep=0.4], draw_trees(Trees)).

draw_trees(Trees, Stream) :-
    forall(member(Tree, Trees), draw_tree(Stream, Tree, _)).

draw_tree(Stream, tree(Argument, Mark, Branches), Box) :-
    new_number(Box),
    title(Argument, Title),
    rule_lines(Argument, Rules),
    ( remark(Branches, Remark) -> true ; Remark = "" ),
    format(string(Status), "~w~w", [Mark, Remark]),
    append([[bold(Title)], Rules, [small(Status)]], Label),
    colour(Mark, Colour),
    node(Stream, Box, Label, [shape=box, style='rounded,filled', fillcolor=Colour]),
    forall(member(Move-Branch, Branches), draw_branch(Stream, Box, Move, Branch)).

draw_branch(Stream, Box, move(Defeater, Kind, Attack), Branch) :-
    draw_tree(Stream, Branch, Below),
    attack_words(Attack, Defeater, Words),
    ( Kind == proper -> Style = solid ; Style = dashed ),
    edge(Stream, Box, Below, [plain(Kind), small(Words)], [dir=back, style=Style]).

remark(again, ", as elsewhere").
remark(paired, ": each attack on it can be answered").

colour(undefeated, '#d9efd3').
colour(defeated, '#f8d7d4').

rule_lines(Argument, Lines) :-
    reasons(Argument, Reasons),
    findall(plain(Text),
            ( limit(11, member(Clause-_, Reasons)), clause_text(Clause, Text) ),
            Shown),
    length(Reasons, Count),
    (   Count > 11
    ->  Hidden is Count - 11,
        format(string(More), "and ~D more", [Hidden]),
        append(Shown, [small(More)], Lines)
    ;   Lines = Shown
    ).

% The words that both forms use.

headline(case(Literal, Answer, _, _), Headline) :-
    clause_text(Literal, Text),
    format(string(Headline), "~w: ~w", [Text, Answer]).

notes(case(Literal, Answer, _, Notes), Texts) :-
    (   Answer == unknown
    ->  signed(Literal, _, Atom),
        functor(Atom, Name, Arity),
        format(string(Text), "The program never names ~q.", [Name/Arity]),
        Texts = [Text]
    ;   maplist(note_text, Notes, Texts)
    ).

note_text(pruned, "The trees are large, so only the defeaters that decide them are shown.") :-
    !.
note_text(Note, Text) :-
    Note =.. [Name, Literal],
    note_format(Name, Format),
    clause_text(Literal, Written),
    format(string(Text), Format, [Written]).

note_format(underivable, "Nothing derives ~w.").
note_format(contradictory, "Every derivation of ~w is contradictory, given the strict part.").
note_format(more, "There are more arguments for ~w.").

give_titles(tree(Argument, _, Branches)) :-
    title(Argument, _),
    forall(member(_-Tree, Branches), give_titles(Tree)).

title(Argument, Title) :-
    memo(title(Argument), Title, new_title(Argument, Title)).

new_title(Argument, Title) :-
    ( recall(titles, Last) -> forget(titles) ; Last = 0 ),
    Number is Last + 1,
    remember(titles, Number),
    conclusion_text(Argument, Text),
    format(string(Title), "A~d for ~w", [Number, Text]).

conclusion_text(Argument, Text) :-
    argument(Argument, Node, _),
    node_text(Node, Text).

node_text(Node, Text) :-
    node(Node, Literal),
    clause_text(Literal, Text).

attack_words(at(Point, Ranking), _, Words) :-
    !,
    node_text(Point, Text),
    (   Ranking = better(Reason)
    ->  reason_words(Reason, "more", Why)
    ;   Why = "is neither better nor worse"
    ),
    format(string(Words), "contradicts ~w and ~w", [Text, Why]).
attack_words(Attack, Defeater, Words) :-
    conclusion_text(Defeater, Text),
    (   Attack == own,
        \+ argument(Defeater, _, [])
    ->  format(string(Words), "assumes not ~w, but derives ~w itself", [Text, Text])
    ;   format(string(Words), "denies the assumption not ~w", [Text])
    ).

reason_words(specificity, Degree, Words) :-
    format(string(Words), "is ~w specific", [Degree]).
reason_words(strictness, Degree, Words) :-
    format(string(Words), "is ~w strict", [Degree]).
reason_words(Higher > Lower, Degree, Words) :-
    ( Degree == "more" -> Height = higher ; Height = lower ),
    format(string(Words), "has a ~w priority (~q > ~q)", [Height, Higher, Lower]).
reason_words(closure(_:Closure), Degree, Words) :-
    format(string(Words), "is ~w preferred by ~q", [Degree, Closure]).
