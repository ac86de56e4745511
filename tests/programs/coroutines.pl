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

% After so many wakings, when/2 no longer compares the whole terms.
woken_often(Condition, A, B, Goal) :-
    length(Xs, 20),
    numlist(1, 20, Ys),
    Condition = ?=(Xs-A, Ys-B),
    call(Goal),
    maplist(=, Xs, Ys).

check(when_stays_exact_after_many_wakings) :-
    forall(( between(1, 600, Seed), random_case(Seed, A, B, Steps), member(Check, [false, true]) ),
           setup_call_cleanup(
               set_prolog_flag(occurs_check, Check),
               (   copy_term(?=(A, B)-Steps, Plain-Plains),
                   woken_often(Condition, A, B, when(Condition, ( var(Woken), Woken = true ))),
                   wakes_when_met(Plain, Woken, true, _),
                   in_step(Plains, Steps, wakes_when_met(Plain, Woken))
               ),
               set_prolog_flag(occurs_check, false))).

check(a_goal_that_was_woken_often_is_shown_as_written) :-
    woken_often(Condition, X, 1, when(( Condition ; nonvar(_) ), true)),
    copy_term(X, Copy, [when(( ?=(_-Shown, _-1) ; nonvar(_) ), user:true)]),
    Shown == Copy.

check(long_lists_are_awaited_until_they_are_decided) :-
    numlist(1, 10000, Ys),
    same_length(Xs, Ys),
    when(?=(Xs-Z, Ys-0), Woken = true),
    maplist(=, Xs, Ys),
    var(Woken),
    forall(member(Z, [0, 1]), Woken == true).

check(dif_of_long_lists) :-
    length(Xs, 20000),
    numlist(1, 20000, Ys),
    dif(Xs, Ys),
    \+ maplist(=, Xs, Ys).

check(a_long_term_is_awaited_until_it_is_ground) :-
    length(Xs, 20000),
    when(ground(Xs-Y), Woken = true),
    maplist(=(f(Z)), Xs),
    Z = 1,
    copy_term(Y, Copy, [when(ground(_-Shown), _)]),
    Shown == Copy,
    var(Woken),
    Y = 1,
    Woken == true.

% What remains is a constraint with the same meaning.
check(the_remains_of_dif_mean_the_same) :-
    forall(( between(1, 500, Seed), random_case(Seed, A, B, [First, Second|Steps]),
             dif(A, B), call(First), call(Second)
           ),
           (   copy_term(A-B-Steps, OtherA-OtherB-Others, Goals),
               copy_term(OtherA-OtherB-Others, PlainA-PlainB-Plains),
               maplist(call, Goals),
               in_step(Plains, Others, fails_when_identical(PlainA, PlainB))
           )).

check(a_decided_dif_leaves_no_attribute) :-
    forall(member(Step, [X = 2, Y = g(2), ( Y = g(Z), Z = 2 ), V = X, V = 1]),
           ( dif(f(V, X, Y), f(0, 1, g(1))), call(Step), term_attvars(V-X-Y-Z, []) )).

check(many_constraints_on_one_variable_are_decided_in_any_order) :-
    length(Keys, 3000),
    maplist({V}/[Key]>>dif(V-Key, 0-0), Keys),
    random_permutation(Keys, [Last|Others]),
    maplist(=(1), Others),
    \+ V-Last = 0-0,
    Last = 1,
    \+ attvar(V).

% The Variable outlives goals that are each decided through another, a few steps later.
churn(0, _, _, _) :-
    !.
churn(Count, Post, Variable, [Oldest, Older]) :-
    call(Post, Variable, Newest),
    Oldest = 1,
    Less is Count - 1,
    churn(Less, Post, Variable, [Older, Newest]).

post(dif(f(V, Y), f(0, 0)), V, Y).
post(dif(f(Y, V), f(0, 0)), V, Y).
post(dif(f(V, V, Y), f(Y, 2, _)), V, Y).
post(when(( nonvar(V) ; nonvar(Y) ), true), V, Y).
post(when(?=(V-Y, 0-0), true), V, Y).

posted(Template, Variable, Other) :-
    copy_term(Template, post(Goal, Variable, Other)),
    call(Goal).

check(a_variable_lets_go_of_goals_that_are_decided) :-
    forall(post(Goal, V, Y),
           (   churn(2000, posted(post(Goal, V, Y)), Variable, [_, _]),
               get_attrs(Variable, Attributes),
               term_size(Attributes, Size),
               Size < 500
           )).

check(a_variable_may_lose_and_regain_attributes) :-
    length(Variables, 3),
    maplist([V]>>put_attr(V, a, 1), Variables),
    Variables = [_, X, _],
    del_attr(X, a),
    garbage_collect,
    \+ \+ ( put_attr(X, b, 2), garbage_collect, get_attrs(X, att(b, 2, [])) ),
    \+ attvar(X),
    \+ \+ X = 1,
    freeze(X, fail),
    \+ X = 1.

check(the_remains_of_a_long_dif_are_one_goal) :-
    length(Xs, 30000),
    length(Ys, 30000),
    dif(Xs, Ys),
    copy_term(Xs-Ys, _, [dif(_, _)]).
