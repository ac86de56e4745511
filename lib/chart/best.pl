% The derivations of a forest (forest.pl), from the greatest weight to the least.
%
% A score is the logarithm of a weight, which a long sentence cannot make too small to compare. Each
% node gets the mark best(Score, Way, Others, Visit), for its best way. Others are the rest as
% Loss-Way, from the least loss against Score, and are sorted when they are first needed.
%
% A derivation takes the best way at every node but for some turns. In turn(Number, Before, Ways) it
% takes the first of Ways at the node that it comes to as the Numberth, having lost Before until
% then. The next best derivation has the turns of an earlier one and one more, or has the next way
% at its last turn. A heap holds all those by their loss, and then by their age, so each has its
% turn.

:- module(chart_best, [best_derivation/3]).

:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(heaps), [add_to_heap/4, empty_heap/1, get_from_heap/4]).
:- use_module(library(lists), [member/2, reverse/2]).

:- multifile prolog:error_message//1.

prolog:error_message(no_best_parse) -->
    ['no parse is the best, for a cycle of productions has a weight above 1'].

%!  best_derivation(+Forest, -Derivation, -Weight) is multi.
%   Derivation is a forest with one tree.
best_derivation(Forest, Derivation, Weight) :-
    '$with_flags'([occurs_check-false], score(Forest)),
    empty_heap(Heap),
    derivations(0.0, [], Forest, Heap-0, none, Derivation, Weight).

% Scores.

score(Forest) :-
    nodes(Forest, Nodes, []),
    improve_all(Nodes, _),
    settle(Nodes).

% A node comes after those below it, unless they are in a cycle.
nodes(Part) -->
    (   { Part = node(_, Ways, Mark), var(Mark) }
    ->  { Mark = best(none, none, _, _) },
        foldl(way_nodes, Ways),
        [Part]
    ;   []
    ).

way_nodes(Way) -->
    { arg(1, Way, Left), arg(2, Way, Right) },
    nodes(Left),
    nodes(Right).

% A way replaces the best only if it is better, so the best ways lead round no cycle unless it
% gains.
settle(Nodes) :-
    improve_all(Nodes, Change),
    (   var(Change)
    ->  true
    ;   \+ maplist(ends, Nodes)
    ->  '$error'(no_best_parse, chart_best/5)
    ;   settle(Nodes)
    ).

ends(Part) :-
    (   Part = node(_, _, best(_, Way, _, Visit)),
        Way \== none
    ->  (   var(Visit)
        ->  Visit = begun(Done),
            arg(1, Way, Left),
            arg(2, Way, Right),
            ends(Left),
            ends(Right),
            Done = true
        ;   Visit == begun(true)
        )
    ;   true
    ).

improve_all([], _).
improve_all([node(_, Ways, Mark)|Nodes], Change) :-
    improve(Ways, Mark, Change),
    improve_all(Nodes, Change).

% A gain that rounding may have made is none.
improve([], _, _).
improve([Way|Ways], Mark, Change) :-
    (   way_score(Way, Score),
        arg(1, Mark, Best),
        ( Best == none -> true ; Score > Best + 1.0e-13 * (1 + abs(Best)) )
    ->  setarg(1, Mark, Score),
        setarg(2, Mark, Way),
        Change = true
    ;   true
    ),
    improve(Ways, Mark, Change).

way_score(Way, Score) :-
    arg(1, Way, Left),
    arg(2, Way, Right),
    part_score(Left, LeftScore),
    part_score(Right, RightScore),
    Score is LeftScore + RightScore.

part_score(node(_, _, best(Score, _, _, _)), Score) :-
    Score \== none.
part_score(weight(Weight), Score) :-
    ( Weight =:= 0 -> Score = -1.0e9 ; Score is log(Weight) ).
part_score(token(_), 0.0).
part_score(none, 0.0).

other_ways(node(_, Ways, best(Score, Best, Others, _)), Others) :-
    (   var(Others)
    ->  foldl(loss(Score, Best), Ways, Pairs, []),
        keysort(Pairs, Others)
    ;   true
    ).

loss(Most, Best, Way) -->
    (   { same_term(Way, Best) }
    ->  []
    ;   { way_score(Way, Score), Loss is max(0.0, Most - Score) },
        [Loss-Way]
    ).

% Derivations. Turns has the latest first.

derivations(Loss, Turns, Forest, Queue0, Above, Derivation, Weight) :-
    '$with_flags'([occurs_check-false], derive(Loss, Turns, Forest, Queue0, Found, Factors, Queue)),
    product(Factors, Above, Product),
    Queue = Heap-Age,
    (   get_from_heap(Heap, NextLoss-_, NextTurns, Rest)
    ->  (   Derivation-Weight = Found-Product
        ;   derivations(NextLoss, NextTurns, Forest, Rest-Age, Product, Derivation, Weight)
        )
    ;   Derivation-Weight = Found-Product
    ).

derive(Loss, Turns, Forest, Queue0, Found, Factors, Queue) :-
    reverse(Turns, Ahead),
    follow(Forest, Found, walk(0, Ahead, [], []), walk(_, _, Forks, Factors)),
    (   Turns = [turn(Number, Before, [_|Ways])|Earlier]
    ->  offer(Before, Earlier, Number-Ways, Queue0, Queue1)
    ;   Queue1 = Queue0
    ),
    foldl(offer(Loss, Turns), Forks, Queue1, Queue).

offer(Before, Turns, Number-Ways, Heap0-Age0, Queue) :-
    (   Ways = [More-_|_]
    ->  Loss is Before + More,
        Age is Age0 + 1,
        add_to_heap(Heap0, Loss-Age, [turn(Number, Before, Ways)|Turns], Heap),
        Queue = Heap-Age
    ;   Queue = Heap0-Age0
    ).

% In walk(Count, Ahead, Forks, Factors), Ahead are the turns still to take. Forks has Number-Others
% for each node since the last of them, and Factors are the weights that have been met.
follow(none, none) --> [].
follow(token(Token), token(Token)) --> [].
follow(weight(Weight), none, walk(Count, Ahead, Forks, Factors),
       walk(Count, Ahead, Forks, [Weight|Factors])).
follow(node(Label, Ways, Mark), node(Label, [Taken], _)) -->
    choose(node(Label, Ways, Mark), Way),
    { Way =.. [Kind, Left, Right], Taken =.. [Kind, TakenLeft, TakenRight] },
    follow(Left, TakenLeft),
    follow(Right, TakenRight).

choose(Node, Way, walk(Count, Ahead0, Forks0, Factors), walk(Number, Ahead, Forks, Factors)) :-
    Number is Count + 1,
    (   Ahead0 = [turn(Number, _, [_-Turned|_])|Later]
    ->  Way-Ahead-Forks = Turned-Later-Forks0
    ;   Node = node(_, _, best(_, Way, _, _)),
        Ahead = Ahead0,
        ( Ahead == [] -> other_ways(Node, Others), Forks = [Number-Others|Forks0] ; Forks = Forks0 )
    ).

% Rounding must not make a weight greater than the one before it.
product(Factors, Above, Weight) :-
    catch(foldl(times, Factors, 1, Product), error(evaluation_error(Trouble), _), true),
    (   var(Trouble)
    ->  Found = Product
    ;   ( Trouble == underflow ; member(Factor, Factors), Factor =:= 0 )
    ->  Found = 0.0
    ;   Found is inf
    ),
    ( Above \== none, Found > Above -> Weight = Above ; Weight = Found ).

times(Factor, Product0, Product) :-
    Product is Product0 * Factor.
