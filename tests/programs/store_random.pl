% A stored predicate gives what a dynamic one gives, for random terms and random updates.

:- use_module(library(store)).
:- use_module('../store/support').
:- use_module('../store/terms').

:- stored([on_disk/2, filler/1]).
:- dynamic in_memory/2.

start(Seed, Where) :-
    set_random(seed(Seed)),
    retractall(in_memory(_, _)),
    fresh_store(Where).

agree(Goal) :-
    findall(Result, call(Goal, in_memory, Result), Expected),
    gives(Result, call(Goal, on_disk, Result), Expected).

answer(First, Second, Name, First-Second) :-
    call(Name, First, Second).

% Terms.

add_random_fact :-
    random_term(3, Term),
    (   compound(Term),
        compound_name_arguments(Term, _, [First, Second|_])
    ->  true
    ;   First = Term,
        random_term(1, Second)
    ),
    assertz(in_memory(First, Second)),
    assertz(on_disk(First, Second)).

look_ups_agree :-
    agree(answer(_, _)),
    forall(( in_memory(First, Second), random(4) =:= 0 ),
           (   blurred(First, Some),
               blurred(Second, Other),
               agree(answer(Some, _)),
               agree(answer(Some, Other))
           )).

with_other_syntax(Goal) :-
    setup_call_cleanup(( op(200, xfy, ===>), op(0, yfx, -), op(700, fy, a), char_conversion(a, b) ),
                       '$with_flags'([iso-true, double_quotes-codes, char_conversion-on], Goal),
                       ( op(0, xfy, ===>), op(500, yfx, -), op(0, fy, a), char_conversion(a, a) )).

check(random_terms_come_back_whatever_the_syntax) :-
    start(1, Where),
    store_transaction(forall(between(1, 120, _), add_random_fact)),
    store_attach(Where),
    with_other_syntax(store_transaction(forall(between(1, 120, _), add_random_fact))),
    look_ups_agree,
    store_attach(Where),
    with_other_syntax(look_ups_agree).
check(erasing_random_terms_leaves_no_key) :-
    start(2, _),
    store_transaction(forall(between(1, 150, _), add_random_fact)),
    store_transaction(forall(retract(on_disk(_, _)), true)),
    store_connection:sql('SELECT count(*) FROM cuatro_keys', [], [[0]]).

% Updates. A script is a list of steps; an iteration runs a script at some of its answers.

random_script(Depth, Script) :-
    random_between(1, 4, Length),
    length(Script, Length),
    maplist(random_step(Depth), Script).

random_step(Depth, Step) :-
    random_member(First, [_, _, a, a, b, f(_), f(1)]),
    random_between(1, 12, Number),
    random_member(Second, [_, _, Number]),
    random_member(Kind, [add, add, retract, retractall, iterate, iterate, iterate, commit, undo]),
    step(Kind, Depth, First, Second, Step),
    !.
random_step(Depth, Step) :-
    random_step(Depth, Step).

step(add, _, First, _, add(How, First, Count)) :-
    random_member(How, [assertz, assertz, asserta]),
    random_member(Count, [1, 1, 3, 24]).
step(retract, _, First, Second, retract(First, Second)).
step(retractall, _, First, Second, retractall(First, Second)) :-
    ( nonvar(Second) ; random(6) =:= 0 ).
step(iterate, Depth, First, Second, iterate(How, First, Second, Turns, Script)) :-
    inner_script(Depth, Script),
    random_member(How, [call, call, clause, retract]),
    random_between(2, 30, Later),
    random_member(Turns, [[1], [Later], [1, Later]]).
step(commit, Depth, _, _, commit(Script)) :-
    inner_script(Depth, Script).
step(undo, Depth, _, _, undo(Script)) :-
    inner_script(Depth, Script).

inner_script(Depth, Script) :-
    Depth > 0,
    Below is Depth - 1,
    random_script(Below, Script).

% Running a script writes all that it sees.
run(Name, Script) :-
    forall(member(Step, Script), ( copy_term(Step, Copy), run_step(Copy, Name) )).

run_step(add(How, First, Count), Name) :-
    Fact =.. [Name, First, Second],
    atomically(Name,
               forall(( between(1, Count, Number), Second is Number mod 12 ), call(How, Fact))).
run_step(retract(First, Second), Name) :-
    Fact =.. [Name, First, Second],
    ( retract(Fact) -> show(First-Second) ; show(none) ).
run_step(retractall(First, Second), Name) :-
    Fact =.. [Name, First, Second],
    retractall(Fact).
run_step(iterate(How, First, Second, Turns, Script), Name) :-
    Fact =.. [Name, First, Second],
    ( How == clause -> Goal = clause(Fact, true) ; Goal =.. [How, Fact] ),
    forall(call_nth(Goal, Turn),
           ( show(First-Second), ( memberchk(Turn, Turns) -> run(Name, Script) ; true ) )).
run_step(commit(Script), Name) :-
    atomically(Name, run(Name, Script)).
run_step(undo(Script), on_disk) :-
    \+ store_transaction(( with_output_to(string(_), run(on_disk, Script)), fail )).
run_step(undo(_), in_memory).

atomically(on_disk, Goal) :- store_transaction(Goal).
atomically(in_memory, Goal) :- call(Goal).

show(Term) :-
    \+ \+ ( numbervars(Term, 0, _), print(Term), nl ).

transcript(Script, Name, Text) :-
    Filling = [add(assertz, a, 24), add(asserta, f(1), 24), add(assertz, b, 24)],
    Listing = [iterate(call, _, _, [], []), retractall(_, _)],
    with_output_to(string(Text), maplist(run(Name), [Filling, Script, Listing])).

updates_agree(Seed, Count, Wrapper) :-
    start(Seed, _),
    forall(between(1, Count, _),
           ( random_script(3, Script), call(Wrapper, agree(transcript(Script))) )).

% Below so many open calls, no reader is free.
under_open_calls(0, Goal) :-
    !,
    call(Goal).
under_open_calls(Count, Goal) :-
    Left is Count - 1,
    once(( filler(_), under_open_calls(Left, Goal) )).

without_readers(Goal) :-
    ( filler(_) -> true ; store_transaction(forall(between(1, 17, N), assertz(filler(N)))) ),
    under_open_calls(8, Goal).

check(random_updates_outside_a_transaction) :-
    updates_agree(3, 12, call).
check(random_updates_inside_a_transaction) :-
    updates_agree(4, 25, store_transaction).
check(random_updates_when_no_reader_is_free) :-
    updates_agree(5, 8, without_readers).
