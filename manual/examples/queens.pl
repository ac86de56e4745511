% Places eight queens so that none attacks another, and draws the board.

:- initialization(main).

main :-
    queens(8, Queens),
    forall(member(Queen, Queens), draw_row(8, Queen)),
    aggregate_all(count, queens(8, _), Count),
    format("That is one of ~d solutions.~n", [Count]).

queens(Size, Queens) :-
    numlist(1, Size, Columns),
    place(Columns, [], Queens).

place([], Queens, Queens).
place(Columns, Placed, Queens) :-
    select(Queen, Columns, Others),
    safe(Placed, Queen, 1),
    place(Others, [Queen|Placed], Queens).

safe([], _, _).
safe([Other|Placed], Queen, Distance) :-
    abs(Queen - Other) =\= Distance,
    Further is Distance + 1,
    safe(Placed, Queen, Further).

draw_row(Size, Queen) :-
    forall(between(1, Size, Column), ( Column =:= Queen -> write(' Q') ; write(' .') )),
    nl.
