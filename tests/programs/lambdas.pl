% A lambda means what copying it at each call would mean, before and after its shape is compiled.

:- use_module(library(apply)).
:- use_module(library(yall)).

% The definition.
copying(Head>>Body, Arguments) :-
    ( Head = Free/Written -> term_variables(Free, Shared) ; Written = Head, Shared = [] ),
    copy_term_nat(Shared-Written-Body, Shared-Parameters-Closure),
    once(append(Parameters, Extra, Arguments)),
    Goal =.. [call, Closure|Extra],
    call(Goal).

copying(Lambda, X, Y) :-
    copying(Lambda, [X, Y]).

digit(1). digit(2).

elsewhere:digit(7).

random_term(Variables, Term) :-
    random_member(X, Variables),
    random_member(Y, Variables),
    random_member(Term, [X, X, X, X, X, 1, 2, a, [], 1.5, "s", !, f(X), [X|Y], g(1, Y)]).

random_body(0, Variables, Goal) :-
    !,
    maplist(random_term(Variables), [X, Y]),
    random_member(Z, Variables),
    random_member(Goal, [ digit(X), digit(X), X = Y, Z = Y, Z = Y, X \== Y, var(X), true, true, fail, !,
                          Z, Z is X + 1, X < 2, dif(X, Y), freeze(Z, digit(Y)), attvar(Z), throw(ball(X)),
                          context_module(Z), call([Z]>>(Z = X), Y)
                        ]).
random_body(Depth, Variables, Body) :-
    random_member(Body-Parts, [ (A, B)-[A, B], (A, B)-[A, B], (A ; B)-[A, B], (A -> B ; C)-[A, B, C],
                                (A *-> B ; C)-[A, B, C], (\+ A)-[A], once(A)-[A], (elsewhere:A)-[A],
                                (A ; true)-[A]
                              ]),
    maplist(random_part(Depth, Variables), Parts).

random_part(Depth, Variables, Part) :-
    Below is random(Depth),
    random_body(Below, Variables, Part).

random_lambda(Variables, Head>>Body) :-
    maplist(random_term(Variables), [P, Q, F, G]),
    Variables = [X, Y|_],
    random_member(Parameters, [[X, Y], [X, Y], [X, Y], [X, Q], [P, Q], [X]]),
    random_member(Head, [Parameters, Parameters, {F}/Parameters, {F, G}/Parameters]),
    (   Parameters = [_]
    ->  random_member(Body, [=(P), \==(P), elsewhere:(=(Q))])
    ;   Depth is random(3),
        random_body(Depth, Variables, Body)
    ).

% The elements may bind the variables of the lambda, between one call and the next.
random_case(Variables, Lambda, Xs, Ys) :-
    length(Own, 4),
    length(Others, 6),
    append(Own, Others, Variables),
    random_lambda(Own, Lambda),
    length(Xs, 3),
    length(Ys, 3),
    maplist(random_term(Variables), Xs),
    maplist(random_term(Others), Ys),
    random_member(V, Variables),
    random_member(Constraint, [true, true, dif(V, 1), freeze(V, digit(_)), V = 2]),
    call(Constraint).

outcome(Variables, Goal, Outcome) :-
    catch(findall(Plain, ( limit(8, Goal), copy_term_nat(Variables, Plain) ), Outcome), Ball, true),
    (   var(Ball)
    ->  true
    ;   ( Ball = error(Formal, _) -> true ; Formal = Ball ),
        copy_term_nat(Formal, Outcome)
    ).

one_by_one([], [], _).
one_by_one([X|Xs], [Y|Ys], Lambda) :-
    call(Lambda, X, Y),
    one_by_one(Xs, Ys, Lambda).

% A long list has the shape compiled before the first call, which fails.
heat(Lambda) :-
    length(Long, 60),
    \+ maplist(Lambda, Long, []).

agrees(Variables, Expected, Goal) :-
    outcome(Variables, Goal, Outcome),
    ( Outcome =@= Expected -> true ; throw(differs(Goal, Outcome, Expected)) ).

% Goal holds the first time, and still when it has been run often.
always(Goal) :-
    forall(between(1, 60, _), Goal).

lookup(Big, X, Y) :-
    arg(X, Big, Y).

check(random_lambdas_agree_with_copying) :-
    set_random(seed(19)),
    ( getenv('ROUNDS', Text) -> atom_number(Text, Rounds) ; Rounds = 1500 ),
    forall(( between(1, Rounds, _), once(random_case(Variables, Lambda, Xs, Ys)) ),
           (   outcome(Variables, one_by_one(Xs, Ys, copying(Lambda)), Expected),
               agrees(Variables, Expected, maplist(Lambda, Xs, Ys)),
               heat(Lambda),
               agrees(Variables, Expected, maplist(Lambda, Xs, Ys)),
               agrees(Variables, Expected, one_by_one(Xs, Ys, Lambda))
           )).

check(a_variable_is_seen_once_it_is_bound) :-
    always(( maplist([X, Y]>>(X = 1, Y = V), [_, V, _], [A, B, C]), var(A), var(B), C == 1 )).

check(each_call_has_its_own_terms) :-
    always(( T = c(0), maplist([X]>>(X = T), [A, B]), setarg(1, A, 1), B-T == c(0)-c(0) )).

check(a_term_used_twice_is_copied_once) :-
    always(( T = c(0), maplist([X, Y]>>(X = T, Y = T), [A], [B]), same_term(A, B) )).

check(an_assignment_between_calls_is_seen) :-
    always(( T = c(0), maplist([X, Y]>>(setarg(1, X, 5), Y = T), [T, T], Ys), Ys == [c(0), c(5)] )).

check(free_terms_are_not_copied) :-
    numlist(1, 500, Long),
    T = t(Long),
    duplicate_term(Long, Other),
    always(( call({T}/[X]>>(X = T), A), same_term(A, T),
             call({T}/same_term(T), T),
             maplist({T}/[X, Y]>>(X = T, Y = Other), [B], [C]), same_term(B, T), \+ same_term(C, Other)
           )).

check(a_variable_deep_in_a_free_term_is_shared) :-
    always(( length(Row, 300), last(Row, Last),
             maplist({Row}/[X]>>(X = Last), [1]), Last == 1
           )),
    always(( functor(Big, big, 300), arg(100, Big, f(V)), arg(100, Big, Part),
             maplist({Big}/[X]>>(X = Part), [f(1)]), V == 1
           )).

% As clauses, so that each variable is made with its lambda.
added_later :-
    Lambda = {Big}/[X]>>(V = X),
    length(Front, 100),
    append(Front, [V], Big),
    call(Lambda, 1),
    V == 1.

added_between_calls :-
    numlist(1, 100, Front),
    append(Front, Tail, Big),
    Lambda = {Big}/[X]>>(V = X),
    call(Lambda, 0),
    Tail = [V],
    call(Lambda, 1),
    V == 1.

check(a_variable_put_into_a_free_term_later_is_shared) :-
    always(( \+ \+ added_later, \+ \+ added_between_calls )),
    always(( Lambda = {Big}/[X]>>(X = V),
             numlist(1, 300, Numbers), append(Numbers, [V], Big),
             call(Lambda, 1), V == 1
           )),
    always(( functor(Big, big, 300), Lambda = {Big}/[X]>>(X = V),
             call(Lambda, 0), arg(300, Big, f(V)),
             maplist(Lambda, [1]), V == 1
           )).

% The choices keep whatever each call has made.
check(a_large_free_term_is_not_copied) :-
    numlist(1, 20000, Keys),
    Big =.. [big|Keys],
    forall(member(Key, Keys), call({Big}/[X]>>(lookup(Big, X, Y), Y == X), Key)),
    statistics(globalused, Before),
    one_by_one(Keys, Keys, {Big}/[K, V]>>(lookup(Big, K, W), V = W, ( true ; true ))),
    statistics(globalused, After),
    After - Before < 20000 * 1000.

check(cyclic_terms) :-
    T = f(T),
    always(( maplist([X]>>(X = T), [A]), A == T, maplist({T}/[X]>>(X = T), [B]), B == T )).

check(the_programs_own_definition_wins) :-
    assertz(own:'>>'(_, _, own)),
    length(List, 100),
    maplist(own:([X]>>(X = library)), List),
    sort(List, [own]).

check(a_goal_may_be_defined_later) :-
    numlist(1, 100, List),
    raises(maplist([X]>>later(X), List), existence_error(procedure, later/1)),
    assertz(later(_)),
    maplist([X]>>later(X), List).

check(no_alternative_is_left) :-
    numlist(1, 100, List),
    det(foldl([X, S0, S]>>(S is S0 + X), List, 0, 5050)).

check(more_shapes_than_are_kept) :-
    forall(between(1, 3200, N),
           (   atom_concat(f, N, Name),
               Term =.. [Name, X],
               heat([X, Term]>>true),
               maplist([X, Term]>>true, [N], [Made]),
               Made =.. [Name, N]
           )).

check(a_soft_cut_commits_before_its_branch_fails) :-
    always(\+ call([X]>>( true *-> X = f(_) ; true ), 1)).
