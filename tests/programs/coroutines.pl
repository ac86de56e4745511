% dif/2 and when/2 against their definitions, on random terms and random orders of binding.

random_term(Depth, Variables, Term) :-
    random_between(0, 5, Kind),
    (   Kind < 3
    ->  random_member(Term, Variables)
    ;   ( Kind =:= 3 ; Depth =:= 0 )
    ->  random_member(Term, [a, b])
    ;   Less is Depth - 1,
        Term = f(Left, Right),
        random_term(Less, Variables, Left),
        random_term(Less, Variables, Right)
    ).

random_case(Seed, A, B, Steps) :-
    set_random(seed(Seed)),
    length(Variables, 5),
    random_term(2, Variables, A),
    random_term(2, Variables, B),
    length(Steps, 6),
    maplist(random_step(Variables), Steps).

random_step(Variables, Variable = Value) :-
    random_member(Variable, Variables),
    random_term(1, Variables, Value).

% After each step that can be taken, a test must hold of the plain copy and the constrained one.
in_step([], [], _).
in_step([Plain|Plains], [Step|Steps], Test) :-
    (   call(Plain)
    ->  call(Test, Step, Alive),
        ( Alive == true -> in_step(Plains, Steps, Test) ; true )
    ;   in_step(Plains, Steps, Test)
    ).

fails_when_identical(A, B, Step, Alive) :-
    (   A == B
    ->  \+ Step
    ;   call(Step),
        Alive = true
    ).

wakes_when_met(Condition, Woken, Step, true) :-
    call(Step),
    ( call(Condition) -> Woken == true ; var(Woken) ).

check(dif_fails_exactly_when_the_terms_become_identical) :-
    forall(( between(1, 1500, Seed), random_case(Seed, A, B, Steps), A \== B ),
           (   copy_term(A-B-Steps, PlainA-PlainB-Plains),
               dif(A, B),
               in_step(Plains, Steps, fails_when_identical(PlainA, PlainB))
           )).

check(when_wakes_exactly_when_its_condition_holds) :-
    forall(( between(1, 400, Seed),
             random_case(Seed, A, B, Steps),
             member(Condition, [?=(A, B), ground(A-B), ( nonvar(A), ground(B) ; ?=(A, B) )])
           ),
           (   copy_term(Condition-Steps, Plain-Plains),
               when(Condition, ( var(Woken), Woken = true )),
               in_step(Plains, Steps, wakes_when_met(Plain, Woken))
           )).

check(dif_of_long_lists) :-
    length(Xs, 20000),
    numlist(1, 20000, Ys),
    dif(Xs, Ys),
    \+ maplist(=, Xs, Ys).
