% Clause selection, against a plain scan of a list of the clauses.

% Terms with few symbols, so that many match. Each kind of box is among them.
random_term(Depth, Open, Term) :-
    random(Draw),
    (   Draw < Open
    ->  true
    ;   ( Depth =:= 0 ; maybe )
    ->  random_member(Term, [a, b, c, [], 1, 2, 1.0, 2.5, "a", "b", 100000000000000000000, f()])
    ;   random_member(Term, [f(_), f(_, _), g(_, _, _), [_|_], [_|_]]),
        Term =.. [_|Arguments],
        Below is Depth - 1,
        maplist(random_term(Below, Open), Arguments)
    ).

random_head(form(Name, Arity, Depth), Open, Head) :-
    length(Arguments, Arity),
    maplist(random_term(Depth, Open), Arguments),
    Head =.. [Name, _|Arguments].

% The first argument tells which clause it was. A rule has its arguments in leading unifications.
random_clause(Form, Open, Number, entry(Number, Pattern, Clause)) :-
    random_head(Form, Open, Pattern),
    arg(1, Pattern, Number),
    (   maybe(0.7)
    ->  Clause = (Pattern :- true)
    ;   Pattern =.. [Name, Number|Arguments],
        foldl(leading, Arguments, Variables, true, Body),
        Head =.. [Name, Number|Variables],
        Clause = (Head :- Body)
    ).

leading(Argument, Variable, Body, (Variable = Argument, Body)).

random_goal(Form, Entries, Goal) :-
    (   maybe(0.7),
        random_member(entry(_, Pattern, _), Entries)
    ->  Pattern =.. [Name, _|Arguments],
        maplist(blur, Arguments, Blurred),
        Goal =.. [Name, _|Blurred]
    ;   random_head(Form, 0.4, Goal)
    ).

blur(Term, Blurred) :-
    (   ( var(Term) ; maybe(0.25) )
    ->  true
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist(blur, Arguments, Others),
        compound_name_arguments(Blurred, Name, Others)
    ;   Blurred = Term
    ).

scan(Entries, Goal, Numbers) :-
    findall(Number, member(entry(Number, Goal, _), Entries), Numbers).

agrees(Entries, Goal) :-
    scan(Entries, Goal, Numbers),
    findall(Number, ( call(Goal), arg(1, Goal, Number) ), Numbers),
    findall(Number, member(entry(Number, _, (Goal :- _)), Entries), ByHead),
    findall(Number, ( clause(Goal, _), arg(1, Goal, Number) ), ByHead).

new_procedure(Count, Form, Open, Entries) :-
    gensym(indexed, Name),
    random_member(Arity-Depth, [1-5, 2-3, 3-1, 4-0, 11-1]),
    random_member(Open, [0, 0.05, 0.3]),
    Form = form(Name, Arity, Depth),
    numlist(1, Count, Numbers),
    maplist(random_clause(Form, Open), Numbers, Entries),
    forall(member(entry(_, _, Clause), Entries), assertz(Clause)).

check(compiled_selection_agrees_with_a_scan) :-
    set_random(seed(1)),
    forall(( between(1, 25, _), member(Count, [2, 5, 30, 120]) ),
           (   new_procedure(Count, Form, _, Entries),
               Form = form(Name, Arity, _),
               Width is Arity + 1,
               compile_predicates([Name/Width]),
               forall(between(1, 25, _), ( random_goal(Form, Entries, Goal), agrees(Entries, Goal) ))
           )).

update(Form, Open, Number, Entries0, Entries) :-
    random_member(Change, [first, last, erase]),
    (   Change == erase
    ->  random_select(entry(Gone, _, _), Entries0, Entries),
        random_head(Form, 1, Head),
        arg(1, Head, Gone),
        retract((Head :- _))
    ;   random_clause(Form, Open, Number, Entry),
        Entry = entry(_, _, Clause),
        ( Change == first -> asserta(Clause), Entries = [Entry|Entries0] ; assertz(Clause), append(Entries0, [Entry], Entries) )
    ).

step(Form, Open, Number, Entries0, Entries) :-
    once(update(Form, Open, Number, Entries0, Entries)),
    random_goal(Form, Entries, Goal),
    \+ \+ agrees(Entries, Goal).

check(indexes_agree_with_a_scan_under_updates) :-
    set_random(seed(2)),
    forall(between(1, 15, _),
           (   new_procedure(200, Form, Open, Entries),
               numlist(1001, 1120, Numbers),
               foldl(step(Form, Open), Numbers, Entries, _)
           )).

% Each answer changes the procedure and builds other indexes, which the open call must not notice.
check(open_call_keeps_its_view_while_indexes_are_built) :-
    set_random(seed(3)),
    forall(between(1, 40, _),
           (   new_procedure(150, Form, Open, Entries),
               random_goal(Form, Entries, Goal),
               scan(Entries, Goal, Numbers),
               State = state(Entries),
               findall(Number,
                       (   call(Goal),
                           arg(1, Goal, Number),
                           (   maybe(0.2)
                           ->  arg(1, State, Before),
                               flag(indexing, Fresh, Fresh + 1),
                               step(Form, Open, new(Fresh), Before, After),
                               nb_setarg(1, State, After)
                           ;   true
                           )
                       ),
                       Numbers)
           )).

leaves_no_choice(Goal) :- call_cleanup(Goal, Done = true), Done == true, !.

told_apart(operation(op(inc)), [operation(op(inc)), operation(op(dec))]).
told_apart(word([one, two], _), [(word(S0, S) :- S0 = [one|S]), (word(S0, S) :- S0 = [two|S])]).
told_apart(at(pos(1, _)), [at(pos(1, a)), at(pos(2, a))]).
told_apart(text("one"), [text("one"), text("two")]).
told_apart(real(f(1.5)), [real(f(1.5)), real(f(2.5))]).
told_apart(big(100000000000000000000), [big(100000000000000000000), big(200000000000000000000)]).
told_apart(wide(_, _, _, _, _, _, _, _, _, a), [wide(1, 1, 1, 1, 1, 1, 1, 1, 1, a), wide(2, 2, 2, 2, 2, 2, 2, 2, 2, b)]).
told_apart(both(a, b, c, d, e), [both(a, b, c, d, e), both(x, b, c, d, e), both(a, x, c, d, e), both(a, b, x, d, e), both(a, b, c, x, e), both(a, b, c, d, x)]).

check(call_that_singles_out_a_clause_leaves_no_choice) :-
    forall(told_apart(Goal, Clauses),
           (   maplist(assertz, Clauses),
               \+ \+ leaves_no_choice(Goal),
               functor(Goal, Name, Arity),
               compile_predicates([Name/Arity]),
               leaves_no_choice(Goal)
           )).

check(static_procedure_that_grows_between_calls_stays_right) :-
    with_output_to(string(Text),
                   forall(between(1, 40, N), format("growing(~d).~n:- growing(~d), \\+ growing(0).~n", [N, N]))),
    setup_call_cleanup(open_string(Text, In), load_files(growing, [stream(In)]), close(In)),
    forall(between(1, 2000, _), aggregate_all(count, growing(_), 40)).
