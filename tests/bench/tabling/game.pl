% A game with draws: each position is won, lost or neither, by the well-founded semantics.

:- dynamic move/2.
:- table wins/1.

wins(Position) :- move(Position, Next), tnot(wins(Next)).

base_size(100000).

% Three moves for each position, but none for one in sixteen.
workload(Positions, Won-Drawn) :-
    Count is 3 * Positions,
    random_numbers(Count, Positions, 7, Numbers),
    add_moves(Numbers, 0),
    Last is Positions - 1,
    findall(Condition, ( between(0, Last, Position), call_delays(wins(Position), Condition) ), Conditions),
    aggregate_all(count, member(true, Conditions), Won),
    length(Conditions, Possible),
    Drawn is Possible - Won.

add_moves([], _).
add_moves([A, B, C|Numbers], Position) :-
    (   Position mod 16 =:= 15
    ->  true
    ;   assertz(move(Position, A)), assertz(move(Position, B)), assertz(move(Position, C))
    ),
    Next is Position + 1,
    add_moves(Numbers, Next).
