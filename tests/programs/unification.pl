% Compiled unification: the flag occurs_check, and the goals that a binding wakes.

% Each would make a cyclic term.
closes_cycle(whole) :- same(X, f(X)).
closes_cycle(body) :- opaque(X), X = f(X).
closes_cycle(first_use) :- X = [a, g(X)].
closes_cycle(head) :- wraps(X, X).
closes_cycle(inner) :- inside(f(X), f(X)).
closes_cycle(argument) :- opaque(X), arg(1, f(g(X)), X).
closes_cycle(negation) :- opaque(X), \+ X \= f(X).
closes_cycle(called) :- Goal = (X \= f(X)), \+ Goal.
closes_cycle(library) :- append([a], X, X).
closes_cycle(asserted) :- assertz(fresh(X, f(X))), fresh(Y, Y).

same(X, X).
wraps(X, [1, h(X)]).
inside(f(X), f(g(X))).
opaque(_).

with_check(Setting, Goal) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, Setting), Goal, set_prolog_flag(occurs_check, false)).

% This comes first, while the code has not yet been made ready for the flag.
check(running_clause_obeys_the_flag_at_once) :-
    opaque(X),
    set_prolog_flag(occurs_check, true),
    ( X = f(X) -> First = cyclic ; First = refused ),
    set_prolog_flag(occurs_check, false),
    ( X = f(X) -> Second = cyclic ; Second = refused ),
    First-Second == refused-cyclic.

check(flag_governs_every_unification) :-
    forall(clause(closes_cycle(Way), _),
           (   closes_cycle(Way),
               with_check(true, \+ closes_cycle(Way)),
               with_check(error, raises(closes_cycle(Way), occurs_check(_, _)))
           )).

check(flag_leaves_finite_terms_alone) :-
    with_check(error, ( wraps(a, W), inside(I, f(g(b))), append([1], [2], L) )),
    W-I-L == [1, h(a)]-f(b)-[1, 2].

after_head(a, Y) :- Y = 2.
after_result(X, Y) :- X is 0 + 1, Y = 2.
after_structure(X, Y) :- X = f(_), Y = 2.
in_condition(X, Y) :- ( X = 1, Y = 2 -> true ).

check(woken_goal_runs_before_the_next_unification) :-
    forall(member(Name, [after_head, after_result, after_structure, in_condition]),
           ( freeze(X, ( var(Y), Seen = yes )), call(Name, X, Y), Seen == yes, Y == 2 )).
