% The list library, in a search of a grid.
base_size(150).

workload(Size, Total) :-
    aggregate_all(sum(Score), ( between(1, Size, Seed), round(Seed, Score) ), Total).

round(Seed, Score) :-
    random_numbers(144, 10, Seed, Heights),
    search([0], [0], Heights, Seen),
    length(Seen, Reached),
    reverse(Heights, Reversed),
    append(Heights, Reversed, Both),
    list_to_set(Both, Set),
    sum_list(Both, Sum),
    max_list(Set, Highest),
    subtract(Both, [1, 2, 3], Others),
    flatten([Set, [Others, [Sum]]], Flat),
    last(Flat, Last),
    aggregate_all(count, ( permutation([1, 2, 3, 4, 5, 6], Order), select(3, Order, [1|_]) ), Orders),
    Score is Reached + Highest + Last + Orders.

search([], Seen, _, Seen).
search([Cell|Queue0], Seen0, Heights, Seen) :-
    findall(Next, ( neighbour(Cell, Next), \+ memberchk(Next, Seen0), nth0(Next, Heights, Height), Height < 9 ), New),
    append(Queue0, New, Queue),
    append(New, Seen0, Seen1),
    search(Queue, Seen1, Heights, Seen).

neighbour(Cell, Next) :-
    member(Step, [-12, -1, 1, 12]),
    Next is Cell + Step,
    between(0, 143, Next).
