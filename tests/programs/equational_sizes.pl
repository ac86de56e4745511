% library(equational) on long histories, large numbers, data without end, and goals in any order.
% The step limit stands in for a clock: a goal that took exponential time would reach it.

:- use_module('equational/history.eq').
:- use_module('equational/lazy.eq').
:- load_files(agency:'../../manual/examples/agency.eq').

rewrites(Term, Expected) :-
    eq_normal_form(Term, Normal, [steps(40_000)]),
    ( Normal == Expected -> true ; throw(gave(Term, Normal)) ).

all_rewrite(Module, Pairs) :-
    forall(member(Term-Expected, Pairs), rewrites(Module:Term, Expected)).

% The search ends, with these answers in any order.
solves(Template, Goal, Expected) :-
    findall(Template, eq_solve(Goal), Answers),
    ( msort(Answers, Expected) -> true ; throw(gave(Answers)) ).

% Histories.

bookings(0, Start, start(Start)) :-
    !.
bookings(Count, Start, book(State)) :-
    Less is Count - 1,
    bookings(Less, Start, State).

hirings(Count, State) :-
    numlist(1, Count, Numbers),
    foldl(hiring, Numbers, offer(c, 600, nil), State).

hiring(Number, Before, hire(Person, c, apply(Person, Before))) :-
    atom_concat(p, Number, Person).

check(bookings) :-
    forall(member(Count-Free, [10-90, 20-80, 22-78, 24-76, 50-50, 1000-0]),
           ( bookings(Count, 100, State), rewrites(history:free(State), Free) )).
check(other_ways_to_repeat_a_call) :-
    bookings(1000, 1500, State),
    all_rewrite(history, [level(State)-500, third(State)-998]).
check(the_memory_survives_collections) :-
    bookings(10_000, 30_000, State),
    eq_normal_form(history:free(State), 20_000).
check(a_history_with_an_unknown) :-
    bookings(200, succ(succ(Seats)), State),
    rewrites(history:free(State), free(State)),
    once(eq_solve(history:({Free = free(State)}, {Seats = 300}))),
    Free == 102.
check(what_was_remembered_of_an_unknown_is_forgotten) :-
    bookings(100, Seats, State),
    solves(Free, history:({Free = free(State)}, ( Seats = 150 ; Seats = 160 )), [50, 60]).
check(a_thousand_updates_of_the_agency) :-
    hirings(500, State),
    all_rewrite(agency, [freepos(c, State)-100, status(p1, State)-employee]),
    eq_solve(agency:lawful(State)).
check(the_memory_survives_backtracking) :-
    hirings(200, State),
    statistics(inferences, Before),
    aggregate_all(count, eq_solve(agency:worksfor(_, c, State)), 200),
    statistics(inferences, After),
    After - Before < 1_000_000.

% Laziness.

check(recursion_through_a_conditional) :-
    all_rewrite(lazy, [ down(2)-done, down(50_000)-done, up_to_nine(0)-9, all_below(0, 5)-false,
                        factorial(25)-15511210043330985984000000, gcd(1071, 462)-21,
                        fibonacci(90)-2880067194370816120, if(true, a, loop)-a
                      ]).
check(an_undecided_conditional) :-
    rewrites(lazy:down(N), if(zero(N), done, down(less(N)))),
    rewrites(lazy:if(Test, 1 + 1, factorial(3)), if(Test, 2, factorial(3))),
    rewrites(lazy:positives([N, 0, 2]), if(zero(N), [2], [N, 2])).
check(both_branches_share_a_call) :-
    length(Unknowns, 200),
    eq_normal_form(lazy:positives(Unknowns), if(_, Rest, [_|Again]), [steps(1000)]),
    same_term(Rest, Again).
check(streams) :-
    all_rewrite(lazy, [ take(2, from(0))-[0, 1], take(2, ones)-[1, 1], first(a, loop)-a,
                        nth(80, fibonaccis)-23416728348467685, nth(24, primes)-97,
                        take(3, evens(1))-[2, 4, 6], take(3, cycle([a, b]))-[a, b, a],
                        take(2, from(X))-[X, succ(X)], take(N, from(0))-take(N, from(0))
                      ]).
check(lazy_rewriting_has_the_last_try) :-
    eq_normal_form(lazy:take(2, range(0, 10 ^ 12)), [0, 1], [steps(1000)]),
    eq_normal_form(lazy:(loop * 0), 0, [steps(1000)]).
check(what_is_needed_and_has_no_end) :-
    forall(member(Term, [from(0), ones, first(loop, a), squaring(2)]),
           raises(eq_normal_form(lazy:Term, _, [steps(1000)]), resource_error(step_limit(_, _)))).
check(lazy_calls_in_goals) :-
    gives(X-Rest, eq_solve(lazy:{X = take(2, from(0))}, Rest), [[0, 1]-[]]),
    gives(X-Rest, eq_solve(lazy:{X = down(2)}, Rest), [done-[]]),
    solves(X, lazy:sum_of_two(from(3), X), [7]),
    solves(X, lazy:{X = take(3, cycle([a, b]))}, [[a, b, a]]),
    \+ eq_solve(lazy:{from(0) = ones}),
    eq_solve(lazy:{~(from(1) = ones)}).
check(narrowing_lazy_calls) :-
    solves(N, lazy:{take(N, from(0)) = [0, 1]}, [2]),
    solves(N, lazy:{factorial(N) = 24}, [4]),
    solves(N, lazy:{gcd(N, 6) = 3, N < 10}, [3, 9]),
    solves(N, lazy:{nth(N, from(3)) = 20, N < 30}, [17]),
    gives(N-L, limit(3, eq_narrow(lazy:(L = take(N, from(0))))), [0-[], 1-[0], 2-[0, 1]]).

% Numerals.

check(large_numbers) :-
    Big is 10 ^ 30,
    Half is Big // 2,
    Square is Big * Big,
    all_rewrite(lazy, [ 5000 * 5000-25_000_000, 10 ^ 30-Big, Big * Big-Square, Big - Half-Half,
                        (Half < Big)-true, half(Big)-Half, plus(Half, Half)-Big,
                        times(Big, Big)-Square, multiply(Big, Big, 0)-Square, succ(succ(3))-5
                      ]).
check(only_a_sum_is_taken_for_one) :-
    rewrites(lazy:repeated(1000, 1000), 1_001_000).
check(other_constants_are_no_numerals) :-
    all_rewrite(lazy, [succ(-1)-succ(-1), a + 2-succ(succ(a)), -1 + 1-succ(-1), 2 * 1.0-2 * 1.0]).
check(solving_for_one_unknown) :-
    gives(X-Rest, eq_solve(lazy:{X * X = 144}, Rest), [12-[]]),
    solves(X, lazy:{X * X = 81}, [9]),
    solves(X, lazy:{X * X = 145}, []),
    solves(X, lazy:{plus(times(X, X), X) = 10 ^ 20 + 10 ^ 10}, [10_000_000_000]),
    solves(X, lazy:{X + 10 ^ 9 = 3 * 10 ^ 9}, [2_000_000_000]),
    solves(Y, lazy:({Y = X * 10 ^ 9}, natural(X), {X < 2}), [0, 1_000_000_000]).
check(factors) :-
    gives(X-Y, eq_narrow(lazy:(X * Y = 6)), [6-1, 3-2, 2-3, 1-6]),
    gives(X-Y, eq_narrow(lazy:(X * Y = 1_000_001)), [1_000_001-1, 9901-101, 101-9901, 1-1_000_001]).
check(an_integer_meets_a_successor) :-
    gives(X-Rest, eq_solve(lazy:{~(succ(X) = 3)}, Rest), [Y-[~(Y = 2)]]),
    solves(X, lazy:{f(succ(succ(X)), 7) = f(10 ^ 20, succ(6))}, [99_999_999_999_999_999_998]),
    det(eq_solve(lazy:natural(3))).

% The order of goals.

check(the_third_plan_of_the_thesis) :-
    forall(( member(Search, [fair, depth]),
             member(Goal, [(iscand(p, S), {events(S) < 4}), ({events(S) < 4}, iscand(p, S))])
           ),
           aggregate_all(count, eq_solve(agency:Goal, _, [search(Search)]), 21)).
check(a_later_goal_ends_the_search) :-
    forall(member(Search, [fair, depth]),
           gives(N, eq_solve(lazy:(natural(N), small(N)), _, [search(Search)]), [0, 1, 2])),
    solves(A, lazy:(joined(A, _, C), joined(C, _, [a])), [[], [], [a]]),
    \+ eq_solve(lazy:(natural(_), small(5)), _, [steps(100)]).
check(an_endless_search_still_reaches_the_limit) :-
    raises(eq_solve(lazy:(natural(_), joined(L, [a], L)), _, [steps(5000)]), Error),
    Error = resource_error(step_limit(5000, _)).
