% Forced bindings. Each call whose value is known, and then each group of constraints that share
% variables, gets a short search. If that ends, what all its solutions agree on is forced.

:- module(equational_forcing, [with_forced_bindings/4, connected/4]).

:- use_module(library(apply), [maplist/3, maplist/4, partition/4]).
:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(equational/narrowing), [root/3, search/4]).
:- use_module(library(equational/run)).
:- use_module(library(equational/settings), [settings/3]).
:- use_module(library(equational/simplify), [simplify/4]).
:- use_module(library(lists), [append/2, member/2]).

%!  with_forced_bindings(+Run, +Variables, +Atoms0, -Atoms) is det.
with_forced_bindings(Run, Variables, Atoms0, Atoms) :-
    (   Atoms0 \== [],
        Variables \== []
    ->  run_theory(Run, Theory),
        run_settings(Run, Settings),
        settings([], eq_solve/3, Usual),
        new_run(Theory, Usual, none, Trial),
        term_variables(Variables, Shown),
        maplist(force_call(Trial, Shown), Atoms0, Singly),
        rejoined(Theory, Settings, Variables, Singly, Atoms1),
        groups(Atoms1, Groups),
        maplist(force_group(Trial), Groups, Jointly),
        rejoined(Theory, Settings, Variables, Jointly, Atoms),
        skip_calls(Run)
    ;   Atoms = Atoms0
    ).

rejoined(Theory, Settings, Wanted, Parts, Atoms) :-
    append(Parts, All),
    within_calls(simplify(Theory, Wanted, All, Simplified), all, Settings, Ended),
    ( Ended == true -> Atoms = Simplified ; Atoms = All ).

groups([], []).
groups([Atom|Atoms], [[Atom|Linked]|Groups]) :-
    connected(Atom, Atoms, Linked, Others),
    groups(Others, Groups).

%!  connected(+Term, +Atoms, -Linked, -Others) is det.
%   Linked are the atoms that Term reaches through shared variables.
connected(Term, Atoms, Linked, Others) :-
    term_variables(Term, Variables),
    partition(mentions(Variables), Atoms, Near, Far),
    term_variables(Variables-Near, Reached),
    (   ( Far == [] ; Reached == Variables )
    ->  Linked-Others = Near-Far
    ;   connected(Reached, Atoms, Linked, Others)
    ).

mentions(Variables, Atom) :-
    term_variables(Atom, Own),
    member(Variable, Own),
    is_among(Variables, Variable),
    !.

force_call(Run, Shown, Atom, Atoms) :-
    (   Atom = call(_, Value),
        nonvar(Value),
        mentions(Shown, Atom)
    ->  force(Run, [Atom], Atoms)
    ;   Atoms = [Atom]
    ).

force_group(Run, Group, Atoms) :-
    ( Group = [_, _|_] -> force(Run, Group, Atoms) ; Atoms = Group ).

force(Run, Atoms0, Atoms) :-
    term_variables(Atoms0, Variables),
    root(Variables, Atoms0, Frontier),
    renew(Run),
    spent(Run, Start),
    Stop is Start + 25_000,
    (   agreement(Frontier, Run, Stop, none, Agreement)
    ->  adopt(Agreement, Variables, Atoms0, Atoms)
    ;   Atoms = Atoms0
    ).

% The agreement so far is `none`, only(Bindings, Atoms), or common(Values), which has a variable
% wherever two solutions differ. Fails if nothing is agreed or the search does not end.
agreement(Frontier, Run, Stop, Agreement0, Agreement) :-
    spent(Run, Spent),
    Steps is Stop - Spent,
    search(Frontier, task(Run, witness, []), Steps, Outcome),
    (   Outcome = found(node(Bindings, Atoms, _, _), Rest)
    ->  agree(Agreement0, only(Bindings, Atoms), Agreement1),
        agreement(Rest, Run, Stop, Agreement1, Agreement)
    ;   Outcome == exhausted,
        Agreement = Agreement0
    ).

agree(Agreement0, Solution, Agreement) :-
    (   ( Agreement0 == none ; Agreement0 =@= Solution )
    ->  Agreement = Solution
    ;   arg(1, Agreement0, Before),
        arg(1, Solution, Bindings),
        maplist(common_value, Before, Bindings, Values),
        once(( member(Value, Values), nonvar(Value) )),
        Agreement = common(Values)
    ).

common_value(A, B, Value) :-
    ( A == B -> Value = A ; true ).

adopt(only(Bindings, Atoms), Bindings, _, Atoms).
adopt(common(Values), Values, Atoms, Atoms).
