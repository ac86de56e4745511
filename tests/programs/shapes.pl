% Bodies that are built at run time give the same answers before and after their shape is compiled.

digit(1). digit(2). digit(3).

random_body(0, Variables, Goal) :-
    !,
    random_member(X, Variables),
    random_member(Y, Variables),
    random_member(Goal, [ digit(X), digit(X), X = Y, X \== Y, X = 2, var(X), true, fail, !,
                          lists:member(X, [3, 1]), X is 1 + 1, ( X @< Y -> true ; throw(ball(X)) )
                        ]).
random_body(Depth, Variables, Body) :-
    random_member(Body-Parts, [ (A, B)-[A, B], (A, B)-[A, B], (A ; B)-[A, B], (A -> B)-[A, B],
                                (A -> B ; C)-[A, B, C], (A *-> B ; C)-[A, B, C], (\+ A)-[A],
                                call(A)-[A], (user:A)-[A]
                              ]),
    maplist(random_part(Depth, Variables), Parts).

random_part(Depth, Variables, Part) :-
    Below is random(Depth),
    random_body(Below, Variables, Part).

outcome(Variables, Body, Outcome) :-
    catch(findall(Variables, Body, Outcome), ball(Ball), Outcome = ball(Ball)).

check(compiled_shapes_agree_with_the_first_run) :-
    set_random(seed(19)),
    forall(between(1, 400, _),
           (   length(Variables, 3),
               random_body(4, Variables, Body),
               outcome(Variables, Body, First),
               forall(between(1, 30, _), ( outcome(Variables, Body, Later), Later =@= First ))
           )).

check(one_shape_serves_other_arguments) :-
    forall(between(1, 100, N),
           (   Body = ( X is N * 2, X > N, atom_length(abc, Length) ),
               call(Body),
               X + Length =:= 2 * N + 3
           )).

check(a_shape_sees_a_later_definition) :-
    Body = ( true, defined_late(X) ),
    forall(between(1, 50, _), raises(Body, existence_error(procedure, _))),
    assertz(defined_late(yes)),
    call(Body),
    X == yes.

check(a_shape_belongs_to_its_module) :-
    assertz(shapes_one:name(one)),
    assertz(shapes_two:name(two)),
    forall(( between(1, 50, _), member(Module-Name, [shapes_one-one, shapes_two-two]) ),
           ( Body = ( true, name(Found) ), call(Module:Body), Found == Name )).

check(a_variable_goal_is_opaque_to_cut) :-
    forall(between(1, 50, _),
           ( Body = ( digit(X), Cut = !, Cut ), gives(X, Body, [1, 2, 3]) )).
