% The functions of theory.eq as predicates, and the timing of both.

:- consult('theory.eq').

add(X, 0, X).
add(X, s(Y), s(Sum)) :- add(X, Y, Sum).

less(0, s(_)).
less(s(X), s(Y)) :- less(X, Y).

fib(0, 0).
fib(s(N), F) :- fib_after(N, F).

fib_after(0, s(0)).
fib_after(s(N), F) :- fib_after(N, A), fib(N, B), add(A, B, F).

join([], L, L).
join([X|Xs], L, [X|Ys]) :- join(Xs, L, Ys).

naive_reverse([], []).
naive_reverse([X|Xs], Reversed) :- naive_reverse(Xs, Rest), join(Rest, [X], Reversed).

insertion_sort([], []).
insertion_sort([X|Xs], Sorted) :- insertion_sort(Xs, Rest), insert(Rest, X, Sorted).

insert([], X, [X]).
insert([Y|Ys], X, Sorted) :-
    (   less(Y, X)
    ->  Sorted = [Y|Rest],
        insert(Ys, X, Rest)
    ;   Sorted = [X, Y|Ys]
    ).

% The predicates get their numerals ready-made; eq_normal_form/2 converts them both ways.
workload(fibonacci, fib(22), fib(N, Result), Result) :-
    numerals(22, N).
workload(reverse, reverse(List), naive_reverse(List, Result), Result) :-
    findall(a, between(1, 400, _), Rest),
    List = [b|Rest].
workload(sort, sort(List), insertion_sort(Numerals, Result), Result) :-
    findall(N, ( between(1, 150, Index), N is Index * 37 mod 50 ), List),
    numerals(List, Numerals).

numerals(Term, Spelled) :-
    (   is_list(Term)
    ->  maplist(numerals, Term, Spelled)
    ;   integer(Term),
        Term > 0
    ->  Less is Term - 1,
        Spelled = s(Rest),
        numerals(Less, Rest)
    ;   Spelled = Term
    ).

rewrite(Name) :-
    workload(Name, Term, _, _),
    eq_normal_form(Term, Normal),
    numerals(Normal, Result),
    report(Result, eq_normal_form(Term, _)).

run(Name) :-
    workload(Name, _, Goal, Result),
    findall(Result, Goal, [Found]),
    report(Found, Goal).

knapsack(Solver) :-
    Goal = eq_solve(knapsack(K, [a, b, c, d, e, f, g, h], 10), _, [solver(Solver), search(depth)]),
    eq_narrowing_steps(Before),
    findall(K, Goal, Answers),
    eq_narrowing_steps(After),
    Steps is After - Before,
    format("~d ", [Steps]),
    report(Answers, forall(Goal, true)).

% Prints a digest of the result, and the time of as many rounds as take a third of a second.
report(Result, Goal) :-
    variant_hash(Result, Digest),
    statistics(cputime, Start),
    between(1, inf, Rounds),
    \+ \+ Goal,
    statistics(cputime, Now),
    Milliseconds is 1000 * (Now - Start),
    Milliseconds > 333,
    !,
    format("~w~n-----~n~d ~3f~n", [Digest, Rounds, Milliseconds]).
