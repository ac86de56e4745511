% library(equational): known answers, plans, limits and errors.

:- use_module('equational/known.eq').
:- load_files(agency:'../../manual/examples/agency.eq').
:- load_files(conference:'../../manual/examples/conference.eq').

with_each_solver(Options, Goal) :-
    forall(( member(Solver, [heuristic, incremental, scratch]), member(Search, [fair, depth]) ),
           ( Options = [solver(Solver), search(Search)], Goal )).

% The same answers in any order.
gives_all(Template, Goal, Expected) :-
    findall(Template, Goal, Answers),
    maplist(numbered, [Answers, Expected], [Got, Wanted]),
    ( Got == Wanted -> true ; throw(gave(Answers)) ).

numbered(Terms, Sorted) :-
    findall(Term, ( member(Term, Terms), numbervars(Term, 0, _) ), Ground),
    msort(Ground, Sorted).

at_limit(Goal, Open) :-
    raises(Goal, resource_error(step_limit(_, Open))).

% Known answers.

check(cats_forward) :-
    with_each_solver(Options, gives(H-L-C, eq_solve(known:cats(1, 2, H, L), C, Options), [3-8-[]])).
check(cats_as_constraints) :-
    with_each_solver(Options,
                     gives(C-B-L-Rest, eq_solve(known:cats(C, B, 4, L), Rest, Options),
                           [X-Y-Z-[X + Y = 4, Z = 4 * X + 2 * Y]])).
check(cats_as_values) :-
    gives_all(C-B-L, eq_solve(known:cats(C, B, 4, L)), [0-4-8, 1-3-10, 2-2-12, 3-1-14, 4-0-16]).
check(a_unique_solution_is_forced) :-
    with_each_solver(Options,
                     gives(C-B-R, eq_solve(known:cats(C, B, 5, 14), R, Options), [2-3-[]])).
check(what_all_solutions_share_is_forced) :-
    gives(X-Y-Z-R, eq_solve(known:{X + X = 6, Y + Z = X}, R), [3-A-B-[A + B = 3]]).
check(readers_and_writer) :-
    with_each_solver(Options,
                     (   gives(C, eq_solve(known:ok(wend(wbegin(sinit))), C, Options), [[]]),
                         \+ eq_solve(known:ok(wbegin(rbegin(sinit))), _, Options),
                         \+ eq_solve(known:ok(rbegin(rbegin(rbegin(sinit)))), _, Options)
                     )).
check(knapsack) :-
    with_each_solver(Options,
                     (   gives(K, eq_solve(known:knapsack(K, [a, b], 2), [], Options), [[a, b]]),
                         gives_all(K, eq_solve(known:knapsack(K, [a, b, c], 2), [], Options),
                                   [[a, b], [c]])
                     )).
check(a_clash_fails_finitely) :-
    \+ eq_narrow(known:(0 = succ(0 + _))),
    \+ eq_narrow(known:[Y = 0, 0 = succ(0 + Y)]),
    with_each_solver(Options, \+ eq_solve(known:{0 = succ(0 + _)}, _, Options)).

% Narrowing and rewriting.

check(a_known_value_bounds_the_search) :-
    gives_all(L, eq_narrow(known:(addweight(L) = 2)), [[a, a], [a, b], [b, a], [b, b], [c]]).
check(occurs_check) :-
    \+ eq_narrow(known:(X = succ(X))),
    \+ eq_narrow(known:(X = X + 1)),
    \+ eq_solve(known:call(X, f(X))).
check(a_stuck_call_is_a_value) :-
    gives(X, eq_solve(known:{X = weight(d) + 1}), [succ(weight(d))]),
    once(( eq_narrow(known:(weight(A) = weight(B))), var(A), A == B )).
check(a_total_function_is_narrowed_away) :-
    gives(X-Y-Z, limit(2, eq_narrow(known:(X + Y = Z))), [A-0-A, B-1-succ(B)]).
check(disequations_stay_as_constraints) :-
    gives(X-R, eq_solve(known:{~(f(X, 1) = f(a, 1))}, R), [A-[~(A = a)]]),
    \+ eq_solve(known:{~(X = Y), X = Y}, _),
    \+ eq_solve(known:{~(weight(d) = 1)}, _).
check(disequations_get_values_of_their_sort) :-
    gives_all(X, eq_narrow(known:(~(X = a))), [b, c]),
    gives(X, eq_narrow(known:(~(X = 0))), [succ(_)]),
    gives(X, eq_narrow(known:(~(X = alone))), [other1]).
check(rewriting_binds_no_variable) :-
    det(eq_normal_form(known:(X + 2 * 1 + (0 + Y)), Normal)),
    Normal == succ(succ(X)) + (0 + Y),
    var(X),
    var(Y).
check(conditions_on_terms_with_variables) :-
    eq_normal_form(agency:status(f(X, a), apply(f(Y, b), nil)), outsider),
    eq_normal_form(agency:status(f(X, X), apply(f(a, b), nil)), outsider),
    eq_normal_form(agency:status([1, 2], apply([1, 3], nil)), outsider),
    eq_normal_form(agency:status(X, apply(X, nil)), candidate),
    eq_normal_form(agency:status(X, apply(Y, nil)), Open),
    Open == status(X, apply(Y, nil)).
check(numerals_inside_unknown_symbols) :-
    eq_normal_form(known:box([1 + 1, -1, 2.5, "text"], succ(2)), box([2, -1, 2.5, "text"], 3)).
check(no_clash_with_prolog) :-
    eq_normal_form(known:atom(length([a, b])), 2),
    gives(X, eq_solve(known:(write(X), call(X, _))), [it]).
check(rules_between_data) :-
    eq_normal_form(known:push(a, push(b, push(a, empty))), push(b, push(a, empty))),
    gives(S-R, eq_solve(known:top(a, S), R), [push(a, T)-[~holds(a, T)]]).
check(disjunction_and_bare_constraints) :-
    gives_all(X, eq_solve(known:(( X = 1 ; X + 1 = 4 ; X = 0 ), 0 < X)), [1, 3]).
check(attributes_of_the_goal_stay) :-
    put_attr(X, odd, true),
    gives_all(Y, eq_solve(known:{X + Y = 3}), [0, 2]).
check(no_stray_backtrack_points) :-
    det(eq_solve(known:sublist([a], [a, a]))),
    det(eq_solve(known:cats(1, 2, _, _))),
    det(eq_solve(known:cats(_, _, 4, _), _)).
check(long_lists) :-
    findall(a, between(1, 20_000, _), List),
    eq_normal_form(known:length(List), 20_000),
    eq_solve(known:sublist(List, List)).
check(a_puzzle) :-
    once(eq_solve(known:queens([1, 2, 3, 4, 5, 6, 7, 8], Board))),
    msort(Board, [1, 2, 3, 4, 5, 6, 7, 8]),
    \+ ( nth1(I, Board, P), nth1(J, Board, Q), I < J, abs(P - Q) =:= J - I ).
check(moves_are_tried_forwards) :-
    once(eq_solve(known:pouring(Moves, jugs(0, 0), jugs(0, 2)))),
    Moves == [fill_large, large_to_small, empty_small].

odd:attr_unify_hook(_, Value) :-
    Value mod 2 =:= 1.

% Theories without end.

check(rewriting_stops_at_the_limit) :-
    at_limit(eq_normal_form(known:loop, _, [steps(1000)]), [loop]),
    at_limit(eq_normal_form(known:grow(1), _, [steps(1000)]), [grow(1)]).
check(solving_stops_at_the_limit) :-
    with_each_solver(Options,
                     (   Limited = [steps(2000)|Options],
                         at_limit(eq_solve(known:{loop = a}, _, Limited), [loop = a]),
                         at_limit(eq_solve(known:{never(_) = a}, _, Limited), [never(_) = a]),
                         at_limit(eq_solve(known:(write(_), {never(_) = a}), _, Limited),
                                  [never(_) = a]),
                         at_limit(eq_solve(known:count(0), _, Limited), [_|_])
                     )).
check(an_endless_branch_hides_nothing) :-
    once(eq_narrow(known:(risky(X) = done))),
    X == b,
    once(eq_narrow(known:(deep(0 + _) = bottom))),
    once(eq_solve(known:late(Where))),
    Where == here,
    at_limit(eq_solve(known:late(_), _, [search(depth), steps(1000)]), [late(_)]).
check(a_later_goal_can_settle_what_is_undecided) :-
    with_each_solver(Options, \+ eq_solve(known:({never(X) = a}, call(X, 3)), _, Options)).
check(the_limit_is_for_each_answer) :-
    Goal = eq_solve(known:{deep(_) = bottom}, _, [narrow(true), steps(200)]),
    aggregate_all(count, limit(40, Goal), 40).
check(an_outer_limit_is_not_taken_for_the_step_limit) :-
    call_with_inference_limit(eq_normal_form(known:loop, _), 50_000, inference_limit_exceeded).

check(bad_arguments) :-
    raises(eq_solve(known:_), instantiation_error),
    raises(eq_narrow(known:_), instantiation_error),
    raises(eq_solve(known:7), type_error(callable, 7)),
    raises(eq_narrow(known:7), type_error(equation, 7)),
    raises(eq_solve(known:missing(_)), existence_error(relation, missing/1)),
    raises(eq_solve(known:{ok(_)}), existence_error(function, ok/1)),
    raises(eq_solve(known:true, _, [solver(best)]), domain_error(eq_option, solver(best))),
    raises(eq_solve(known:true, _, [steps(_)]), instantiation_error),
    raises(eq_solve(known:true, _, fast), type_error(list, fast)),
    Cycle = f(Cycle),
    raises(eq_narrow(known:(Cycle = a)), representation_error(acyclic_term)),
    raises(eq_normal_form(known:Cycle, _, [steps(100)]), representation_error(acyclic_term)).

% Analysis.

check(when_a_company_has_vacancies) :-
    with_each_solver(Options,
                     gives_all(E2-N-E1-Rest,
                               eq_solve(agency:haspos(E2, offer(e, N, offer(E1, 2, nil))), Rest,
                                        Options),
                               [e-succ(_)-_-[], E-succ(_)-E-[~(E = e)], E-0-E-[]])).
check(when_a_person_is_a_candidate) :-
    State = apply(X, apply(Y, apply(Z, nil))),
    findall([X, Y, Z]-Rest, eq_solve(agency:iscand(p, State), Rest), Answers),
    length(Answers, 7),
    forall(maplist([Person]>>member(Person, [p, q, r]), [X, Y, Z]),
           (   aggregate_all(count, ( member([X, Y, Z]-Rest, Answers), eq_narrow(agency:Rest) ),
                             Count),
               ( memberchk(p, [X, Y, Z]) -> Count =:= 1 ; Count =:= 0 )
           )).
check(firing) :-
    Before = offer(c, 1, apply(p, nil)),
    eq_normal_form(agency:fire(p, c, hire(p, c, Before)), Before),
    eq_solve(agency:iscand(p, fire(p, c, hire(p, c, Before)))).
check(when_a_paper_is_accepted) :-
    State = accept(N, submit(ann, M, submit(bob, sets, nil))),
    with_each_solver(Options,
                     gives_all(P-N-M-Rest, eq_solve(conference:accepted(P, State), Rest, Options),
                               [A-A-B-[stage(A, submit(ann, B, submit(bob, sets, nil))) =
                                       under_review]])),
    gives(N-M, eq_solve(conference:accepted(logic, State)), [logic-logic]),
    Withdrawn = withdraw(logic, accept(logic, submit(ann, logic, nil))),
    \+ eq_solve(conference:accepted(logic, Withdrawn)),
    eq_normal_form(conference:participants(cancel(ann, register(ann, register(bob, nil)))), 1).

% Plans are replayed on a set of facts, by rules that share nothing with the theories.

check(agency_plans) :-
    plans(agency:(worksfor(p, c, S), haspos(c, S)), S, 6, [works(p, c), vacancy(c)]),
    plans(agency:(worksfor(p, c, S), iscand(R, S)), S, 3, [works(p, c), candidate(R)]),
    plans(agency:(worksfor(p, c, S), worksfor(q, c, S)), S, 1, [works(p, c), works(q, c)]).
check(all_the_short_plans) :-
    Goal = agency:({events(S) < 4}, worksfor(p, c, S), lawful(S)),
    gives_all(S, eq_solve(Goal),
              [ hire(p, c, apply(p, offer(c, succ(_), nil))),
                hire(p, c, offer(c, succ(_), apply(p, nil)))
              ]),
    plans(Goal, S, 2, [works(p, c)]).
check(plans_from_answer_constraints) :-
    forall(( member(Solver, [heuristic, incremental]),
             limit(2, eq_solve(agency:(worksfor(p, c, S), haspos(c, S)), Rest, [solver(Solver)]))
           ),
           plans(agency:{Rest}, S, 2, [works(p, c), vacancy(c)])).
check(conference_plans) :-
    plans(conference:speaker(ann, logic, S), S, 5,
          [accepted(logic), wrote(ann, logic), attends(ann)]),
    plans(conference:(speaker(ann, logic, S), speaker(bob, sets, S)), S, 1,
          [accepted(logic), wrote(ann, logic), attends(ann), accepted(sets), wrote(bob, sets)]),
    plans(conference:{papers(S) = 1, participants(S) = 1}, S, 2, [accepted(_), attends(_)]).

plans(Goal, Plan, Count, Wanted) :-
    findall(Plan-Wanted, limit(Count, eq_solve(Goal)), Plans),
    length(Plans, Count),
    forall(member(Found-Facts, Plans), ( replay(Found, State), subset(Facts, State) )).

% What a plan leaves open may be anything, even a name that it uses elsewhere.
replay(nil, []).
replay(Update, State) :-
    Update =.. [Name|Arguments],
    append(Parts, [Earlier], Arguments),
    replay(Earlier, Before),
    Action =.. [Name|Parts],
    fill(Action),
    ( effect(Action, Before, After) -> State = After ; State = Before ).

fill(Action) :-
    ( Action = offer(_, Posts) -> term_variables(Posts, Open), maplist(=(0), Open) ; true ),
    term_variables(Action, Names),
    maplist([Name]>>random_member(Name, [p, c, ann, logic]), Names).

effect(apply(P), State, [candidate(P)|State]) :-
    \+ member(candidate(P), State),
    \+ member(works(P, _), State).
effect(offer(C, Posts), State, After) :-
    number_of(Posts, Count),
    findall(vacancy(C), between(1, Count, _), New),
    append(New, State, After).
effect(hire(P, C), State, [works(P, C)|After]) :-
    select(candidate(P), State, Rest),
    select(vacancy(C), Rest, After).
effect(submit(Author, Paper), State, [wrote(Author, Paper)|State]) :-
    \+ member(wrote(_, Paper), State).
effect(accept(Paper), State, [accepted(Paper)|State]) :-
    member(wrote(_, Paper), State).
effect(register(P), State, [attends(P)|State]).

number_of(Posts, Count) :-
    ( Posts = succ(Less) -> number_of(Less, Rest), Count is Rest + 1 ; Count = Posts ).

:- set_random(seed(1)).
