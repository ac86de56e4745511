% Dicts against sorted lists of pairs, on seeded random operations; and terms that only look like dicts.

check(small_dicts_follow_their_pairs) :- set_random(seed(1)), forall(between(1, 60, _), walk(40, 6, t{}, [])).
check(large_dicts_follow_their_pairs) :- set_random(seed(2)), walk(1200, 200, t{}, []).
check(many_keys_are_put_in_order) :-
    set_random(seed(3)),
    findall(Key-Key,
            ( between(1, 400, I), ( key(500, Key) ; atom_concat(a_long_common_start, I, Key) ) ),
            Some),
    sort(Some, Pairs),
    random_permutation(Pairs, Shuffled),
    dict_pairs(Dict, t, Shuffled),
    dict_pairs(Dict, t, Pairs),
    catch(( dict_pairs(_, t, [a_long_common_start7-again|Shuffled]), fail ),
          error(duplicate_key(a_long_common_start7), _), true).

key(Range, Key) :-
    random_between(0, Range, Number),
    Negative is -Number,
    atom_concat(k, Number, Atom),
    atom_concat(é, Number, Wide),
    random_member(Key, [Number, Negative, Atom, Atom, Wide, '', []]).

some_pairs(Range, Pairs) :-
    random_between(0, 4, Count),
    findall(Key-Value, ( between(1, Count, _), key(Range, Key), random_between(0, 1, Value) ), Some),
    sort(1, @<, Some, Pairs).

walk(0, _, _, _) :- !.
walk(Steps, Range, Dict0, Pairs0) :-
    key(Range, Key),
    some_pairs(Range, Others),
    random_permutation(Others, Shuffled),
    dict_create(Other, t, Shuffled),
    random_member(Operation, [put, put, merge, delete, replace, assign, select, agree]),
    (   once(step(Operation, Key, Other-Others, Dict0, Pairs0, Dict, Pairs)),
        dict_pairs(Dict, t, Pairs),
        findall(K-V, get_dict(K, Dict, V), Pairs),
        findall(V, get_dict(Key, Dict, V), Values),
        findall(V, member(Key-V, Pairs), Values)
    ->  Left is Steps - 1,
        walk(Left, Range, Dict, Pairs)
    ;   throw(differs(Operation, Key, Other, Dict0))
    ).

overriding(New, Old, Pairs) :- append(New, Old, All), sort(1, @<, All, Pairs).

same_outcome(Goal, Model) :- ( Model -> Goal ; \+ Goal ).

step(put, Key, _, Dict0, Pairs0, Dict, Pairs) :-
    put_dict(Key, Dict0, 1, Dict), overriding([Key-1], Pairs0, Pairs).
step(merge, _, Other-Others, Dict0, Pairs0, Dict, Pairs) :-
    put_dict(Other, Dict0, Dict), overriding(Others, Pairs0, Pairs).
step(delete, Key, _, Dict0, Pairs0, Dict, Pairs) :-
    same_outcome(del_dict(Key, Dict0, Value, Dict), selectchk(Key-Value, Pairs0, Pairs)),
    ignore(Dict-Pairs = Dict0-Pairs0).
step(replace, Key, _, Dict0, Pairs0, Dict, Pairs) :-
    same_outcome(get_dict(Key, Dict0, Value, Dict, 0), selectchk(Key-Value, Pairs0, Key-0, Pairs)),
    ignore(Dict-Pairs = Dict0-Pairs0).
step(assign, Key, _, Dict, Pairs0, Dict, Pairs) :-
    same_outcome(catch(b_set_dict(Key, Dict, 0), error(existence_error(key, Key, _), _), fail),
                 selectchk(Key-_, Pairs0, Key-0, Pairs)),
    ignore(Pairs = Pairs0).
step(select, _, Other-Others, Dict, Pairs, Dict, Pairs) :-
    same_outcome(Other :< Dict, subset(Others, Pairs)),
    same_outcome(( select_dict(Other, Dict, Rest), dict_pairs(Rest, _, Left) ),
                 ( subset(Others, Pairs), subtract(Pairs, Others, Left) )).
step(agree, _, Other-Others, Dict, Pairs, Dict, Pairs) :-
    same_outcome(Other >:< Dict, \+ ( member(Key-A, Others), memberchk(Key-B, Pairs), A \== B )).

check(malformed_dicts_do_no_harm) :-
    set_random(seed(3)),
    forall(between(1, 300, _),
           (   malformed(A), malformed(B),
               forall(member(Goal, [ get_dict(a, A, _), get_dict(_, A, _), get_dict(a, A, _, _, 1), put_dict(A, B, _),
                                     put_dict(b, A, 1, _), del_dict(a, A, _, _), A :< B, A >:< B, select_dict(A, B, _),
                                     dict_pairs(A, _, _), nb_set_dict(1, A, x), '.'(A, put(a/b, 1), _),
                                     sort(a, @<, [A, B], _), term_string(_, "a", A)
                                   ]),
                      ignore(catch(Goal, error(_, _), true))),
               forall(member(Writer, [print, portray_clause]),
                      (   with_output_to(string(Text), call(Writer, [A, B])),
                          term_string(Read, Text),
                          Read =@= [A, B]
                      ))
           )).

malformed(Term) :-
    random_member(Arity, [0, 1, 2, 3, 3, 5, 5, 41]),
    length(Arguments, Arity),
    maplist([Part]>>random_member(Part, [a, b, 1, _, "s", 1.5, f(x), [a], -, 100000000000000000000]), Arguments),
    compound_name_arguments(Term, '$dict', Arguments).

:- table total/2.

total(Dict, Sum) :- dict_pairs(Dict, _, Pairs), pairs_values(Pairs, Values), sum_list(Values, Sum).

check(dicts_are_tabled_asserted_and_collected) :-
    total(t{b:2, a:1}, 3),
    assertz(kept(t{a:_, b:"text"})),
    kept(Dict),
    numlist(1, 1000, Numbers),
    nb_set_dict(a, Dict, Numbers),
    garbage_collect,
    Dict == t{a:Numbers, b:"text"}.
check(matching_wakes_goals) :-
    freeze(X, Woken = true),
    _{a:X} :< t{a:1, b:2},
    Woken == true.
