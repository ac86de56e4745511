% From a goal as the user wrote it to its answers. The search works on a copy of the goal, in which
% numerals have the theory's form and variables have no attributes.

:- module(equational_answers, [answer/4]).

:- use_module(library(apply), [exclude/3, include/3]).
:- use_module(library(equational/difference), [has_free_side/4]).
:- use_module(library(equational/display), [nested/3]).
:- use_module(library(equational/flat), [body_tests/4, flat_body/3]).
:- use_module(library(equational/forcing), [connected/4, with_forced_bindings/4]).
:- use_module(library(equational/memory), [with_memory/2]).
:- use_module(library(equational/numerals), [internal_form/3]).
:- use_module(library(equational/run)).
:- use_module(library(equational/search), [proof/4]).
:- use_module(library(equational/settings), [check_acyclic/2, settings_error/2]).
:- use_module(library(equational/trace), [new_trace/4, note/2]).
:- use_module(library(lists), [member/2]).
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
    with_memory(Theory,
                (   call_cleanup(proof(Run, Variables, Body, Atoms), Last = true),
                    written_answer(Run, Variables, Atoms, Values, Rest)
                )),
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
    internal_form(Numerals, Goal, Expanded),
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
