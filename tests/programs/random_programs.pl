% Seeded random programs give the same answers compiled, as dynamic clauses, under the tracer, and on
% the interpreter below, which shares no code with the compiler.

check(compiled_code_agrees_with_an_interpreter) :-
    rounds(Rounds),
    forall(between(1, Rounds, Seed), agrees(Seed)).

rounds(Rounds) :-
    (   getenv('ROUNDS', Text)
    ->  atom_number(Text, Rounds)
    ;   Rounds = 300
    ).

agrees(Seed) :-
    set_random(seed(Seed)),
    findall(Clause, ( between(1, 4, Level), procedure_clause(Level, Clause) ), Clauses),
    with_output_to(string(Text), forall(member(Clause, Clauses), format("~k.~n", [Clause]))),
    style_check(-singleton),
    setup_call_cleanup(open_string(Text, Stream), load_files(static:program, [stream(Stream)]),
                       close(Stream)),
    forall(between(1, 4, Level), ( head(Level, [_, _, _], Head), retractall(changing:Head) )),
    forall(member(Clause, Clauses), assertz(changing:Clause)),
    forall(between(1, 12, _), agrees_on_a_goal(Seed, Clauses)).

agrees_on_a_goal(Seed, Clauses) :-
    length(Variables, 3),
    random_between(2, 4, Level),
    goal_on(Level, Variables, Goal),
    ( maybe(0.3) -> Variables = [Watched|_], put_attr(Watched, user, b) ; true ),
    outcome(solve(Goal, Clauses), Goal, Expected),
    forall(member(Way, [static:Goal, changing:Goal, traced(static:Goal)]),
           (   outcome(Way, Goal, Got),
               ( Got =@= Expected -> true ; throw(differs(Seed, Way, Got, Expected)) )
           )).

% Such a variable refuses one value, so a goal that is woken late changes the answers.
attr_unify_hook(Refused, Value) :-
    (   var(Value)
    ->  put_attr(Value, user, Refused)
    ;   Value \== Refused
    ).

outcome(Goal, Template, Outcome) :-
    catch(findall(Copy, limit(30, ( Goal, copy_term_nat(Template, Copy) )), Outcome),
          error(_, _), Outcome = error).

% The interpreter. A cut succeeds, and on backtracking throws to the clause that it is in.

solve(Goal, Clauses) :-
    opaque(Goal, Clauses).

opaque(Body, Clauses) :-
    flag(cut, Cut, Cut + 1),
    catch(solve(Body, Clauses, Cut), cut(Cut), fail).

solve((A, B), Clauses, Cut) :- !, solve(A, Clauses, Cut), solve(B, Clauses, Cut).
solve((If -> Then ; Else), Clauses, Cut) :-
    !,
    ( opaque(If, Clauses) -> solve(Then, Clauses, Cut) ; solve(Else, Clauses, Cut) ).
solve((If *-> Then ; Else), Clauses, Cut) :-
    !,
    ( opaque(If, Clauses) *-> solve(Then, Clauses, Cut) ; solve(Else, Clauses, Cut) ).
solve((A ; B), Clauses, Cut) :- !, ( solve(A, Clauses, Cut) ; solve(B, Clauses, Cut) ).
solve((If -> Then), Clauses, Cut) :- !, solve((If -> Then ; fail), Clauses, Cut).
solve(\+ Goal, Clauses, _) :- !, solve((Goal -> fail ; true), Clauses, none).
solve(once(Goal), Clauses, _) :- !, solve((Goal -> true), Clauses, none).
solve(forall(A, B), Clauses, _) :- !, solve(\+ (A, \+ B), Clauses, none).
solve(findall(X, Goal, Xs), Clauses, _) :- !, findall(X, opaque(Goal, Clauses), Xs).
solve(catch(Goal, error(_, _), true), Clauses, _) :- !, catch(opaque(Goal, Clauses), error(_, _), true).
solve(!, _, Cut) :- !, ( true ; throw(cut(Cut)) ).
solve(Goal, Clauses, _) :-
    head(_, _, Goal),
    !,
    flag(cut, Cut, Cut + 1),
    catch(( member(Clause, Clauses), copy_term(Clause, (Goal :- Body)), solve(Body, Clauses, Cut) ),
          cut(Cut), fail).
solve(Goal, _, _) :-
    call(Goal).

% The generator. A procedure calls only those below it, so every program ends.

head(1, [A, B, _], p1(A, B)).
head(2, [A, B, C], p2(A, B, C)).
head(3, [A, _, _], p3(A)).
head(4, [A, B, C], p4(A, B, C)).

procedure_clause(Level, (Head :- Body)) :-
    random_between(1, 4, Count),
    between(1, Count, _),
    random_between(2, 7, Width),
    length(Variables, Width),
    goal_on(Level, Variables, Head),
    random_between(0, 3, Depth),
    body(Depth, Level, Variables, Rest),
    (   maybe(0.4)
    ->  random_member(Kind, [test, comparison]),
        goal(Kind, Level, Variables, Guard),
        ( maybe -> Body = (Guard, !, Rest) ; Body = (Guard, Rest) )
    ;   Body = Rest
    ).

goal_on(Level, Variables, Goal) :-
    length(Arguments, 3),
    maplist(term(2, Variables), Arguments),
    head(Level, Arguments, Goal).

term(Depth, Variables, Term) :-
    random_between(1, 10, Choice),
    (   Choice =< 6
    ->  random_member(Term, Variables)
    ;   ( Choice =< 8 ; Depth =:= 0 )
    ->  random_member(Term, [a, b, [], 0, 1, 2, 1.5, "s", 36893488147419103232, g(1, [a, b, c], 2.5)])
    ;   Inner is Depth - 1,
        term(Inner, Variables, A),
        term(Inner, Variables, B),
        random_member(Term, [[A|B], [A|B], f(A), g(A, B, A)])
    ).

expression(Variables, Expression) :-
    random_member(A, [0, 1, 0.5|Variables]),
    random_member(B, [1, 2|Variables]),
    random_member(Expression, [A, A, B, A + B, A * 2.0 - B, max(A, B)]).

body(0, Level, Variables, Goal) :-
    !,
    random_member(Kind, [call, call, call, unify, unify, test, comparison, is, routine, control]),
    goal(Kind, Level, Variables, Goal).
body(Depth, Level, Variables, Body) :-
    Inner is Depth - 1,
    findall(Variables-Part, ( between(1, 3, _), random_between(0, Inner, Own), body(Own, Level, Variables, Part) ),
            [Variables-A, Variables-B, Variables-C]),
    random_member(X, Variables),
    random_member(Y, Variables),
    random_member(Body, [(A, B), (A, B), (A, B, C), (A, B, C), (A ; B), ((A ; B), C), (A -> B ; C),
                         ((A -> B ; true), C), (A -> B), (A *-> B ; C), \+ A, once(A), forall(A, B),
                         findall(X, A, Y), catch(A, error(_, _), true)]).

goal(call, Level, Variables, Goal) :-
    (   Level > 1
    ->  Highest is Level - 1,
        random_between(1, Highest, Callee),
        goal_on(Callee, Variables, Goal)
    ;   random_member(X, Variables),
        Goal = member(X, [1, b, f(2)])
    ).
goal(unify, _, Variables, Goal) :-
    term(2, Variables, A),
    term(2, Variables, B),
    random_member(Goal, [A = B, A = B, A = B, A \= B]).
goal(test, _, Variables, Goal) :-
    random_member(X, Variables),
    term(1, Variables, Y),
    random_member(Goal, [var(X), nonvar(X), atom(X), integer(X), number(X), compound(X), X == Y, X \== Y]).
goal(comparison, _, Variables, Goal) :-
    expression(Variables, A),
    expression(Variables, B),
    random_member(Goal, [A < B, A >= B, A =:= B, A =\= B, A > B, A =< B]).
goal(is, _, Variables, X is Expression) :-
    random_member(X, [1|Variables]),
    expression(Variables, Expression).
goal(routine, _, Variables, Goal) :-
    random_member(X, Variables),
    random_member(Y, Variables),
    random_member(Goal, [arg(X, h(a, b), Y), functor(f(Y), X, _), copy_term_nat(X, Y), memberchk(X, [b, 1])]).
goal(control, _, _, Goal) :-
    random_member(Goal, [!, !, true, true, fail]).
