% Clauses that are compiled in parts answer as they did from their skeletons.

:- dynamic large/3.

digit(1). digit(2). digit(3).

% Each step may use an early variable, make a choice, or cut. The body ends by binding Out.
long_body(0, Last, _, Out, Out = Last) :- !.
long_body(Count, In, Early, Out, Body) :-
    Less is Count - 1,
    long_body(Less, Next, Early, Out, Rest),
    random_member(Other, Early),
    random_between(1, 200, Draw),
    (   Draw =:= 1
    ->  Body = ( digit(Digit), Next is In + Digit, Rest )
    ;   Draw =< 3
    ->  Body = ( !, Next = In, Rest )
    ;   Draw =< 5
    ->  Body = ( Out = left(In) ; Next = In, Rest )
    ;   Draw =< 30
    ->  Body = ( In mod 997 =:= 0 -> Out = stopped(Count) ; Next is In + 1, Rest )
    ;   Draw =< 50
    ->  Body = ( succ_or_same(In, Next) *-> Rest )
    ;   Body = ( Next is ( In * 3 + Other ) mod 100003, Rest )
    ).

succ_or_same(In, Next) :- Next is In + In mod 2.

settles(Goal, Out) :-
    findall(Out, Goal, First),
    forall(between(1, 15, _), gives(Out, Goal, First)).

check(random_long_bodies) :-
    set_random(seed(19)),
    forall(between(1, 12, Number),
           (   long_body(700, In, [In, Second, 7], Out, Body),
               assertz((large(Number, In-Second, Out) :- Body)),
               assertz(large(Number, _, last)),
               settles(large(Number, Number-5, Result), Result)
           )).

chain(0, _, _, fail) :- !.
chain(Count, X, Y, ( X = Count -> Y = Count ; Rest )) :- Less is Count - 1, chain(Less, X, Y, Rest).

check(a_long_chain_of_conditions_is_compiled) :-
    chain(1000, X, Y, Body),
    assertz((chained(X, Y) :- Body)),
    forall(between(1, 1000, N), gives(M, chained(N, M), [N])),
    \+ chained(0, _),
    with_output_to(string(Code), vm_list(chained/2)),
    \+ sub_string(Code, _, _, _, "too large").

check(a_goal_wakes_between_parts) :-
    length(Variables, 600),
    foldl([Variable, Rest, (Variable = x, Rest)]>>true, Variables, Seen == woken, Body),
    assertz((waking(X, Seen) :- X = bound, Body)),
    forall(between(1, 20, _), ( freeze(Y, Flag = woken), waking(Y, Flag) )).
