% States that are histories, whose rules check the precondition of each update.

:- module(history, []).
:- numerals(succ).

free(start(N)) -> N.
free(book(S)) -> less(free(S)) :- room(S).
free(book(S)) -> free(S) :- ~room(S).
room(S) -> positive(free(S)).

positive(succ(_)).
~positive(0).
less(succ(N)) -> N.

% The repeated call is in a condition that fails, and in a rule with another left side.
level(start(N)) -> N.
level(book(S)) -> 0 :- positive(1), level(S) = 0.
level(Update) -> less(level(before(Update))) :- is_booking(Update), positive(level(before(Update))).

before(book(S)) -> S.
is_booking(book(_)).
~is_booking(start(_)).

% No function here calls one that calls it, but each takes the one before along the whole history.
tally(start(_)) -> 0.
tally(book(S)) -> succ(tally(S)).
second(start(_)) -> 0.
second(book(S)) -> last_of(second(S), tally(S)).
third(start(_)) -> 0.
third(book(S)) -> last_of(third(S), second(S)).
last_of(X, 0) -> X.
last_of(_, succ(Y)) -> succ(Y).
