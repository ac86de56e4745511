% Random programs with negation, against the alternating fixpoint.

% A rule is Head-Literals over numbered atoms, and a literal is +Atom or -Atom.
random_rules(Atoms, Rules) :-
    Most is 3 * Atoms,
    random_between(1, Most, Count),
    findall(Rule, ( between(1, Count, _), random_rule(Atoms, Rule) ), Rules).

random_rule(Atoms, Head-Body) :-
    random_between(1, Atoms, Head),
    random_member(Length, [0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3]),
    findall(Literal,
            ( between(1, Length, _), random_between(1, Atoms, Atom), random_member(Literal, [+Atom, -Atom]) ),
            Body).

% The least model, where an atom's negation holds unless the atom is among Assumed.
least_model(Rules, Assumed, Known, Model) :-
    (   member(Head-Body, Rules),
        \+ memberchk(Head, Known),
        \+ ( member(+Atom, Body), \+ memberchk(Atom, Known) ),
        \+ ( member(-Atom, Body), memberchk(Atom, Assumed) )
    ->  least_model(Rules, Assumed, [Head|Known], Model)
    ;   sort(Known, Model)
    ).

alternate(Rules, True0, True, Possible) :-
    least_model(Rules, True0, [], Over),
    least_model(Rules, Over, [], Under),
    ( Under == True0 -> True-Possible = Under-Over ; alternate(Rules, Under, True, Possible) ).

model(Rules, model(True, Possible)) :-
    alternate(Rules, [], True, Possible).

value(model(True, Possible), Atom, Value) :-
    ( memberchk(Atom, True) -> Value = true ; memberchk(Atom, Possible) -> Value = undefined ; Value = false ).

:- dynamic rule_/2.
:- table ground_call/1, open_call/1, plain_negation/1, mixed_negation/1.
:- table subsumed/1 as subsumptive.
:- table (following/1, following_open/1) as incremental.

holds([], _, _).
holds([Literal|Literals], Positive, Negative) :-
    ( Literal = +Atom -> call(Positive, Atom) ; Literal = -Atom, call(Negative, Atom) ),
    holds(Literals, Positive, Negative).

negated(Name, Atom) :- Goal =.. [Name, Atom], tnot(Goal).
unproved(Name, Atom) :- \+ call(Name, Atom).
either_way(Name, Atom) :- ( Atom mod 2 =:= 0 -> negated(Name, Atom) ; unproved(Name, Atom) ).
among_all(Name, Atom) :- call(Name, Any), Any == Atom.

ground_call(Atom) :- rule_(Atom, Body), holds(Body, ground_call, negated(ground_call)).
open_call(Atom) :- rule_(Atom, Body), holds(Body, among_all(open_call), negated(open_call)).
subsumed(Atom) :- rule_(Atom, Body), holds(Body, subsumed, negated(subsumed)).
following(Atom) :- rule_(Atom, Body), holds(Body, following, negated(following)).
following_open(Atom) :- rule_(Atom, Body), holds(Body, among_all(following_open), negated(following_open)).
plain_negation(Atom) :- rule_(Atom, Body), holds(Body, plain_negation, unproved(plain_negation)).
mixed_negation(Atom) :- rule_(Atom, Body), holds(Body, mixed_negation, either_way(mixed_negation)).

observed(Name, Atom, Value) :-
    findall(Condition, call_delays(call(Name, Atom), Condition), Conditions),
    ( Conditions == [] -> Value = false ; Conditions == [true] -> Value = true ; Conditions = [_], Value = undefined ).

% A query is an atom, or `all` for the open call.
agrees(Name, Model, all) :-
    !,
    findall(Atom-Condition, call_delays(call(Name, Atom), Condition), Answers),
    findall(Atom, member(Atom-true, Answers), True),
    pairs_keys(Answers, Possible),
    msort(True, SortedTrue),
    msort(Possible, SortedPossible),
    Model == model(SortedTrue, SortedPossible).
agrees(Name, Model, Atom) :-
    observed(Name, Atom, Value),
    value(Model, Atom, Value).

program(Seed, Atoms, Rules, Queries) :-
    set_random(seed(Seed)),
    random_between(1, 9, Atoms),
    random_rules(Atoms, Rules),
    numlist(1, Atoms, All),
    random_permutation([all|All], Queries),
    abolish_all_tables,
    retractall(rule_(_, _)),
    forall(member(Head-Body, Rules), assertz(rule_(Head, Body))).

seeds(Count, Seed) :-
    ( getenv('ROUNDS', Text) -> atom_number(Text, Rounds) ; Rounds = 1 ),
    Last is Count * Rounds,
    between(1, Last, Seed).

:- meta_predicate for_seeds(+, -, 0).
for_seeds(Count, Seed, Goal) :-
    forall(seeds(Count, Seed), ( Goal -> true ; throw(differs(seed(Seed))) )).

all_agree(Name, Count) :-
    for_seeds(Count, Seed,
              ( program(Seed, _, Rules, Queries), model(Rules, Model), maplist(agrees(Name, Model), Queries) )).

check(ground_calls_have_the_well_founded_model) :- all_agree(ground_call, 2500).
check(open_calls_have_the_well_founded_model) :- all_agree(open_call, 1000).
check(subsumptive_tables_have_the_well_founded_model) :- all_agree(subsumed, 1000).

% The program is its own residual program as far as the undefined atoms go.
check(a_residual_program_holds_only_undefined_atoms) :-
    for_seeds(300, Seed,
              ( program(Seed, _, Rules, _),
                model(Rules, Model),
                forall(( call_residual_program(ground_call(_), Program), sub_term(ground_call(Atom), Program) ),
                       value(Model, Atom, undefined))
              )).

right_or_refused(Name, Model, Query) :-
    catch(agrees(Name, Model, Query), error(permission_error(negate, incomplete_table, _), _), true).

check(plain_negation_is_right_or_refused) :-
    for_seeds(1000, Seed,
              ( program(Seed, _, Rules, Queries),
                model(Rules, Model),
                maplist(right_or_refused(plain_negation, Model), Queries)
              )).

% \+ of an undefined goal fails, so only a total model says what to expect.
check(mixed_negation_is_right_or_refused) :-
    for_seeds(1000, Seed,
              ( program(Seed, _, Rules, Queries),
                model(Rules, Model),
                ( Model = model(Same, Same) -> maplist(right_or_refused(mixed_negation, Model), Queries) ; true )
              )).

update(Atoms) :-
    findall(Reference, clause(rule_(_, _), true, Reference), References),
    (   References \== [],
        maybe
    ->  random_member(Reference, References),
        erase(Reference)
    ;   maybe(0.1)
    ->  random_between(1, Atoms, Atom),
        abolish_table_subgoals(following(Atom))
    ;   random_rule(Atoms, Head-Body),
        assertz(rule_(Head, Body))
    ).

follows_updates(Name, Count) :-
    for_seeds(Count, Seed,
              ( program(Seed, Atoms, _, Queries),
                forall(between(1, 12, _),
                       ( update(Atoms),
                         findall(Head-Body, rule_(Head, Body), Rules),
                         model(Rules, Model),
                         random_subseq(Queries, Some, _),
                         random_permutation(Some, Asked),
                         maplist(agrees(Name, Model), Asked)
                       ))
              )).

check(incremental_tables_agree_with_evaluating_afresh) :- follows_updates(following, 400).
check(open_incremental_tables_agree_with_evaluating_afresh) :- follows_updates(following_open, 150).
