% A case as indented text.

:- module(defeasible_explanation, [write_case/1]).

:- use_module(library(apply), [maplist/2]).
:- use_module(library(defeasible/arguments), [argument/3]).
:- use_module(library(defeasible/defeat), [attack/3]).
:- use_module(library(defeasible/phrases)).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/trees), [reasons/2]).
:- use_module(library(defeasible/wording)).
:- use_module(library(defeasible/workspace)).
:- use_module(library(lists), [member/2]).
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
