% Runs each clause of check(Name) once, and says whether it succeeded.

:- discontiguous(check/1).
:- public(check/1).

run_checks :-
    forall(clause(check(Name), _), run_check(Name)).

run_check(Name) :-
    (   catch(check(Name), Ball, true)
    ->  (   var(Ball)
        ->  format("ok ~w~n", [Name])
        ;   format("FAIL ~w~n  raised ~W~n", [Name, Ball, [quoted(true), max_depth(20)]])
        )
    ;   format("FAIL ~w~n", [Name])
    ).

raises(Goal, Formal) :-
    catch(( Goal, fail ), error(Raised, _), true),
    subsumes_term(Formal, Raised).

% Raises, with Complaint and the answers of Goal, if it has any.
none(Complaint, Template, Goal) :-
    findall(Template, Goal, Answers),
    sort(Answers, Culprits),
    (   Culprits == []
    ->  true
    ;   format(atom(Text), "~w: ~q", [Complaint, Culprits]),
        throw(Text)
    ).

:- redefine_system_predicate(det(_)).

% The goal leaves nothing to retry.
det(Goal) :-
    call_cleanup(Goal, Done = true),
    (   Done == true
    ->  true
    ;   !,
        fail
    ).

% The same answers in the same order.
gives(Template, Goal, Expected) :-
    findall(Template, Goal, Answers),
    (   '=@='(Answers, Expected)
    ->  true
    ;   throw(gave(Answers))
    ).

% Runs a goal under the tracer, which creeps through every port without a word.
traced(Goal) :-
    setup_call_cleanup(asserta(prolog_trace_hook(_, _, _, creep), Hook),
                       ( trace, Goal ),
                       ( nodebug, erase(Hook) )).

% For a check of what the compiler does.
untraced(Goal) :-
    '$untraced'(Goal).
