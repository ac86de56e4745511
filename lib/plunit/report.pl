% The record of a test run, and all that is printed about it.

:- module(plunit_report,
          [ start_report/1, report_unit/2, report_blocked_unit/2, report_outcome/2,
            report_assertion/3, summarise/0, print_fixme_report/0, forget_report/0
          ]).

:- use_module(library(aggregate), [aggregate_all/3]).

:- meta_predicate report_unit(+, 0).

:- multifile prolog:message//1.

% A Subject is unit(Label) or test(Name, File:Line, Bindings).
:- dynamic
    level/1,
    outcome/2,
    broken_assertion/1.

%!  start_report(+Level) is det.
%   Forgets the last run; Level, informational or silent, is for news that is not a problem.
start_report(Level) :-
    retractall(level(_)),
    forget_report,
    assertz(level(Level)).

%!  forget_report is det.
forget_report :-
    retractall(outcome(_, _)),
    retractall(broken_assertion(_)).

%!  report_unit(+Label, :Goal) is det.
%   Runs Goal, which reports the tests of a unit, between the start and the end of the unit's line.
report_unit(Label, Goal) :-
    progress("~N% PL-Unit: ~w ", [Label]),
    count(failed, Before),
    statistics(cputime, Start),
    call(Goal),
    statistics(cputime, End),
    Seconds is End - Start,
    (   count(failed, Before)
    ->  progress(" passed ~3f sec~n", [Seconds])
    ;   progress("**FAILED ~3f sec~n", [Seconds])
    ).

%!  report_blocked_unit(+Label, +Reason) is det.
%   Says that a unit is not run.
report_blocked_unit(Label, Reason) :-
    inform(blocked_unit(Label, Reason)).

%!  report_outcome(+Subject, +Outcome) is det.
%   Records and shows Outcome: passed, nondet, failed(Why), blocked(Reason) or
%   fixme(Reason, Verdict).
report_outcome(Subject, Outcome) :-
    without_details(Outcome, Brief),
    assertz(outcome(Brief, Subject)),
    show(Outcome, Subject).

% The terms that a test built may be large or cyclic, and are not needed after they are shown.
without_details(failed(_), failed) :-
    !.
without_details(fixme(Reason, failed(_)), fixme(Reason, failed(_))) :-
    !.
without_details(Outcome, Outcome).

show(passed, _) :-
    progress(".", []).
show(nondet, Test) :-
    complain(warning, nondet(Test)).
show(failed(Why), Subject) :-
    (   Why == assertion
    ->  progress("A", [])
    ;   complain(error, failed(Subject, Why))
    ).
show(blocked(_), _).
show(fixme(_, Verdict), _) :-
    fixme_verdict(Verdict, Mark, _),
    progress("~w", [Mark]).

fixme_verdict(passed, +, 'passed ').
fixme_verdict(nondet, !, 'passed (nondet) ').
fixme_verdict(failed(_), -, '').

%!  report_assertion(+Test, +Reason, +Goal) is det.
%   Records and shows that assertion(Goal) did not hold in Test.
report_assertion(Test, Reason, Qualified) :-
    assertz(broken_assertion(Test)),
    strip_module(Qualified, _, Goal),
    complain(error, failed(Test, assertion(Reason, Goal))).

%!  summarise is semidet.
%   Prints the totals of the run, and fails if a test did.
summarise :-
    count(blocked(_), Blocked),
    inform_of(Blocked, blocked(Blocked)),
    forall(outcome(blocked(Reason), Test), inform(blocked_test(Test, Reason))),
    summarise_fixme,
    aggregate_all(count, broken_assertion(_), Assertions),
    inform_of(Assertions, assertions(Assertions)),
    count(failed, Failed),
    inform_of(Failed, failures(Failed)),
    aggregate_all(count, ( outcome(passed, _) ; outcome(nondet, _) ), Passed),
    Others is Blocked + Failed,
    inform(passes(Passed, Others)),
    Failed =:= 0.

summarise_fixme :-
    count(fixme(_, _), All),
    count(fixme(_, failed(_)), Failed),
    count(fixme(_, nondet), Nondet),
    Passed is All - Failed,
    inform_of(All, fixme(Failed, Passed, Nondet)).

%!  print_fixme_report is det.
%   Prints the verdict on each test of the last run that is marked fixme.
print_fixme_report :-
    summarise_fixme,
    forall(outcome(fixme(Reason, Verdict), Test), inform(fixme_test(Test, Reason, Verdict))).

count(Outcome, Count) :-
    aggregate_all(count, outcome(Outcome, _), Count).

progress(Format, Arguments) :-
    (   level(informational),
        \+ current_prolog_flag(verbose, silent)
    ->  format(user_error, Format, Arguments),
        flush_output(user_error)
    ;   true
    ).

inform_of(Count, Message) :-
    (   Count =:= 0
    ->  true
    ;   inform(Message)
    ).

inform(Message) :-
    level(Level),
    print_message(Level, plunit_report(Message)).

complain(Kind, Message) :-
    progress("~N", []),
    print_message(Kind, plunit_report(Message)).

prolog:message(plunit_report(Message)) -->
    message(Message).
prolog:message(error(plunit(incompatible_options, Options), _)) -->
    [ 'PL-Unit: incompatible test options: ~p'-[Options] ].
prolog:message(error(context_error(plunit_close(Unit, Open)), _)) -->
    [ 'PL-Unit: cannot end unit ~w: '-[Unit] ],
    (   { Open == (-) }
    ->  [ 'no unit is open'-[] ]
    ;   [ 'the open unit is ~w'-[Open] ]
    ).

message(failed(Subject, Why)) -->
    subject(Subject),
    failure(Why).
message(nondet(Test)) -->
    subject(Test),
    [ 'Test succeeded with choicepoint'-[] ].
message(blocked_unit(Label, Reason)) -->
    [ 'PL-Unit: ~w blocked: ~w'-[Label, Reason] ].
message(blocked(Count)) -->
    (   { Count =:= 1 }
    ->  [ 'one test is blocked:'-[] ]
    ;   [ '~D tests are blocked:'-[Count] ]
    ).
message(blocked_test(Test, Reason)) -->
    subject(Test),
    [ '~w'-[Reason] ].
message(fixme(Failed, Passed, Nondet)) -->
    [ 'FIXME: ~D failed; ~D passed; (~D nondet)'-[Failed, Passed, Nondet] ].
message(fixme_test(test(_, File:Line, _), Reason, Verdict)) -->
    { fixme_verdict(Verdict, _, Text) },
    [ 'FIXME: ~w:~w: ~w~w'-[File, Line, Text, Reason] ].
message(assertions(Count)) -->
    counted(Count, assertion, failed).
message(failures(Count)) -->
    counted(Count, test, failed).
message(passes(Passed, Others)) -->
    (   { Others > 0 }
    ->  counted(Passed, test, passed)
    ;   { Passed =:= 0 }
    ->  [ 'No tests to run'-[] ]
    ;   { Passed =:= 1 }
    ->  [ 'test passed'-[] ]
    ;   [ 'All ~D tests passed'-[Passed] ]
    ).
message(running([])) -->
    [ 'PL-Unit: no tests running'-[] ].
message(running([Test|_])) -->
    subject(Test),
    [ 'running'-[] ].

counted(1, Noun, Verb) -->
    !,
    [ '1 ~w ~w'-[Noun, Verb] ].
counted(Count, Noun, Verb) -->
    [ '~D ~ws ~w'-[Count, Noun, Verb] ].

subject(unit(Label)) -->
    [ 'PL-Unit: ~w: '-[Label] ].
subject(test(Name, File:Line, Bindings)) -->
    [ '~w:~w:'-[File, Line], nl, '\ttest ~w'-[Name] ],
    (   { Bindings == [] }
    ->  [ ': '-[] ]
    ;   [ ' (forall bindings = ~p): '-[Bindings] ]
    ).

failure(failed) -->
    [ 'failed'-[] ].
failure(succeeded) -->
    [ 'must fail but succeeded'-[] ].
failure(no_exception) -->
    [ 'must raise an exception but succeeded'-[] ].
failure(raised(Ball)) -->
    (   { Ball = error(_, _) }
    ->  [ 'received error: '-[] ],
        prolog:translate_message(Ball)
    ;   [ 'received exception: ~p'-[Ball] ]
    ).
failure(step(Step, Result)) -->
    [ '~w '-[Step] ],
    failure(Result).
failure(wrong_answer(Check)) -->
    (   { Check =.. [Operator, Found, Expected],
          Operator \== (',')
        }
    ->  [ 'wrong answer (compared using ~w)'-[Operator] ],
        contrast(Expected, Found)
    ;   [ 'wrong answer: ~p does not hold'-[Check] ]
    ).
failure(wrong_answers(Kind, Expected, Found)) -->
    [ 'wrong "~w" answer:'-[Kind] ],
    contrast(Expected, Found).
failure(wrong_error(Expected, Ball)) -->
    [ 'wrong error'-[] ],
    contrast(Expected, Ball).
failure(assertion(Reason, Goal)) -->
    (   { Reason == fail }
    ->  [ 'assertion failed'-[] ]
    ;   [ 'assertion '-[] ],
        failure(raised(Reason))
    ),
    [ nl, '\tAssertion: ~p'-[Goal] ].

contrast(Expected, Found) -->
    { copy_term_nat(Expected-Found, Left-Right),
      numbervars(Left-Right, 0, _)
    },
    [ nl, '    Expected: ~p'-[Left], nl, '    Got:      ~p'-[Right] ].
