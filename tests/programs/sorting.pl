% Sorting, against inserting one element at a time.

insert(_, Item, [], [Item]).
insert(Order, Key-Value, [Other-Old|Items], Sorted) :-
    (   Key == Other,
        memberchk(Order, [@<, @>])
    ->  Sorted = [Other-Old|Items]
    ;   call(Order, Other, Key)
    ->  Sorted = [Other-Old|Rest],
        insert(Order, Key-Value, Items, Rest)
    ;   Sorted = [Key-Value, Other-Old|Items]
    ).

random_keys(Length, Keys) :-
    Nan is nan,
    length(Keys, Length),
    random_member(Choices, [[1, 2, 3], ['', a, 'a\0\', abcdefghi, abcdefghj, 'é', b],
                            ["key", "key_1", "key_12345678", "key_12345679"], [2.5, 0.0, -0.0, Nan, 1, 1.0],
                            [_, _, "s", a, 7, f(_), f(1), g(1), [1], 1.5, 100000000000000000000]]),
    maplist(one_of(Choices), Keys).

one_of(Choices, Choice) :- random_member(Choice, Choices).

arranged(Keys, Keys).
arranged(Keys, Sorted) :- msort(Keys, Sorted).
arranged(Keys, Reversed) :- sort(Keys, Sorted), reverse(Sorted, Reversed).
arranged(Keys, Twice) :- msort(Keys, Sorted), append(Sorted, Sorted, Twice).

numbered(Key, Key-Number, Number, Next) :- Next is Number + 1.

check(each_order_is_stable_and_keeps_the_first_duplicate) :-
    set_random(seed(11)),
    forall(( between(0, 40, Length), between(1, 8, _), random_keys(Length, Random), arranged(Random, Keys),
             member(Order, [@<, @=<, @>, @>=])
           ),
           (   foldl(numbered, Keys, Items, 0, _),
               foldl(insert(Order), Items, [], Expected),
               sort(1, Order, Items, Sorted),
               Sorted == Expected
           )).
