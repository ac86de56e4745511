% Each goal prints the microseconds of wall time for one operation, since a server's share of the
% work is not in this process's time.

:- stored(part/4).

nth_part(Number, part(Number, Name, at(Row, Column), Kind)) :-
    Scattered is Number * 7919 mod 1000003,
    atom_concat(p, Scattered, Name),
    Row is Number // 1000,
    Column is Number mod 1000,
    Index is Number mod 3,
    nth0(Index, [pump, valve, motor], Kind).

timed(Count, Goal) :-
    get_time(Start),
    once(Goal),
    get_time(End),
    format("~1f~n", [(End - Start) * 1.0e6 / Count]).

load(Size) :-
    timed(Size, store_transaction(forall(( between(1, Size, Number), nth_part(Number, Part) ),
                                         assertz(Part)))).

scan(Size) :-
    timed(Size, aggregate_all(count, part(_, _, _, _), Size)).

% Bound lists the arguments that are given.
look_up(Size, Bound) :-
    set_random(seed(1)),
    \+ part(none, _, _, _),
    timed(2000, forall(between(1, 2000, _), look_up_one(Size, Bound))).

look_up_one(Size, Bound) :-
    random_between(1, Size, Number),
    nth_part(Number, Part),
    Goal = part(_, _, _, _),
    maplist(same_argument(Part, Goal), Bound),
    findall(Goal, Goal, [Part]).

same_argument(Left, Right, Position) :-
    arg(Position, Left, Argument),
    arg(Position, Right, Argument).

% No part has this kind, though all the kinds are common.
miss(_) :-
    \+ part(none, _, _, _),
    timed(2000, forall(between(1, 2000, _), \+ part(_, _, _, tank))).

replace(Size) :-
    timed(200, forall(between(1, 200, Step),
                      (   Number is Step * Size // 200,
                          nth_part(Number, Part),
                          store_transaction(( retract(Part), assertz(Part) ))
                      ))).
