% library(control).
% also traced

:- use_module(library(control)).

digit(1). digit(2).
digits :- write(1), write(2).
letters :- write(x), write(y).
signs :- write(+), write(-).
loop :- loop.

first(X) :- digit(X), !.
first(late).

snipped(X, Y) :- digit(X) ^ digit(Y).
snipped(none, none).

writes(Goal, Expected) :-
    with_output_to(atom(Text), Goal),
    ( Text == Expected -> true ; throw(wrote(Text)) ).

check(snip_is_local) :- gives(X-Y, snipped(X, Y), [1-1, 1-2, none-none]).
check(snip_keeps_earlier_goals) :- gives(X-Y, ( digit(X), digit(Y) ^ true ), [1-1, 2-1]).
check(quantifier_keeps_its_meaning) :- setof(X, Y^member(X-Y, [2-a, 1-b]), [1, 2]), gives(X, _^digit(X), [1, 2]).
check(turns_alternate) :- writes(digits \ letters, '1x2y').
check(one_goes_on_alone) :- writes(write(a) \ (digits, letters), a12xy).
check(failure_stops_a_loop) :- \+ (loop \ fail), \+ (loop \ loop \ fail).
check(nested_goals_share_their_turns) :- writes(digits \ letters \ signs, '12x+y-').
check(bindings_are_shared) :- gives(X, digit(X) \ (X > 1), [2]).
check(last_alternative_is_retried) :- gives(X-Y, digit(X) \ digit(Y), [1-1, 1-2, 2-1, 2-2]).
check(disjunction_costs_no_turn) :- writes(\+ ((write(a) ; write(b)) \ (write(c), fail)), acbc).
check(cut_prunes_its_own_side) :- gives(X-Y, first(X) \ (true, digit(Y)), [1-1, 1-2]).
check(cut_keeps_the_other_side) :- gives(X-Y, digit(Y) \ first(X), [1-1, 1-2]).
check(snip_takes_turns) :- writes((digits ^ signs) \ letters, '1x2y+-').
check(snip_keeps_the_other_side) :- gives(X-Y, ((digit(X), true) ^ true) \ digit(Y), [1-1, 1-2]).
check(conditions_and_negation) :- gives(X, (digit(X), not(X = 1)) \ (fail -> loop ; true), [2]).
check(exceptions_pass) :- catch(loop \ throw(stop), stop, true), raises(_ \ true, instantiation_error).

even(2).
odd(X) :- member(X, [1, 2]) ^ true, not even(X).

check(not_is_a_prefix_operator) :-
    gives(X, odd(X), [1]),
    gives(X, ( digit(X), not even(X) \ not not digit(X) ), [1]),
    not digit(X) ^ even(X),
    not (digit(X), X > 2).
