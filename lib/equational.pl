% Horn clauses whose constraints are equations, solved modulo conditional rewrite rules.
%
% A theory is all the `.eq` files that a module has consulted. Goals use the theory of the module
% that calls them, or that of `user` if it has none.

:- module(equational,
          [ eq_solve/1, eq_solve/2, eq_solve/3, eq_narrow/1, eq_normal_form/2, eq_normal_form/3,
            eq_narrowing_steps/1, op(200, fy, ~), op(1150, fx, function)
          ]).

:- use_module(library(equational/answers), [answer/4]).
:- use_module(library(equational/loading), [expand_source/2]).
:- use_module(library(equational/messages), []).
:- use_module(library(equational/narrowing), [narrowing_steps/1]).
:- use_module(library(equational/run), [normal_form/4]).
:- use_module(library(equational/settings), [settings/3]).
:- use_module(library(equational/theory), [theory_of/3]).

:- meta_predicate
    eq_solve(:), eq_solve(:, -), eq_solve(:, -, +), eq_narrow(:), eq_normal_form(:, -),
    eq_normal_form(:, -, +).

%!  eq_solve(:Goal) is nondet.
%   Gives each answer of Goal once, with its variables bound to normal forms and no constraint left.
eq_solve(Qualified) :-
    prepare(Qualified, [narrow(true)], eq_solve/1, Theory, Goal, Settings),
    answer(Theory, Goal, Settings, _).

%!  eq_solve(:Goal, -Constraints) is nondet.
%   Makes the bindings that each proof of Goal forces, and lists the satisfiable rest of its
%   constraints.
eq_solve(Qualified, Constraints) :-
    prepare(Qualified, [], eq_solve/2, Theory, Goal, Settings),
    answer(Theory, Goal, Settings, Constraints).

%!  eq_solve(:Goal, -Constraints, +Options) is nondet.
%   Like eq_solve/2, with the options solver(`heuristic`, `incremental` or `scratch`), search(`fair`
%   or `depth`), steps(Limit), trace(Boolean) and narrow(Boolean), which answers as eq_solve/1 does.
eq_solve(Qualified, Constraints, Options) :-
    prepare(Qualified, Options, eq_solve/3, Theory, Goal, Settings),
    answer(Theory, Goal, Settings, Constraints).

%!  eq_narrow(:Equations) is nondet.
%   Gives each unifier, modulo the rules, of an equation or of a conjunction or list of them, by a
%   fair search.
eq_narrow(Qualified) :-
    prepare(Qualified, [narrow(true)], eq_narrow/1, Theory, Equations, Settings),
    answer(Theory, {Equations}, Settings, _).

%!  eq_normal_form(:Term, -Normal) is det.
%!  eq_normal_form(:Term, -Normal, +Options) is det.
%   Normal is what the rules rewrite Term to, without binding its variables. The option that
%   counts here is steps(Limit).
eq_normal_form(Qualified, Normal) :-
    prepare(Qualified, [], eq_normal_form/2, Theory, Term, Settings),
    normal_form(Theory, Term, Settings, Normal).

eq_normal_form(Qualified, Normal, Options) :-
    prepare(Qualified, Options, eq_normal_form/3, Theory, Term, Settings),
    normal_form(Theory, Term, Settings, Normal).

%!  eq_narrowing_steps(-Count) is det.
%   Count is the number of narrowing steps made so far, by all goals.
eq_narrowing_steps(Count) :-
    narrowing_steps(Count).

prepare(Qualified, Options, Caller, Theory, Term, Settings) :-
    settings(Options, Caller, Settings),
    theory_of(Qualified, Theory, Term).
