% library(diagnose): its interpreter runs programs as the engine does, and its findings are right.

:- dynamic counter/1, noted/1.

% Programs for the interpreter.

digit(1).
digit(2).
digit(3).

first(X) :- digit(X), !.
first(none).
cut_in_branch(X) :- ( digit(X), X > 1, ! ; X = other ).
cut_in_branch(last).
cut_in_condition(X) :- ( digit(X), !, X > 1 -> true ; X = else ).
cut_in_condition(last).
cut_in_then(X) :- ( true -> digit(X), ! ; true ).
cut_in_then(last).
cut_in_call(X) :- call((digit(X), !)).
cut_in_call(X) :- Goal = !, digit(X), Goal.
cut_in_module(X) :- digit(X), user:!.
cut_in_module(last).
soft(Least, X) :- ( digit(X), X > Least *-> true ; X = none ).
thrower(X) :- digit(X), ( X > 1 -> throw(big(X)) ; true ).
double(X, Y) :- Y is 2 * X.
add(X, Sum0, Sum) :- Sum is Sum0 + X.
odd(X) :- X mod 2 =:= 1.
pair(a, 1).
pair(b, 2).
pair(a, 3).
sign(X, Sign), X > 0 => Sign = plus.
sign(0, Sign) => Sign = zero.

word([X|Xs]) --> [X], { atom(X) }, !, word(Xs).
word([]) --> \+ [stop], [].

:- meta_predicate(elsewhere:twice(0)).
elsewhere:(twice(Goal) :- Goal, Goal).
elsewhere:digit(9).

loop :- loop.
grow(X) :- grow(f(X, X)).
stubborn :- catch(loop, _, true), stubborn.
natural(0).
natural(s(N)) :- natural(N).

faithful(first(_)).
faithful(cut_in_branch(_)).
faithful(cut_in_condition(_)).
faithful(cut_in_then(_)).
faithful(cut_in_call(_)).
faithful(cut_in_module(_)).
faithful(soft(1, _)).
faithful(soft(3, _)).
faithful((digit(X), \+ first(X))).
faithful((digit(X), X > 1 -> digit(_))).
faithful((digit(_) *-> first(_))).
faithful((digit(_), ! ; digit(_))).
faithful(once(digit(_))).
faithful(ignore(digit(4))).
faithful(forall(digit(X), odd(X))).
faithful(call(pair, a, _)).
faithful(call(call, elsewhere:digit, _)).
faithful(findall(X-Y, (digit(X), first(Y)), _)).
faithful(bagof(X, pair(_, X), _)).
faithful(setof(X, Y^pair(X, Y), _)).
faithful(setof(X, user:(Y^Z^(pair(X, Y), digit(Z))), _)).
faithful(aggregate_all(max(X), digit(X), _)).
faithful(findnsols(2, X, digit(X), _)).
faithful(limit(2, digit(_))).
faithful(maplist(digit, [_, _])).
faithful(maplist([X, Y]>>double(X, Y), [1, 2], _)).
faithful(maplist({Y}/[X]>>pair(Y, X), [1, 3])).
faithful(foldl(add, [1, 2, 3], 0, _)).
faithful(partition(odd, [1, 2, 3], _, _)).
faithful(thrower(_)).
faithful(catch(thrower(_), big(X), digit(X))).
faithful(catch(thrower(_), small, true)).
faithful(catch(double(_, _), error(_, _), digit(_))).
faithful((setup_call_cleanup(true, first(_), Done = yes), Done == yes)).
faithful(phrase(word(_), [a, b, 1], _)).
faithful(phrase((word(_), [1] ; []), [a, 1], _)).
faithful(phrase(word(_), not_a_list)).
faithful(elsewhere:twice(user:digit(_))).
faithful(elsewhere:twice(digit(_))).
faithful(sign(1, _)).
faithful(sign(_, _)).
faithful(sign(-1, _)).
faithful(no_such_procedure(_)).
faithful(call(_)).
faithful(call(1)).
faithful(call((fail, 1))).
faithful(findall(_, _, _)).
faithful(call(_:digit(_))).

outcomes(Goal, Runner, Outcomes) :-
    findall(Outcome,
            catch(( Runner, Outcome = Goal ), Ball, ( formal(Ball, Formal), Outcome = Formal )),
            Outcomes).

formal(Ball, Formal) :-
    ( Ball = error(Inner, _) -> Formal = raised(Inner) ; Formal = raised(Ball) ).

check(the_interpreter_gives_the_answers_of_a_plain_run) :-
    forall(faithful(Goal),
           (   outcomes(Goal, Goal, Plain),
               outcomes(Goal, proof_tree(Goal, _), Interpreted),
               ( Plain =@= Interpreted -> true ; throw(differs(Plain, Interpreted)) )
           )).
check(every_tool_copes_with_every_construct) :-
    forall(( faithful(Goal), \+ in_other_module(Goal), catch(forall(Goal, true), _, fail) ),
           (   diagnose(Goal, intended, Finding),
               ( Finding == none -> true ; throw(found(Goal, Finding)) ),
               search_dot(Goal, 'search.dot'),
               ( Goal -> proof_dot(Goal, 'proof.dot') ; true )
           )).

in_other_module(Goal) :- sub_term(Module, Goal), Module == elsewhere.

intended(Goal) :- catch(Goal, big(_), fail).

% Proofs.

check(a_proof_has_the_clauses_and_the_built_ins) :-
    proof_tree(first(X), Tree),
    Tree = proof(first(1), _:Line, [proof(digit(1), _:_, []), proof(!, built_in, [])]),
    X == 1,
    integer(Line).
check(a_proof_goes_inside_maplist) :-
    proof_tree(maplist(double, [1], _), proof(_, built_in, [proof(double(1, 2), _, [_])])).
check(a_proof_leaves_nothing_to_retry) :-
    det(proof_tree(first(_), _)),
    det(proof_dot(digit(_), 'proof.dot')),
    det(search_dot(digit(_), 'search.dot')).
check(the_iso_flag_does_not_hide_clauses) :-
    '$with_flags'([iso-true], findall(X, proof_tree(digit(X), _), [1, 2, 3])).

% Diagnosis. The module `right` has a correct program, and `wrong` has it with one change.

program([ (sort_list([], []) :- true),
          (sort_list([X|Xs], Sorted) :- sort_list(Xs, Rest), insert(X, Rest, Sorted)),
          (insert(X, [], [X]) :- true),
          (insert(X, [Y|Ys], [X, Y|Ys]) :- before(X, Y)),
          (insert(X, [Y|Ys], [Y|Zs]) :- \+ before(X, Y), insert(X, Ys, Zs)),
          (before(X, Y) :- X =< Y),
          (element(X, [X|_]) :- true),
          (element(X, [_|Xs]) :- element(X, Xs)),
          (unique([], []) :- true),
          (unique([X|Xs], Set) :-
               unique(Xs, Rest), ( element(X, Xs) -> Set = Rest ; Set = [X|Rest] )),
          (even(X) :- X mod 2 =:= 0),
          (kind(X, Kind) :- even(X), !, Kind = even),
          (kind(_, odd) :- true),
          (size([], 0) :- true),
          (size([_|Xs], Size) :- size(Xs, Less), Size is Less + 1),
          (evens(List, Count) :- findall(X, (element(X, List), even(X)), Xs), size(Xs, Count)),
          (summary(List, Kinds-Count) :-
               unique(List, Set), sort_list(Set, Sorted), maplist(kind, Sorted, Kinds),
               evens(List, Count))
        ]).

install(Module, Clauses) :-
    program(Correct),
    forall(member((Head :- _), Correct),
           ( functor(Head, Name, Arity), functor(Any, Name, Arity), retractall(Module:Any) )),
    forall(member(Clause, Clauses), assertz(Module:Clause)).

:- program(Clauses), install(right, Clauses).

oracle(Goal) :- right:Goal.

mutation(_, []).
mutation((Head :- Body), [(Head :- Changed)]) :- changed(Body, Changed).
mutation((Head :- Body), [(Changed :- Body)]) :- changed_inside(Head, Changed).

changed(Term, _) :- var(Term).
changed(Term, Changed) :- nonvar(Term), replacement(Term, Changed).
changed(Term, Changed) :- changed_inside(Term, Changed).

changed_inside(Term, Changed) :-
    compound(Term),
    Term =.. [Name|Arguments],
    select(Argument, Arguments, New, Others),
    changed(Argument, New),
    Changed =.. [Name|Others].

replacement(Number, Next) :- integer(Number), Next is Number + 1.
replacement([], [0]).
replacement([_|Tail], Tail).
replacement((Goal, _), Goal).
replacement((_, Goal), Goal).
replacement(\+ Goal, Goal).
replacement(X =< Y, X > Y).
replacement(X =:= Y, X =\= Y).
replacement(before(X, Y), before(Y, X)).
replacement(odd, even).

mutant(Name/Arity, Mutant) :-
    program(Clauses),
    append(Front, [Clause|Back], Clauses),
    Clause = (Head :- _),
    functor(Head, Name, Arity),
    mutation(Clause, Changed),
    append([Front, Changed, Back], Mutant).

% Mutants that raise an error, loop or behave well on the input show no symptom to diagnose.
has_symptom(Goal) :-
    catch(call_with_inference_limit(findall(Goal, wrong:Goal, Got), 5000, Result), _, fail),
    Result \== inference_limit_exceeded,
    findall(Goal, right:Goal, [Expected]),
    \+ ( Got = [_|_], forall(member(Answer, Got), Answer == Expected) ).

blamed(wrong_clause((Head :- _)), Name/Arity) :- functor(Head, Name, Arity).
blamed(missing_answer(Goal), Name/Arity) :- functor(Goal, Name, Arity).

check(a_planted_fault_is_found_in_its_procedure) :-
    set_random(seed(1988)),
    findall(Indicator,
            (   mutant(Indicator, Mutant),
                install(wrong, Mutant),
                between(1, 3, _),
                findall(X, ( between(1, 5, _), random_between(1, 6, X) ), List),
                has_symptom(summary(List, _)),
                diagnose(wrong:summary(List, _), oracle, Finding),
                ( blamed(Finding, Indicator) -> true ; throw(found(Indicator, List, Finding)) )
            ),
            Found),
    length(Found, Count),
    Count > 150,
    sort(Found, Procedures),
    length(Procedures, 10).

finding_with(Old, New, Goal, Finding) :-
    program(Clauses),
    once(( select(Clause, Clauses, New, Mutant), subsumes_term(Old, Clause) )),
    install(wrong, Mutant),
    det(diagnose(wrong:Goal, oracle, Finding)).

check(a_wrong_else_branch_leads_to_a_missing_answer) :-
    finding_with((element(_, [_|_]) :- element(_, _)), (element(_, _) :- fail),
                 unique([1, 2, 1], _), Finding),
    Finding == missing_answer(element(1, [2, 1])).
check(a_missing_answer_leads_through_negation_to_a_wrong_clause) :-
    finding_with((before(_, _) :- _), (before(_, _) :- true), insert(2, [1], [1, 2]), Finding),
    Finding =@= wrong_clause((before(_, _) :- true)).
check(a_cut_that_was_not_reached_leads_to_a_missing_answer) :-
    finding_with((even(_) :- _), (even(0) :- true), kind(2, _), missing_answer(even(2))).
check(a_wrong_answer_is_found_among_right_ones) :-
    finding_with((element(_, _) :- true), (element(X, [Y|_]) :- X is Y mod 3),
                 element(_, [1, 2, 3]), wrong_clause((element(_, _) :- _ is _))).
check(a_missing_answer_is_found_among_right_ones) :-
    finding_with((element(_, _) :- true), (element(X, [X, _|_]) :- true),
                 element(_, [1, 2, 3]), Finding),
    Finding == missing_answer(element(3, [3])).
check(a_correct_program_has_no_fault) :-
    det(diagnose(right:summary([3, 1, 2, 1], Summary), oracle, none)),
    var(Summary),
    diagnose(right:element(4, [1]), oracle, none).

% Questions.

count_down(0, _, 0).
count_down(N, Bad, Count) :- N > 0, N =\= Bad, M is N - 1, count_down(M, Bad, C), Count is C + 1.
count_down(Bad, Bad, Count) :- M is Bad - 1, count_down(M, Bad, Count).

fibonacci(0, 0).
fibonacci(1, 1).
fibonacci(N, F) :-
    N > 1, A is N - 1, B is N - 2, fibonacci(A, X), fibonacci(B, Y),
    ( N =:= 7 -> F = 0 ; F is X + Y ).

meant(count_down(N, _, N)).
meant(fibonacci(N, F)) :- nth0(N, [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144], F).

questions(Goal, Finding, Questions) :-
    retractall(noted(_)),
    diagnose(Goal, [Question]>>( assertz(noted(Question)), meant(Question) ), Finding),
    findall(Question, noted(Question), Questions).

check(a_long_proof_takes_few_questions) :-
    forall(member(Bad, [1, 2, 333, 512, 999, 1000]),
           (   questions(count_down(1000, Bad, _), wrong_clause((Head :- _)), Questions),
               Head =@= count_down(Same, Same, _),
               length(Questions, Count),
               Count =< 12
           )).
check(nothing_is_asked_twice) :-
    questions(fibonacci(12, _), wrong_clause(_), Questions),
    is_set(Questions).

next(N) :- retract(counter(M)), N is M + 1, assertz(counter(N)).

check(the_program_runs_once) :-
    assertz(counter(0)),
    diagnose(next(_), [_]>>fail, wrong_clause(_)),
    gives(N, counter(N), [1]).

% Limits and errors.

with_steps(Steps, Goal) :-
    setup_call_cleanup(set_prolog_flag(diagnose_steps, Steps), Goal,
                       set_prolog_flag(diagnose_steps, 200000)).

check(an_endless_run_meets_a_limit) :-
    forall(member(Goal, [loop, grow(a), stubborn, (repeat, fail), natural(_), \+ loop]),
           with_steps(2000, (   raises(diagnose(Goal, call, _), resource_error(diagnose_steps)),
                                search_dot(Goal, 'search.dot')
                            ))),
    with_steps(2000, raises(proof_dot(loop, 'proof.dot'), resource_error(diagnose_steps))).
check(a_clean_up_handler_runs_at_the_limit) :-
    retractall(noted(_)),
    search_dot(call_cleanup(loop, assertz(noted(cleaned))), 'search.dot'),
    noted(cleaned).
check(an_exception_is_drawn_and_passed_on) :-
    catch(search_dot(thrower(_), 'raised.dot'), big(2), true),
    read_file_to_string('raised.dot', Text, []),
    sub_string(Text, _, _, _, "big(2)").
check(bad_arguments) :-
    forall(member(Tool, [ask_user, diagnose, why_not]),
           (   raises(call(Tool, _), instantiation_error),
               raises(call(Tool, 1), type_error(callable, 1))
           )),
    raises(diagnose(digit(_), _, _), instantiation_error),
    raises(diagnose(digit(_), no_such_oracle, _), existence_error(procedure, _)),
    raises(proof_tree(_, _), instantiation_error),
    raises(proof_dot(true, _), instantiation_error),
    raises(search_dot(true, f(x)), domain_error(source_sink, f(x))),
    raises(search_dot(true, 'no/such/folder.dot'), existence_error(source_sink, _)),
    with_steps(0, raises(why_not(fail), type_error(positive_integer, 0))).

:- module_transparent(diagnosed_home:asker/1).

:- assertz(diagnosed_home:(asker(Module) :- context_module(Module))).

check(a_transparent_predicate_sees_its_caller) :-
    diagnosed_home:export(asker/1),
    import(diagnosed_home:asker/1),
    proof_tree(asker(Module), _),
    Module == user.
