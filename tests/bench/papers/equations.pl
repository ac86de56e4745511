% Long histories of the databases in the manual.

:- load_files(conference:'../../../manual/examples/conference.eq').

size(registrations, 1000).

case(registrations, Size, eq_normal_form(conference:participants(State), Size)) :-
    numlist(1, Size, Numbers),
    foldl(registration, Numbers, nil, State).

registration(Number, State, register(Person, State)) :-
    atom_concat(p, Number, Person).
