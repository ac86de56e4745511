% Comparing integers that need not be known.
:- module(clpfd_order, [zcompare/3]).

:- use_module(library(clpfd/arithmetic)).
:- use_module(library(clpfd/checks)).

%!  zcompare(?Order, ?A, ?B) is semidet.
%   Like compare/3 for integers. Order is bound as soon as the bounds of A and B decide it.
zcompare(Order, A, B) :-
    (   integer(A),
        integer(B),
        var(Order)
    ->  compare(Order, A, B)
    ;   must_be_terms([A, B]),
        (   nonvar(Order)
        ->  order(Order, A, B)
        ;   Sign #= max(-1, min(1, A - B)),
            link(Order-Sign)
        )
    ).

order(<, A, B) :- A #< B.
order(=, A, B) :- A #= B.
order(>, A, B) :- A #> B.

% While neither an order nor its sign is known, each has the pair in the list that is its attribute.
link(Order-Sign) :-
    (   nonvar(Order)
    ->  order(Order, Sign, 0)
    ;   nonvar(Sign)
    ->  compare(Order, Sign, 0)
    ;   maplist(attach(Order-Sign), [Order, Sign])
    ).

attach(Pair, Variable) :-
    ( get_attr(Variable, clpfd_order, Pairs) -> true ; Pairs = [] ),
    list_to_set([Pair|Pairs], All),
    put_attr(Variable, clpfd_order, All).

attr_unify_hook(Pairs, _) :-
    maplist(link, Pairs).

attribute_goals(Variable) -->
    { get_attr(Variable, clpfd_order, Pairs) },
    foldl(residue(Variable), Pairs).

residue(Variable, Order-Sign) -->
    (   { Order == Variable }
    ->  [clpfd:zcompare(Order, Sign, 0)]
    ;   []
    ).
