% Garbage made beside a large live term.
base_size(300000).

workload(Size, Sum-Kept) :-
    findall(node(N, [N, N], f(N)), between(1, Size, N), Live),
    churn(Size, 0, Sum),
    length(Live, Kept).

churn(0, Sum, Sum) :-
    !.
churn(N, Sum0, Sum) :-
    chain(20, N, List),
    last_value(List, Value),
    Sum1 is Sum0 + Value,
    Less is N - 1,
    churn(Less, Sum1, Sum).

chain(0, _, []) :- !.
chain(Length, N, [cell(Length, N)|Rest]) :- Less is Length - 1, chain(Less, N, Rest).

last_value([cell(_, Value)], Value) :- !.
last_value([_|Rest], Value) :- last_value(Rest, Value).
