% Running the tests of one unit and judging what each did.

:- module(plunit_run, [run_unit/4, running/1]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(plunit/report),
              [report_assertion/3, report_blocked_unit/2, report_outcome/2, report_unit/2]).

:- meta_predicate with_occurs_check(+, 0).

:- multifile prolog:assertion_failed/2.

%!  running(?Test) is nondet.
%   Test, a term test(Name, Place, Bindings), has begun and not ended; the innermost comes first.
:- dynamic
    running/1,
    broke_assertion/1.

%!  run_unit(+Label, +Module, +Options, +Tests) is det.
%   Runs and reports Tests, each test(Name, Place, Options, Goal), under the Options of their unit.
run_unit(Label, _, Options, _) :-
    memberchk(blocked(Reason), Options),
    !,
    report_blocked_unit(Label, Reason).
run_unit(Label, Module, Options, Tests) :-
    prepared(Options, Module, unit(Label),
             report_unit(Label, run_all(Tests, Module))).

run_all(Tests, Module) :-
    forall(member(Test, Tests), run_test(Test, Module)).

run_test(test(Name, Place, Options, _), _) :-
    memberchk(blocked(Reason), Options),
    !,
    report_outcome(test(Name, Place, []), blocked(Reason)).
run_test(test(Name, Place, Options, Goal), Module) :-
    option(forall(Generator), Options, true),
    term_variables(Generator, Bindings),
    Test = test(Name, Place, Bindings),
    attempt(forall(Module:Generator,
                   prepared(Options, Module, Test, run_case(Test, Options, Module, Goal))),
            Result),
    (   Result = raised(_)
    ->  report_outcome(test(Name, Place, []), failed(step(forall, Result)))
    ;   true
    ).

% Runs Goal between the setup and the cleanup of Options, if their condition holds.
prepared(Options, Module, Subject, Goal) :-
    step(condition, Options, Module, Condition),
    (   Condition == failed
    ->  true
    ;   Condition = raised(_)
    ->  report_outcome(Subject, failed(step(condition, Condition)))
    ;   step(setup, Options, Module, Setup),
        (   Setup == succeeded
        ->  call_cleanup(once(Goal), clean_up(Options, Module, Subject))
        ;   report_outcome(Subject, failed(step(setup, Setup)))
        )
    ).

clean_up(Options, Module, Subject) :-
    step(cleanup, Options, Module, Result),
    (   Result == succeeded
    ->  true
    ;   print_message(warning, plunit_report(failed(Subject, step(cleanup, Result))))
    ).

step(Name, Options, Module, Result) :-
    Option =.. [Name, Goal],
    option(Option, Options, true),
    attempt(Module:Goal, Result).

attempt(Goal, Result) :-
    catch(( Goal -> Result = succeeded ; Result = failed ), Ball, raised(Ball, Result)).

raised(Ball, Result) :-
    (   ( Ball = '$aborted' ; Ball = unwind(_) )
    ->  throw(Ball)
    ;   Result = raised(Ball)
    ).

run_case(Test, [Expectation|Options], Module, Goal) :-
    Test = test(Name, Place, _),
    setup_call_cleanup(asserta(running(Test), Reference),
                       with_occurs_check(Options, judge(Expectation, Module, Goal, Verdict0)),
                       erase(Reference)),
    (   retract(broke_assertion(Name-Place))
    ->  Verdict = failed(assertion)
    ;   Verdict0 == nondet,
        memberchk(nondet, Options)
    ->  Verdict = passed
    ;   Verdict = Verdict0
    ),
    (   memberchk(fixme(Reason), Options)
    ->  report_outcome(Test, fixme(Reason, Verdict))
    ;   report_outcome(Test, Verdict)
    ).

with_occurs_check(Options, Goal) :-
    (   memberchk(occurs_check(unchanged), Options)
    ->  call(Goal)
    ;   memberchk(occurs_check(Check), Options),
        '$with_flags'([occurs_check-Check], Goal)
    ).

% A Verdict is passed, nondet or failed(Why).
judge(true(Check), Module, Goal, Verdict) :-
    attempt(call_noting_choices(Goal, Passed), Result),
    (   Result == succeeded
    ->  check(Module:Check, wrong_answer(Check), Passed, Verdict)
    ;   Verdict = failed(Result)
    ).
judge(fail, _, Goal, Verdict) :-
    attempt(Goal, Result),
    (   Result == failed
    ->  Verdict = passed
    ;   Verdict = failed(Result)
    ).
judge(throws(Expected), _, Goal, Verdict) :-
    attempt(Goal, Result),
    thrown_verdict(Result, Expected, Verdict).
judge(all(Comparison), Module, Goal, Verdict) :-
    judge_answers(all, Comparison, Module, Goal, Verdict).
judge(set(Comparison), Module, Goal, Verdict) :-
    judge_answers(set, Comparison, Module, Goal, Verdict).

call_noting_choices(Goal, Passed) :-
    call_cleanup(Goal, Exited = true),
    (   Exited == true
    ->  Passed = passed
    ;   Passed = nondet
    ).

check(Check, Why, Passed, Verdict) :-
    attempt(Check, Result),
    (   Result == succeeded
    ->  Verdict = Passed
    ;   Result == failed
    ->  Verdict = failed(Why)
    ;   Verdict = failed(Result)
    ).

thrown_verdict(succeeded, _, failed(no_exception)).
thrown_verdict(failed, _, failed(failed)).
thrown_verdict(raised(Ball), Expected, Verdict) :-
    (   subsumes_term(Expected, Ball)
    ->  Verdict = passed
    ;   Verdict = failed(wrong_error(Expected, Ball))
    ).

judge_answers(Kind, Comparison, Module, Goal, Verdict) :-
    attempt(answers(Kind, Comparison, Goal, Operator, Found, Expected), Result),
    (   Result == succeeded
    ->  check(maplist(Module:Operator, Found, Expected),
              wrong_answers(Kind, Expected, Found), passed, Verdict)
    ;   Verdict = failed(Result)
    ).

answers(Kind, Comparison, Goal, Operator, Found, Expected) :-
    Comparison =.. [Operator, Template, Listed],
    findall(Template, Goal, Answers),
    arrange(Kind, Answers, Found),
    arrange(Kind, Listed, Expected).

arrange(all, List, List).
arrange(set, List, Set) :-
    sort(List, Set).

% Inside a test, a broken assertion is reported and the test goes on.
prolog:assertion_failed(Reason, Goal) :-
    once(running(Test)),
    Test = test(Name, Place, _),
    retractall(broke_assertion(Name-Place)),
    assertz(broke_assertion(Name-Place)),
    report_assertion(Test, Reason, Goal).
