% Delimited continuations where SWI-Prolog is no guide, and together with other features.

:- use_module(library(clpfd)).

nested(X) :- inner(X), !.
inner(X) :- shift(here), member(X, [1, 2, 3]).
branching(R) :- ( inner(X) -> R = X ; R = none ).
softly(R) :- ( inner(X) *-> R = X ; R = none ).

resumed(Goal) :- once(reset(Goal, _, Rest)), call(Rest).

check(a_cut_prunes_what_an_inner_frame_leaves) :-
    findall(X, resumed(nested(X)), [1]),
    findall(R, resumed(branching(R)), [1]),
    findall(R, resumed(softly(R)), [1, 2, 3]).

woken(Y) :- freeze(X, shift(X)), Z = f(W), X = 1, W is X + 1, Y = Z.

check(a_woken_goal_can_shift_in_the_middle_of_a_clause) :-
    reset(woken(Y), Ball, Rest),
    Ball == 1, var(Y),
    call(Rest),
    Y == f(2).

:- dynamic changing/1, kept/2.

check(a_continuation_outlives_its_clause_and_any_collection) :-
    assertz((changing(X) :- shift(here), atom_length(some_words, X), true)),
    forall(between(1, 30, _), reset(changing(_), _, _)),
    reset(changing(Length), _, Rest),
    assertz(kept(Length, Rest)),
    retractall(changing(_)),
    garbage_collect_atoms,
    garbage_collect,
    kept(Found, Copy),
    call(Copy),
    Found == 10.

check(a_forged_continuation_is_refused) :-
    reset(inner(_), _, call_continuation([Part|_])),
    Part =.. [Name, Point|_],
    Short =.. [Name, Point],
    raises(call_continuation([Short]), type_error(continuation, _)),
    raises(call_continuation(['$cont'(1, [])]), type_error(continuation, _)),
    raises(call_continuation(_), instantiation_error).

:- table shifting/0, resetting/1.
shifting :- shift(out).
resetting(N) :- reset(( shift(a), resetting(M), M < 3, N is M + 1 ), _, Rest), call(Rest).
resetting(0).

check(a_table_is_a_barrier) :-
    raises(reset(shifting, _, _), existence_error(reset, out)).
check(a_tabled_call_can_wait_inside_a_continuation) :-
    setof(N, resetting(N), [0, 1, 2, 3]).

down(0) :- !.
down(N) :- shift(N), M is N - 1, down(M), !.
caught(0) :- !.
caught(N) :- catch(shift(N), _, true), M is N - 1, caught(M).
drained(Goal, Count, Total) :-
    reset(Goal, _, Rest),
    ( Rest == 0 -> Total = Count ; Next is Count + 1, drained(Rest, Next, Total) ).

check(frames_that_remain_are_not_taken_again) :-
    drained(down(50000), 0, 50000).
check(a_generator_leaves_no_choice_point) :-
    call_cleanup(drained(caught(100), 0, 100), Done = true),
    Done == true.
check(a_time_limit_reaches_into_a_continuation) :-
    reset(( shift(a), repeat, fail ), _, Rest),
    catch(call_with_time_limit(0.02, Rest), time_limit_exceeded, true).

check(the_residue_has_narrowed_and_lost_variables) :-
    X in 0..9,
    call_residue_vars(( X #> 3, _ #< _ ), Variables),
    length(Variables, 3),
    Variables = [First|_],
    First == X.
