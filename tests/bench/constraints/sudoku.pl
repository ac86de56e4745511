% Filling in sudoku grids from a first row, with all_distinct/1.
:- use_module(library(clpfd)).

base_size(300).

workload(Count, Count) :-
    length(Cells, 81),
    Cells ins 1..9,
    Cells = [1, 2, 3, 4, 5, 6, 7, 8, 9|_],
    groups(0, Cells),
    retractall(found(_)),
    assertz(found(0)),
    labeling([ff], Cells),
    retract(found(Before)),
    Now is Before + 1,
    assertz(found(Now)),
    Now >= Count,
    !.

:- dynamic(found/1).

groups(9, _) :-
    !.
groups(N, Cells) :-
    maplist(distinct(Cells, N), [row, column, block]),
    Next is N + 1,
    groups(Next, Cells).

distinct(Cells, N, Kind) :-
    findall(Place, ( between(0, 8, K), place(Kind, N, K, Place) ), Places),
    maplist(cell(Cells), Places, Group),
    all_distinct(Group).

place(row, N, K, Place) :- Place is N * 9 + K.
place(column, N, K, Place) :- Place is K * 9 + N.
place(block, N, K, Place) :- Place is (N // 3 * 3 + K // 3) * 9 + N mod 3 * 3 + K mod 3.

cell(Cells, Place, Cell) :-
    nth0(Place, Cells, Cell).
