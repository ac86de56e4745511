% One step of resolution.

:- module(equational_unfolding, [unfold/4]).

:- use_module(library(equational/numerals), [unify/3]).
:- use_module(library(equational/run)).
:- use_module(library(equational/settings), [settings_error/2]).
:- use_module(library(equational/trace), [note/2]).

%!  unfold(+Step, +Run, ?Choice, -Body) is nondet.
%   Choice is the number of the clause or the branch; these are in order.
unfold(either(First, Second), _, Choice, Body) :-
    ( Choice-Body = 1-First ; Choice-Body = 2-Second ).
unfold(prove(Goal), Run, Choice, Body) :-
    run_theory(Run, Theory),
    (   Theory:relation(Goal)
    ->  note(Run, goal(Goal)),
        Theory:resolve(Goal, Choice, Pairs, Body),
        unify_pairs(Pairs, Theory, Run)
    ;   functor(Goal, Name, Arity),
        run_settings(Run, Settings),
        settings_error(Settings, existence_error(relation, Name/Arity))
    ).

unify_pairs([], _, _).
unify_pairs([A-B|Pairs], Theory, Run) :-
    ( ( compound(A) ; compound(B) ) -> weigh(Run, A-B) ; true ),
    unify(Theory, A, B),
    unify_pairs(Pairs, Theory, Run).
