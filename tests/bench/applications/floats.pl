% The Mandelbrot set, and an integral.
base_size(100).

workload(Size, Inside-Rounded) :-
    aggregate_all(count, ( between(1, Size, Row), between(1, 300, Column), inside(Row, Size, Column) ), Inside),
    Steps is Size * 10000,
    Width is pi / Steps,
    integral(Steps, Width, 0.0, Area),
    Rounded is round(Area * 1000000).

inside(Row, Rows, Column) :-
    X is Column / 100.0 - 2.0,
    Y is Row * 2.0 / Rows - 1.0,
    bounded(100, X, Y, 0.0, 0.0).

bounded(0, _, _, _, _) :-
    !.
bounded(Steps, CX, CY, X, Y) :-
    X * X + Y * Y < 4.0,
    NextX is X * X - Y * Y + CX,
    NextY is 2.0 * X * Y + CY,
    Less is Steps - 1,
    bounded(Less, CX, CY, NextX, NextY).

integral(0, _, Area, Area) :-
    !.
integral(Step, Width, Area0, Area) :-
    X is (Step - 0.5) * Width,
    Area1 is Area0 + sin(X) * sqrt(X) * exp(-X) * Width,
    Less is Step - 1,
    integral(Less, Width, Area1, Area).
