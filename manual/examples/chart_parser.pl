% Parses a c b bottom-up, with a normalized grammar for "n times a, then c, then n times b", and
% prints the edges in the order that they enter the chart.

:- initialization(main).

main :-
    normalize_grammar([s -> [a, s, b], s -> [c]], Grammar),
    chart_edges(Grammar, s, [a, c, b], Edges),
    maplist(print_edge, Edges),
    forall(member(Tokens, [[a, a, c, b, b], [a, c, b, b]]), print_verdict(Grammar, Tokens)).

print_edge(edge(From, To, Left, Found, Wanted)) :-
    append([[Left, ->], Found, ['.'], Wanted], Words),
    atomic_list_concat(Words, ' ', Dotted),
    format("~d-~d  ~w~n", [From, To, Dotted]).

print_verdict(Grammar, Tokens) :-
    (   chart_expected(Grammar, s, Tokens, Position, _)
    ->  format("~w goes wrong after ~d tokens.~n", [Tokens, Position])
    ;   format("~w is a sentence.~n", [Tokens])
    ).
