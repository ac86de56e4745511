% From a goal as the user wrote it to its answers. The search works on a copy of the goal, in which
% numerals are spelled out and variables have no attributes.

:- module(equational_answers, [answer/4]).

:- use_module(library(apply), [exclude/3, include/3, maplist/3, maplist/4, partition/4]).
:- use_module(library(equational/difference), [has_free_side/4, is_among/2]).
:- use_module(library(equational/display), [nested/3]).
:- use_module(library(equational/flat), [body_tests/4, flat_body/3]).
:- use_module(library(equational/narrowing), [root/3, search/4]).
:- use_module(library(equational/search), [proof/4]).
:- use_module(library(equational/run)).
:- use_module(library(equational/simplify), [simplify/3]).
:- use_module(library(equational/syntax), [with_successors/3]).
:- use_module(library(equational/trace), [new_trace/4, note/2]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(nb_set), [add_nb_set/3, empty_nb_set/1]).

%!  answer(+Theory, +Goal, +Settings, -Constraints) is nondet.
answer(Theory, Goal, Settings, Constraints) :-
    check_acyclic(Settings, Goal),
    term_variables(Goal, Originals),
    copy_term_nat(Originals-Goal, Variables-Copy),
    compiled_goal(Theory, Settings, Copy, Body),
    new_trace(Settings, Originals, Variables, Trace),
    empty_nb_set(Seen),
    new_run(Theory, Settings, Trace, Run),
    call_cleanup(proof(Run, Variables, Body, Atoms), Last = true),
    written_answer(Run, Variables, Atoms, Values, Rest),
    add_nb_set(Values-Rest, Seen, true),
    note(Run, answer),
    (   ( Last == true ; covers_all(Values, Rest) )
    ->  !
    ;   ( true ; renew(Run), fail )
    ),
    Originals-Constraints = Values-Rest.

covers_all(Values, []) :-
    term_variables(Values, Variables),
    Variables == Values.

compiled_goal(Theory, Settings, Goal, Body) :-
    Theory:numerals(Numerals),
    catch(check_query(Theory, Goal), error(Formal, _), settings_error(Settings, Formal)),
    with_successors(Numerals, Goal, Expanded),
    flat_body(Theory, Expanded, Body).

check_query(Theory, Goal) :-
    (   subsumes_term({_}, Goal),
        arg(1, Goal, Inside),
        var(Inside)
    ->  throw(error(instantiation_error, _))
    ;   body_tests(Theory, Goal, Literals, []),
        member(test(Term, _), Literals),
        \+ Theory:function(Term)
    ->  functor(Term, Name, Arity),
        throw(error(existence_error(function, Name/Arity), _))
    ;   true
    ).

written_answer(Run, Variables, Atoms0, Values, Constraints) :-
    run_theory(Run, Theory),
    run_settings(Run, Settings),
    with_forced_bindings(Run, Variables, Atoms0, Atoms1),
    term_variables(Variables, Shown),
    relevant(Theory, Shown, Atoms1, Atoms),
    nested(Shown, Atoms, Nested),
    normal_form(Theory, Variables, Settings, Values),
    Theory:contract(Nested, Constraints),
    spend_calls(Run).

% The store is satisfiable, so what does not bear on the variables of the goal says nothing.
relevant(Theory, Shown, Atoms0, Atoms) :-
    include(is_call, Atoms0, Calls),
    term_variables(Shown-Calls, Taken),
    exclude(can_be_met(Theory, Taken), Atoms0, Atoms1),
    connected(Shown, Atoms1, Atoms, _).

is_call(call(_, _)).

can_be_met(Theory, Taken, differ(A, B)) :-
    has_free_side(Theory, A, B, Taken).

% Linked are the atoms that Term reaches through shared variables.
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

% Forced bindings. Each call whose value is known, and then each group of constraints that share
% variables, gets a short search. If that ends, what all its solutions agree on is forced.

with_forced_bindings(Run, Variables, Atoms0, Atoms) :-
    (   Atoms0 \== [],
        Variables \== []
    ->  run_theory(Run, Theory),
        run_settings(Run, Settings),
        settings([], eq_solve/3, Usual),
        new_run(Theory, Usual, none, Trial),
        term_variables(Variables, Shown),
        maplist(force_call(Trial, Shown), Atoms0, Singly),
        rejoined(Theory, Settings, Singly, Atoms1),
        groups(Atoms1, Groups),
        maplist(force_group(Trial), Groups, Jointly),
        rejoined(Theory, Settings, Jointly, Atoms),
        skip_calls(Run)
    ;   Atoms = Atoms0
    ).

rejoined(Theory, Settings, Parts, Atoms) :-
    append(Parts, All),
    within_calls(simplify(Theory, All, Simplified), all, Settings, Ended),
    ( Ended == true -> Atoms = Simplified ; Atoms = All ).

groups([], []).
groups([Atom|Atoms], [[Atom|Linked]|Groups]) :-
    connected(Atom, Atoms, Linked, Others),
    groups(Others, Groups).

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
