% library(equational) on random goals: each answer holds by rewriting, and each solution that
% enumeration finds is an instance of an answer. For more seeds, run seeds_agree(From, To).
% The checks at the end compare large numbers, laziness, remembered calls and the order of goals
% with what plain Prolog computes.

:- consult('equational/small.eq').
:- use_module('equational/lazy.eq').
:- load_files(agency:'../../manual/examples/agency.eq').

check(random_goals) :-
    seeds_agree(1, 40).
check(large_numbers_and_lazy_terms) :-
    for_seeds(200, term_agrees).
check(goals_in_any_order) :-
    for_seeds(25, orders_agree).
check(long_histories) :-
    for_seeds(10, history_agrees).
check(rules_that_count) :-
    for_seeds(25, leaps_agree).

for_seeds(Count, Check) :-
    forall(between(1, Count, Seed),
           ( set_random(seed(Seed)), call(Check) -> true ; throw(disagrees(Check, Seed)) )).

seeds_agree(From, To) :-
    forall(between(From, To, Seed), seed_agrees(Seed)).

seed_agrees(Seed) :-
    set_random(seed(Seed)),
    Typed = [_-number, _-number, _-colour, _-list],
    random_between(1, 4, Length),
    length(Parts, Length),
    maplist(random_part(Typed), Parts),
    term_variables(Parts, Used),
    include(is_used(Used), Typed, Unknowns),
    findall(Unknowns, ( maplist(enumerate, Unknowns), maplist(holds, Parts) ), Solutions),
    goal(Unknowns, Parts, Goal),
    forall(member(Options, [[narrow(true)], [solver(heuristic)], [solver(incremental)]]),
           (   agrees(Goal, Parts, Unknowns, Options, Solutions)
           ->  true
           ;   throw(disagrees(Seed, Options, Parts))
           )).

% With many unknowns the last of the small solutions would come too late, so the goal bounds them.
goal(Unknowns, Parts, Goal) :-
    ( Unknowns = [_, _, _|_] -> maplist(bound, Unknowns, Bounds) ; Bounds = [] ),
    foldl([Part, Rest, (Rest, Part)]>>true, Parts, {Bounds}, Goal).

bound(Number-number, Number < s(s(s(s(0))))).
bound(List-list, size(List) < s(s(s(0)))).
bound(_-colour, true).

is_used(Used, Variable-_) :-
    contains_var(Variable, Used).

% Takes answers until every solution has been covered. Without solutions to wait for, the search
% may rightly end at the limit.
agrees(Goal, Parts, Unknowns, Options, Solutions) :-
    Progress = missing(Solutions),
    ( Solutions == [] -> Steps = 2000 ; Steps = 1_000_000 ),
    catch(\+ \+ ( eq_solve(Goal, Constraints, [steps(Steps)|Options]),
                  check_answer(Parts, Unknowns, Constraints),
                  cover(Progress, Unknowns, Constraints)
                ;   true
                ),
          error(resource_error(step_limit(_, _)), _), true),
    arg(1, Progress, []).

cover(Progress, Unknowns, Constraints) :-
    Progress = missing(Missing),
    exclude(is_covered(Unknowns, Constraints), Missing, Left),
    nb_setarg(1, Progress, Left),
    Left == [].

is_covered(Unknowns, Constraints, Solution) :-
    \+ \+ ( Unknowns = Solution, are_met(Constraints) ).

check_answer(Parts, Unknowns, Constraints) :-
    forall(limit(20, ( maplist(complete, Unknowns), are_met(Constraints) )),
           ( maplist(holds, Parts) -> true ; throw(wrong_answer(Parts)) )).

% Constraints may have variables of their own, to which only narrowing can give values.
are_met(Constraints) :-
    (   ground(Constraints)
    ->  maplist(holds_by_rewriting, Constraints)
    ;   catch(\+ \+ eq_solve({Constraints}, _, [steps(5000)]), error(resource_error(_), _), fail)
    ).

% The truth of ground goals.

holds({Constraint}) :-
    holds_by_rewriting(Constraint).
holds(at_most(A, B)) :-
    eq_normal_form(A-B, X-Y),
    is_at_most(X, Y).
holds(element(A, B)) :-
    eq_normal_form(A-B, X-List),
    is_element(X, List).
holds(split(A, B, C)) :-
    eq_normal_form([A, B, C], [List, Size, Back]),
    prefix_of(List, Front),
    holds_by_rewriting([append(Front, Back), size(Front)] = [List, Size]).

is_at_most(0, _).
is_at_most(s(X), s(Y)) :- is_at_most(X, Y).

is_element(X, [Y|Ys]) :- ( X == Y -> true ; is_element(X, Ys) ).

prefix_of(_, []).
prefix_of([X|Xs], [X|Ys]) :- prefix_of(Xs, Ys).

holds_by_rewriting(Constraint) :-
    (   Constraint = (A = B)
    ->  eq_normal_form(A-B, X-Y),
        X == Y
    ;   Constraint = ~(A = B)
    ->  eq_normal_form(A-B, X-Y),
        clash(X, Y)
    ;   Constraint = ~Test
    ->  eq_normal_form(Test, false)
    ;   eq_normal_form(Constraint, true)
    ).

clash(X, Y) :-
    \+ is_call(X),
    \+ is_call(Y),
    (   functor(X, Name, Arity),
        functor(Y, Name, Arity)
    ->  between(1, Arity, Index),
        arg(Index, X, A),
        arg(Index, Y, B),
        clash(A, B)
    ;   true
    ).

is_call(Term) :-
    functor(Term, Name, _),
    symbol(_, Name, _, function).

% Values up to a size.

enumerate(Value-Type) :-
    value(Type, 3, Value).

value(number, _, 0).
value(number, Size, s(Less)) :- Size > 0, Smaller is Size - 1, value(number, Smaller, Less).
value(colour, _, Colour) :- member(Colour, [red, green, blue]).
value(list, _, []).
value(list, Size, [X|Xs]) :- Size > 1, Less is Size - 1, value(colour, 0, X), value(list, Less, Xs).

% Gives values to the variables inside a term of an answer.
complete(Term-Type) :-
    (   var(Term)
    ->  value(Type, 2, Term)
    ;   Term =.. [Name|Arguments],
        once(symbol(Type, Name, Types, _))
    ->  pairs_keys_values(Typed, Arguments, Types),
        maplist(complete, Typed)
    ;   term_variables(Term, Variables),
        maplist(=(0), Variables)
    ).

% Random goals.

random_part(Typed, Part) :-
    random_member(Type, [number, number, list, colour]),
    random_member(Part-Holes,
                  [ {A = B}-[A-Type, B-Type], {A = B}-[A-Type, B-Type], {~(A = B)}-[A-Type, B-Type],
                    {A}-[A-truth], {~A}-[A-truth], at_most(A, B)-[A-number, B-number],
                    element(A, B)-[A-colour, B-list], split(A, B, C)-[A-list, B-number, C-list]
                  ]),
    maplist(random_term(Typed, 2), Holes).

random_term(Typed, Depth, Term-Type) :-
    (   Type \== truth,
        ( Depth =< 0 ; maybe(0.35) )
    ->  findall(Index, nth1(Index, Typed, _-Type), Indexes),
        random_member(Index, Indexes),
        findall(Value, value(Type, 2, Value), Values),
        ( maybe(0.75) -> nth1(Index, Typed, Term-_) ; random_member(Term, Values) )
    ;   findall(Name-Types, symbol(Type, Name, Types, _), Symbols),
        random_member(Name-Types, Symbols),
        pairs_keys_values(Holes, Arguments, Types),
        Less is Depth - 1,
        maplist(random_term(Typed, Less), Holes),
        Term =.. [Name|Arguments]
    ).

symbol(number, s, [number], constructor).
symbol(number, +, [number, number], function).
symbol(number, double, [number], function).
symbol(number, pred, [number], function).
symbol(number, max, [number, number], function).
symbol(number, size, [list], function).
symbol(number, if, [truth, number, number], function).
symbol(list, '.', [colour, list], constructor).
symbol(list, append, [list, list], function).
symbol(list, reverse, [list], function).
symbol(list, remove, [colour, list], function).
symbol(colour, next, [colour], function).
symbol(colour, first, [list], function).
symbol(truth, <, [number, number], function).
symbol(truth, even, [number], function).
symbol(truth, has, [colour, list], function).

% The functions of lazy.eq, and what they mean. A `small` number is one that may be counted up to.

term_agrees :-
    random_member(Type, [large, large, small, list, truth]),
    expression([], 3, Type, Term),
    meaning(Term, Value),
    eq_normal_form(lazy:Term, Normal),
    Normal == Value.

expression(Unknowns, Depth, Type, Term) :-
    (   memberchk(Type, [small, large]),
        ( Depth =< 0 ; maybe(0.2) )
    ->  ( Type == large -> random_member(Most, [3, 2000, 10 ^ 25]) ; Most = 3 ),
        Number is random(Most + 1),
        append(Unknowns, Unknowns, Likely),
        random_member(Term, [Number|Likely])
    ;   findall(Form, form(Type, Form), Forms),
        random_member(Form, Forms),
        Form =.. [Name|Types],
        Less is Depth - 1,
        maplist(expression(Unknowns, Less), Types, Arguments),
        Term =.. [Name|Arguments]
    ).

form(small, Form) :-
    member(Form, [ succ(small), small + small, small - small, half(small), gcd(small, small),
                   if(truth, small, small), nth(small, stream), size(list), first(small, endless)
                 ]).
form(large, Form) :-
    member(Form, [ succ(large), large + large, large - large, large * large, half(large),
                   plus(large, large), times(large, large), multiply(large, large, large),
                   fibonacci(small), factorial(small), unless(comparison, large, large)
                 ]).
form(list, take(small, stream)).
form(stream, from(small)).
form(stream, evens(small)).
form(stream, ones).
form(endless, loop).
form(truth, small < small).
form(truth, zero(small)).
form(comparison, large < large).

meaning(Term, Value) :-
    (   ( integer(Term) ; Term == loop )
    ->  Value = Term
    ;   Term =.. [Name|Arguments],
        maplist(meaning, Arguments, Values),
        Applied =.. [Name|Values],
        once(means(Applied, Value))
    ).

means(succ(A), Value) :- Value is A + 1.
means(A + B, Value) :- Value is A + B.
means(plus(A, B), Value) :- Value is A + B.
means(A - B, Value) :- Value is max(0, A - B).
means(A * B, Value) :- Value is A * B.
means(times(A, B), Value) :- Value is A * B.
means(multiply(A, B, C), Value) :- Value is A * B + C.
means(half(A), Value) :- Value is A // 2.
means(gcd(A, B), Value) :- Value is gcd(A, B).
means(factorial(N), Value) :-
    findall(K, between(1, N, K), Ks),
    foldl([K, P, Q]>>(Q is K * P), Ks, 1, Value).
means(fibonacci(N), Value) :-
    length(Steps, N),
    foldl([_, A-B, B-C]>>(C is A + B), Steps, 0-1, Value-_).
means(A < B, Truth) :- ( A < B -> Truth = true ; Truth = false ).
means(zero(A), Truth) :- means(A < 1, Truth).
means(if(Truth, A, B), Value) :- ( Truth == true -> Value = A ; Value = B ).
means(unless(Truth, A, B), Value) :- means(if(Truth, B, A), Value).
means(first(A, _), A).
means(from(A), series(A, 1)).
means(evens(A), series(First, 2)) :- First is A + A mod 2.
means(ones, series(1, 0)).
means(nth(N, series(First, Step)), Value) :- Value is First + N * Step.
means(take(N, Series), List) :-
    findall(X, ( succ(Last, N), between(0, Last, K), means(nth(K, Series), X) ), List).
means(size(List), Size) :- length(List, Size).

% Some order of these parts has a finite search, so every order must end, with the same answers.
orders_agree :-
    Unknowns = [X, Y],
    random_member(Type, [small, small, list]),
    maplist(expression(Unknowns, 1), [Type, Type], [A, B]),
    random_member(Test, [A = B, ~(A = B)]),
    findall(Unknowns,
            (   between(0, 2, X),
                between(0, 3, Y),
                maplist(meaning, [A, B], [First, Second]),
                ( First == Second -> Test = (_ = _) ; Test = ~_ )
            ),
            Solutions),
    random_member(Bound, [{Y < 4}, {Y + _ = 3}]),
    forall(member(Search, [fair, depth]),
           (   random_permutation([natural(X), natural(Y), small(X), Bound, {Test}], Parts),
               foldl([Part, Rest, (Rest, Part)]>>true, Parts, true, Goal),
               findall(Unknowns, eq_solve(lazy:Goal, [], [search(Search)]), Answers),
               msort(Answers, Solutions)
           )).

% The agency, beside a list of facts.

history_agrees :-
    length(Updates, 300),
    maplist(random_update, Updates),
    foldl(update, Updates, nil-[], State-Facts),
    forall(member(Company, [c, d]),
           (   aggregate_all(count, member(vacancy(Company), Facts), Count),
               eq_normal_form(agency:freepos(Company, State), Count)
           )),
    findall(Person, member(works(Person, c), Facts), Staff),
    findall(Person, eq_solve(agency:worksfor(Person, c, State), [], [search(depth)]), Staff).

random_update(Update) :-
    random_between(1, 60, Person),
    random_member(Company, [c, d]),
    random_between(0, 2, Posts),
    random_member(Update,
                  [apply(Person), offer(Company, Posts), hire(Person, Company), hire(Person, c)]).

update(Update, State-Facts0, Next-Facts) :-
    Update =.. Parts,
    append(Parts, [State], All),
    Next =.. All,
    ( effect(Update, Facts0, After) -> Facts = After ; Facts = Facts0 ).

effect(apply(Person), Facts, [candidate(Person)|Facts]) :-
    \+ member(candidate(Person), Facts),
    \+ member(works(Person, _), Facts).
effect(offer(Company, Posts), Facts, After) :-
    findall(vacancy(Company), between(1, Posts, _), New),
    append(New, Facts, After).
effect(hire(Person, Company), Facts, [works(Person, Company)|After]) :-
    select(candidate(Person), Facts, Rest),
    select(vacancy(Company), Rest, After).

% Random rules that count, and overlap in any way, give with integers what they give one by one.

:- multifile message_hook/3.

message_hook(equational(overlap(_, _, _)), warning, _).

leaps_agree :-
    random_between(2, 4, Count),
    length(Rules, Count),
    maplist(counting_rule, Rules),
    Sum = [(X + 0 -> X), (X + s(Y) -> s(X + Y))],
    append(Sum, Rules, Theory),
    with_theory(packed, [(:- numerals(s))|Theory],
                with_theory(spelled, Theory,
                            forall(( member(A, [0, 1, 2, 3, 8, 13]), member(B, [0, 1, 2, 4, 11]) ),
                                   same_normal_form(f(A, B))))).

counting_rule((f(P, Q) -> Right)) :-
    maplist(random_between(0, 2), [I, J, Gain]),
    random_member(CoreP-CoreQ, [X-Y, X-Y, X-Y, 0-Y, X-0, X-X]),
    maplist(successors, [I, J], [CoreP, CoreQ], [P, Q]),
    (   I > 0,
        maybe(0.8)
    ->  Most is I - 1,
        random_between(0, Most, Fewer),
        random_between(0, 3, Other),
        maplist(successors, [Fewer, Other], [CoreP, CoreQ], [A, B]),
        random_member(Core, [f(A, B), f(A, B), f(A, Q) + CoreQ, f(A, B + CoreP)])
    ;   random_member(Core, [CoreP, CoreQ, stop])
    ),
    successors(Gain, Core, Right).

successors(Count, Core, Term) :-
    length(Layers, Count),
    foldl([_, Inner, s(Inner)]>>true, Layers, Core, Term).

with_theory(Module, Terms, Goal) :-
    tmp_file(theory, Base),
    file_name_extension(Base, eq, File),
    setup_call_cleanup(open(File, write, Out),
                       forall(member(Term, Terms), portray_clause(Out, Term)),
                       close(Out)),
    setup_call_cleanup(load_files(Module:File), Goal, ( unload_file(File), delete_file(File) )).

same_normal_form(Term) :-
    eq_normal_form(packed:Term, Packed),
    spelled(Term, Long),
    eq_normal_form(spelled:Long, Normal),
    spelled(Packed, Normal).

spelled(Term, Long) :-
    (   integer(Term)
    ->  successors(Term, 0, Long)
    ;   Term =.. [Name|Arguments],
        maplist(spelled, Arguments, Parts),
        Long =.. [Name|Parts]
    ).
