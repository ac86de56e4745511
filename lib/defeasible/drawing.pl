% A case as a picture for Graphviz.

:- module(defeasible_drawing, [draw_case/2]).

:- use_module(library(apply), [maplist/2]).
:- use_module(library(common/dot), [edge/5, node/4, write_graph/4]).
:- use_module(library(defeasible/phrases)).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/trees), [reasons/2]).
:- use_module(library(defeasible/wording)).
:- use_module(library(defeasible/workspace)).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(solution_sequences), [limit/2]).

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
