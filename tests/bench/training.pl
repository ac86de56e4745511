% What the applications leave out, for the build's profile to see as well: search, symbolic
% computation, deep recursion and loading.
base_size(50).

workload(Size, Count) :-
    aggregate_all(count, ( between(1, Size, _), exercise ), Count).

exercise :- numlist(1, 7, Rows), place(Rows, []).
exercise :- map(A, B, C, D, E), A @< E, B \== C, D = red.
exercise :- between(1, 300, _), derivative(x * x * x + sin(x * x) / (x + 1), First), derivative(First, Second), rewrite(Second, _).
exercise :- ackermann(2, 150, _).
exercise :- numlist(1, 300, Numbers), backwards(Numbers, Reversed), quicksort(Reversed, _, []).
exercise :- facts(Text), open_string(Text, Stream), load_files(facts:facts, [stream(Stream)]), close(Stream).

place([], _).
place(Rows, Placed) :- pick(Row, Rows, Rest), is_safe(Placed, Row, 1), place(Rest, [Row|Placed]).

pick(X, [X|Xs], Xs).
pick(X, [Y|Xs], [Y|Ys]) :- pick(X, Xs, Ys).

is_safe([], _, _).
is_safe([Other|Others], Row, Distance) :-
    Row =\= Other + Distance, Row =\= Other - Distance, Next is Distance + 1, is_safe(Others, Row, Next).

map(A, B, C, D, E) :-
    Borders = [border(A, B), border(A, C), border(B, C), border(B, D), border(C, E), border(D, E)],
    coloured(Borders, [border(red, blue), border(red, green), border(blue, red), border(blue, green),
                       border(green, red), border(green, blue)]).

coloured([], _).
coloured([Border|Borders], Allowed) :- pick(Border, Allowed, _), coloured(Borders, Allowed).

derivative(x, 1) :- !.
derivative(N, 0) :- number(N), !.
derivative(U + V, DU + DV) :- derivative(U, DU), derivative(V, DV).
derivative(U - V, DU - DV) :- derivative(U, DU), derivative(V, DV).
derivative(U * V, DU * V + U * DV) :- derivative(U, DU), derivative(V, DV).
derivative(U / V, (DU * V - U * DV) / (V * V)) :- derivative(U, DU), derivative(V, DV).
derivative(sin(U), cos(U) * DU) :- derivative(U, DU).
derivative(cos(U), 0 - sin(U) * DU) :- derivative(U, DU).

rewrite(Term, Term) :- atomic(Term), !.
rewrite(Term, Simple) :-
    functor(Term, Name, Arity), functor(Middle, Name, Arity), rewrite(Arity, Term, Middle),
    ( simpler(Middle, Simple) -> true ; Simple = Middle ).

rewrite(0, _, _) :- !.
rewrite(N, Term, Middle) :- arg(N, Term, Old), arg(N, Middle, New), rewrite(Old, New), M is N - 1, rewrite(M, Term, Middle).

simpler(X + 0, X).
simpler(0 + X, X).
simpler(X * 1, X).
simpler(1 * X, X).
simpler(_ * 0, 0).
simpler(0 * _, 0).

ackermann(0, N, Value) :- Value is N + 1.
ackermann(M, 0, Value) :- M > 0, K is M - 1, ackermann(K, 1, Value).
ackermann(M, N, Value) :- M > 0, N > 0, K is M - 1, J is N - 1, ackermann(M, J, Inner), ackermann(K, Inner, Value).

backwards([], []).
backwards([X|Xs], Reversed) :- backwards(Xs, Front), append(Front, [X], Reversed).

quicksort([], Rest, Rest).
quicksort([Pivot|Xs], Sorted, Rest) :-
    divide(Xs, Pivot, Low, High), quicksort(Low, Sorted, [Pivot|Middle]), quicksort(High, Middle, Rest).

divide([], _, [], []).
divide([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, divide(Xs, Pivot, Low, High).
divide([X|Xs], Pivot, Low, [X|High]) :- divide(Xs, Pivot, Low, High).

facts(Text) :-
    with_output_to(string(Text),
                   forall(between(1, 2000, N), format("road(town_~d, ~d, 'Route ~d', [1.5, \"km\"]).~n", [N, N, N]))).
