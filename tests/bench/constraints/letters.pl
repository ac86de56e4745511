% A sum in letters: DONALD + GERALD = ROBERT, as one equation, labelled in a poor order.
:- use_module(library(clpfd)).

base_size(1).

workload(_, Solutions) :-
    Letters = [B, T, E, N, D, L, R, G, O, A],
    findall(Letters,
            (   Letters ins 0..9,
                all_different(Letters),
                D #> 0, G #> 0,
                100000 * (D + G) + 10000 * (O + E) + 1000 * (N + R) + 200 * A + 20 * L + 2 * D #=
                    100000 * R + 10000 * O + 1000 * B + 100 * E + 10 * R + T,
                label(Letters)
            ),
            Solutions).
