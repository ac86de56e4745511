% Constraints over the integers. manual/clpfd.md is the guide.

% Its exports come from its parts, so none is autoloaded: they have common names and need operators.
:- module(clpfd, []).

:- reexport(library(clpfd/arithmetic)).
:- reexport(library(clpfd/domains)).
:- reexport(library(clpfd/logic)).
:- reexport(library(clpfd/order)).
:- reexport(library(clpfd/labeling)).
:- reexport(library(clpfd/combinatorial)).
:- reexport(library(clpfd/sequences)).
:- reexport(library(clpfd/scheduling)).
:- reexport(library(clpfd/sets)).

:- use_module(library(clpfd/residue)).

attr_unify_hook(State, Other) :-
    '$fd_unified'(State, Other).

attribute_goals(Variable) -->
    residue(Variable).

% The solver has paused so that the engine can attend to something, which it does at a call.
system:'$fd_continue'(Run, Propagators) :-
    call('$fd_resume', Run, Propagators).
