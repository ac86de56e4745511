:- use_module(library(clpfd)).

domains(Terms, Domains) :-
    maplist(domain_text, Terms, Domains).

domain_text(Term, Text) :-
    fd_dom(Term, Domain),
    format(atom(Text), "~W", [Domain, [module(clpfd)]]).

order(Options, Solutions) :-
    findall(X-Y-Z,
            (   X in -2..1, Y in 1 \/ 4..5, Z in 0..1, X + Z #\= 0, Y #\= X + 3,
                labeling(Options, [X, Y, Z])
            ),
            All),
    length(Solutions, 9),
    append(Solutions, _, All).

queens(N, Options, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens),
    once(labeling(Options, Queens)).

safe([]).
safe([Queen|Queens]) :-
    foldl(unattacked(Queen), Queens, 1, _),
    safe(Queens).

unattacked(Queen, Other, Distance, Next) :-
    Queen #\= Other,
    abs(Queen - Other) #\= Distance,
    Next #= Distance + 1.

factorial(0, 1).
factorial(N, F) :-
    N #> 0,
    Less #= N - 1,
    F #= N * Smaller,
    factorial(Less, Smaller).

money([S, E, N, D] + [M, O, R, E] = [M, O, N, E, Y]) :-
    [S, E, N, D, M, O, R, Y] ins 0..9,
    all_different([S, E, N, D, M, O, R, Y]),
    S * 1000 + E * 100 + N * 10 + D + M * 1000 + O * 100 + R * 10 + E #=
        M * 10000 + O * 1000 + N * 100 + E * 10 + Y,
    M #\= 0,
    S #\= 0.

magic_square(Options, Cells) :-
    Rows = [[A, _, _, B], [_, C, D, _], [_, E, F, _], [G, _, _, H]],
    append(Rows, Cells),
    Cells ins 1..16,
    all_different(Cells),
    transpose(Rows, Columns),
    append([[[A, C, F, H], [B, D, E, G]], Rows, Columns], Lines),
    maplist(adds_up, Lines),
    once(labeling(Options, Cells)).

adds_up(Line) :-
    sum(Line, #=, 34).

knights(N, Tour) :-
    Squares is N * N,
    findall(Square, between(1, Squares, Square), All),
    maplist(jump(N), All, Tour),
    circuit(Tour),
    once(labeling([ff], Tour)).

jump(N, Square, Next) :-
    findall(To,
            (   member(A-B, [1-2, 2-1]), member(P, [1, -1]), member(Q, [1, -1]),
                Row is (Square - 1) // N + A * P, Column is (Square - 1) mod N + B * Q,
                Row >= 0, Row < N, Column >= 0, Column < N, To is Row * N + Column + 1
            ),
            Targets),
    list_to_fdset(Targets, Set),
    Next in_set Set.

% No two ones together; and the number of changes in a list.
sparse(Bits) :-
    automaton(Bits, [source(a), sink(a), sink(b)], [arc(a, 0, a), arc(a, 1, b), arc(b, 0, a)]).

ones(Bits, Count) :-
    automaton(Bits, _, Bits, [source(s), sink(s)], [arc(s, 0, s), arc(s, 1, s, [C + 1])], [C], [0], [Count]).

set_text(Set, Text) :-
    fdset_to_range(Set, Domain),
    format(atom(Text), "~W", [Domain, [module(clpfd)]]).
