% The words for a case, in its text and in its picture. An argument has the same title throughout.

:- module(defeasible_phrases,
          [headline/2, notes/2, give_titles/1, title/2, attack_words/3, reason_words/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(defeasible/arguments), [argument/3]).
:- use_module(library(defeasible/derivation), [node/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/wording)).
:- use_module(library(defeasible/workspace)).
:- use_module(library(lists), [member/2]).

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
    maplist(name_text([]), [Higher, Lower], Sides),
    format(string(Words), "has a ~w priority (~w > ~w)", [Height|Sides]).
reason_words(closure(_:Closure), Degree, Words) :-
    format(string(Words), "is ~w preferred by ~q", [Degree, Closure]).
