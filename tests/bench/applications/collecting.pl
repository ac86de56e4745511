% findall, sorting, bagof and setof.
base_size(200000).

workload(Size, [Distinct, Groups, Least, Small]) :-
    random_numbers(Size, Size, 1, Numbers),
    findall(Key-item(N, Key), ( member(N, Numbers), Key is N mod 1000 ), Pairs),
    sort(Numbers, Set),
    length(Set, Distinct),
    keysort(Pairs, ByKey),
    msort(Pairs, [Least|_]),
    findall(Key-Count, ( bagof(Item, member(Key-Item, ByKey), Items), length(Items, Count) ), Counts),
    length(Counts, Groups),
    aggregate_all(count, ( between(1, Size, I), setof(X-I, member(X, [c, a, b, a]), [_, _, _]) ), Small).
