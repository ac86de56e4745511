% Asking about clauses, predicates, counters and terms, checked against the plain way to find out.

:- dynamic item/1.

references(References) :- findall(Reference, clause(item(_), _, Reference), References).

% Clauses are added at both ends and erased, while a cursor keeps the erased ones in their chain.
with_changed_items(Goal) :-
    set_random(seed(5)),
    retractall(item(_)),
    forall(between(1, 8, I), assertz(item(I))),
    forall(clause(item(_), _), ( forall(between(1, 5, _), change_items), Goal )).

change_items :-
    random_member(Clause, [item(a), (item(X) :- atom(X))]),
    references(References),
    random_member(Reference, References),
    random_member(Change, [asserta(Clause), assertz(Clause)]),
    call(Change),
    erase(Reference).

check(nth_clause_in_each_mode) :-
    with_changed_items(
        (   references(References),
            findall(N-Reference, nth1(N, References, Reference), Expected),
            findall(N-Reference, nth_clause(item(_), N, Reference), Expected),
            findall(N-Reference, ( between(0, 12, N), nth_clause(item(_), N, Reference) ), Expected),
            findall(N-Reference, ( member(Reference, References), nth_clause(_, N, Reference) ), Expected)
        )).

check(number_of_rules) :-
    with_changed_items(
        (   aggregate_all(count, ( clause(item(_), Body), Body \== true ), Count),
            predicate_property(item(_), number_of_rules(Count))
        )).

check(current_predicate_finds_own_and_inherited_arities) :-
    dynamic([spread/0, spread/40, inner:spread/2, inner:spread/40]),
    findall(Arity, current_predicate(inner:spread/Arity), [0, 2, 40]),
    findall(Indicator, current_predicate(inner:Indicator), Own),
    msort(Own, [spread/2, spread/40]).

check(current_predicate_finds_arities_in_a_large_module) :-
    forall(( between(1, 1100, I), atom_concat(filler, I, Name) ), dynamic(large:Name/1)),
    dynamic([large:wide/3, large:wide/1024]),
    findall(Arity, current_predicate(large:wide/Arity), [3, 1024]).

check(current_key_gives_each_once_in_order) :-
    forall(member(Key, [b, f(1), 7, b, f(2), f(1, 2)]), recordz(Key, value)),
    findall(Key, current_key(Key), Keys),
    Keys =@= [b, f(_), 7, f(_, _)],
    findall(x, current_key(b), [x]).

check(counters_are_apart_and_outlive_backtracking) :-
    Keys = [one, 1, one(_), one(_, _)],
    Values = [name, 2.5, 123456789012345678901234567890, -4],
    \+ \+ maplist(set_flag, Keys, Values),
    garbage_collect,
    maplist(get_flag, Keys, Values).

check(nonground_gives_the_first_variable) :-
    Cycle = f(Cycle, a),
    \+ nonground(Cycle, _),
    nonground(g(Cycle, [h(X)], _), Y),
    X == Y.

check(most_general_terms) :-
    freeze(Frozen, true),
    Cycle = [_|Cycle],
    forall(member(Term, [a, [], f(_, _), [_, _]]), is_most_general_term(Term)),
    forall(member(Term, [_, 1, "s", f(X, X), f([]), [X, X], [_|_], [X|X], f(Frozen), Cycle]),
           \+ is_most_general_term(Term)).

check(float_parts_give_the_float_back) :-
    forall(member(Float, [1.0, -0.75, 1.5e100, 1.0e-300, 8.0e307]),
           (   float_parts(Float, Mantissa, 2, Exponent),
               abs(Mantissa) >= 0.5,
               abs(Mantissa) < 1,
               Float =:= Mantissa * 2.0 ** Exponent
           )),
    float_parts(5.0e-324, 0.5, 2, -1073).

check(small_divisors_and_multiples_agree_with_big_ones) :-
    Numbers = [0, 1, -1, 12, -18, 1024, 987654321, 1152921504606846975, -1152921504606846976],
    Big is 1 << 70,
    forall(( member(X, Numbers), member(Y, Numbers) ),
           ( gcd(X, Y) * Big =:= gcd(X * Big, Y * Big), lcm(X, Y) * Big =:= lcm(X * Big, Y * Big) )).
