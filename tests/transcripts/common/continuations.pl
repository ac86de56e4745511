each([]).
each([X|Xs]) :- shift(X), each(Xs).

gathered(Goal, Balls) :-
    reset(Goal, Ball, Rest),
    ( Rest == 0 -> Balls = [] ; Balls = [Ball|More], gathered(Rest, More) ).

leaves(leaf(X)) :- shift(X).
leaves(Left + Right) :- leaves(Left), leaves(Right).

with_state(Goal, State, Last) :-
    reset(Goal, Command, Rest),
    (   Rest == 0 -> Last = State
    ;   Command = get(State) -> with_state(Rest, State, Last)
    ;   Command = put(Next), with_state(Rest, Next, Last)
    ).

count_to(Limit) :- shift(get(N)), ( N < Limit -> M is N + 1, shift(put(M)), count_to(Limit) ; true ).

first_after(X) :- shift(here), member(X, [1, 2, 3]), !.
in_condition(R) :- ( shift(here), member(X, [1, 2]) -> R = X ; R = none ).
