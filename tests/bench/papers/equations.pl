% Long histories, large numbers and data without end.

:- load_files(agency:'../../../manual/examples/agency.eq').
:- use_module('../../programs/equational/history.eq').
:- use_module('../../programs/equational/lazy.eq').

size(bookings, 10_000).
size(hirings, 1000).
size(lawful, 1000).
size(square_root, 1_000_000).
size(stream, 10_000).

case(bookings, Size, eq_normal_form(history:free(State), 100)) :-
    Seats is Size + 100,
    length(Updates, Size),
    foldl(booking, Updates, start(Seats), State).
case(hirings, Size, eq_normal_form(agency:freepos(c, State), Free)) :-
    hirings(Size, State),
    Free is Size // 2.
case(lawful, Size, eq_solve(agency:lawful(State))) :-
    hirings(Size, State).
case(square_root, Size, findall(X, eq_solve(lazy:{X * X = Size * Size}), [Size])).
case(stream, Size, eq_normal_form(lazy:nth(Size, from(0)), Size)).

booking(_, State, book(State)).

% Each person applies and is hired, which makes Size updates.
hirings(Size, State) :-
    People is Size // 2,
    numlist(1, People, Numbers),
    foldl(hiring, Numbers, offer(c, Size, nil), State).

hiring(Number, State, hire(Person, c, apply(Person, State))) :-
    atom_concat(p, Number, Person).
