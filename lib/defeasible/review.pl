% Warning of priorities that have no effect. A later clause, file or goal may still give them one,
% so this waits until the program seems complete: at the latest, for a query or for the end.

:- module(defeasible_review, [note_priority/2, note_change/0, review_priorities/0]).

:- use_module(library(defeasible/derivation), []).
:- use_module(library(defeasible/preference), [criteria/1]).
:- use_module(library(defeasible/priorities), [is_circular/2, named_rule/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(lists), [member/2]).

:- dynamic
    unreviewed/2,       % Higher, Lower; both are unbound if all priorities are
    warned/2,           % the hash of a priority, Priority-Flaw
    is_reviewed_at_halt/0.

%!  note_priority(+Higher, +Lower) is det.
%   This one is about to be added.
note_priority(Higher, Lower) :-
    variant_hash(Higher > Lower, Hash),
    retractall(warned(Hash, (Higher > Lower)-_)),
    assertz(unreviewed(Higher, Lower)),
    (   is_reviewed_at_halt
    ->  true
    ;   assertz(is_reviewed_at_halt),
        at_halt(defeasible_review:review_priorities)
    ).

%!  note_change is det.
%   Any priority may have lost its effect.
note_change :-
    retractall(unreviewed(_, _)),
    assertz(unreviewed(_, _)).

%!  review_priorities is det.
review_priorities :-
    forall(( retract(unreviewed(Higher, Lower)),
             clause(defeasible_derivation:priority(Higher, Lower, _), true, Reference),
             clause(defeasible_derivation:priority(High, Low, Source), true, Reference),
             flaw(High, Low, Flaw)
           ),
           warn(High, Low, Source, Flaw)).

flaw(Higher, Lower, Flaw) :-
    (   member(Name, [Higher, Lower]),
        name_flaw(Name, Found)
    *-> Flaw = Found
    ;   ( is_rule(Higher) ; is_rule(Lower) ),
        is_circular(Higher, Lower)
    ->  Flaw = circular
    ;   criteria(Criteria),
        \+ memberchk(priorities, Criteria),
        Flaw = unconsulted(Criteria)
    ).

name_flaw(Name, Flaw) :-
    \+ ( named_rule(Name, Rule), can_be_defeated(Rule) ),
    \+ is_level(Name),
    (   \+ \+ named_rule(Name, _)
    ->  Flaw = strict(Name)
    ;   is_rule(Name)
    ->  Flaw = no_rule(Name)
    ;   Flaw = no_label(Name)
    ).

can_be_defeated((_ -< _)).
can_be_defeated((_ <- Body)) :-
    parse_body(Body, Parts),
    ( memberchk(not(_), Parts) ; memberchk(call(_), Parts) ).

% A label of no rule still passes an order on, if it stands between others.
is_level(Name) :-
    \+ is_rule(Name),
    defeasible_derivation:priority(_, Name, _),
    defeasible_derivation:priority(Name, _, _).

warn(Higher, Lower, source(Names, Place), Flaw) :-
    variant_hash(Higher > Lower, Hash),
    (   warned(Hash, Warning),
        Warning =@= (Higher > Lower)-Flaw
    ->  true
    ;   assertz(warned(Hash, (Higher > Lower)-Flaw)),
        ( Place = source(_, _, _, _) -> Where = Place ; Where = [] ),
        '$report'(warning, delp_idle_priority(Higher > Lower, Names, Flaw), Where)
    ).
