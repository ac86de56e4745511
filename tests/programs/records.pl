% current_key/1 against the keys of all the records, under random updates.

update(Key) :-
    random_member(Goal,
                  [ recorda(Key, x), recordz(Key, x),
                    ignore(( recorded(Key, _, Reference), erase(Reference) )),
                    forall(recorded(Key, _, Reference), ( erase(Reference), keys_agree ))
                  ]),
    call(Goal).

keys_agree :-
    findall(Key, ( recorded(Key, _), numbervars(Key, 0, _) ), All),
    list_to_set(All, Expected),
    findall(Key, ( current_key(Key), numbervars(Key, 0, _) ), Expected).

check(keys_come_in_the_order_of_their_first_records) :-
    set_random(seed(1)),
    Big is 10 ** 20,
    forall(between(1, 1000, _),
           ( random_member(Key, [a, [], 1, Big, f(1), f(2), f(1, 2), [x]]), update(Key), keys_agree )).
