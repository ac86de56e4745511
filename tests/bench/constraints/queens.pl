% All the ways to place ten queens, and one way to place forty.
:- use_module(library(clpfd)).

base_size(10).

workload(N, Count) :-
    findall(x, ( queens(N, Queens), labeling([ff], Queens) ), Found),
    length(Found, Count),
    Large is N * 4,
    queens(Large, Many),
    once(labeling([ff], Many)).

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens).

safe([]).
safe([Queen|Queens]) :-
    unattacked(Queens, Queen, 1),
    safe(Queens).

unattacked([], _, _).
unattacked([Other|Others], Queen, Distance) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Queen + Distance #\= Other,
    Next is Distance + 1,
    unattacked(Others, Queen, Next).
