% One run of a goal, and its account of steps.
%
% A step of resolution or narrowing counts one. So that the limit also bounds time and memory, the
% calls that a step makes and the cells that it handles are added to it at fixed rates.

:- module(equational_run,
          [ new_run/4, run_theory/2, run_trace/2, run_settings/2, run_setting/2, run_wanted/2,
            run_scout/2, spent/2, spend/2, spend_calls/1, skip_calls/1, weigh/2, renew/1, ceiling/2,
            idle_steps/2, is_exhausted/1, within_calls/4, usual_calls/1, normal_form/4
          ]).

:- use_module(library(equational/lazy), [lazy_normal_form/4]).
:- use_module(library(equational/memory), [with_memory/2]).
:- use_module(library(equational/numerals), [internal_form/3]).
:- use_module(library(equational/settings), [check_acyclic/2, setting/2, step_limit_error/2]).
:- use_module(library(system/limits), [call_with_inference_limit/3]).

:- meta_predicate within_calls(0, +, +, -).

calls_in_a_step(57).
cells_in_a_step(100).
rewrites_in_a_step(25).

%!  new_run(+Theory, +Settings, +Trace, -Run) is det.
%   The account is account(Spent, Ceiling, Calls, Weighings, Renewed), and survives backtracking.
%   A run that proves a goal has its variables as Wanted, and a Scout from scout.pl.
new_run(Theory, Settings, Trace, Run) :-
    Run = run(Theory, Settings, Trace, account(0, 0, 0, 0, 0), _Wanted, _Scout),
    renew(Run).

run_theory(run(Theory, _, _, _, _, _), Theory).

run_trace(run(_, _, Trace, _, _, _), Trace).

run_settings(run(_, Settings, _, _, _, _), Settings).

run_setting(run(_, Settings, _, _, _, _), Option) :-
    setting(Settings, Option).

run_wanted(run(_, _, _, _, Wanted, _), Wanted).

run_scout(run(_, _, _, _, _, Scout), Scout).

spent(run(_, _, _, account(Spent, _, _, _, _), _, _), Spent).

ceiling(run(_, _, _, account(_, Ceiling, _, _, _), _, _), Ceiling).

is_exhausted(run(_, _, _, account(Spent, Ceiling, _, _, _), _, _)) :-
    Spent > Ceiling.

%!  idle_steps(+Run, -Steps) is det.
%   Steps have been spent since the last answer.
idle_steps(run(_, _, _, account(Spent, _, _, _, Renewed), _, _), Steps) :-
    Steps is Spent - Renewed.

%!  renew(+Run) is det.
%   The limit holds for the search from one answer to the next.
renew(Run) :-
    Run = run(_, Settings, _, Account, _, _),
    setting(Settings, steps(Limit)),
    spent(Run, Spent),
    Ceiling is Spent + Limit,
    nb_setarg(2, Account, Ceiling),
    nb_setarg(5, Account, Spent),
    skip_calls(Run).

spend(run(_, _, _, Account, _, _), Steps) :-
    arg(1, Account, Before),
    Spent is Before + Steps,
    nb_setarg(1, Account, Spent).

%!  spend_calls(+Run) is det.
%   Accounts for the calls since the last time.
spend_calls(Run) :-
    Run = run(_, _, _, account(_, _, Before, _, _), _, _),
    skip_calls(Run),
    Run = run(_, _, _, account(_, _, After, _, _), _, _),
    calls_in_a_step(Rate),
    Steps is (After - Before) // Rate,
    spend(Run, Steps).

skip_calls(run(_, _, _, Account, _, _)) :-
    '$counter'(inferences, Calls),
    nb_setarg(3, Account, Calls).

%!  weigh(+Run, +Term) is det.
%   Accounts for a walk over Term. Measuring takes as long as the walk, so one in seven is a sample.
weigh(Run, Term) :-
    Run = run(_, _, _, Account, _, _),
    arg(4, Account, Before),
    Count is (Before + 1) mod 7,
    nb_setarg(4, Account, Count),
    (   Count =:= 0
    ->  \+ \+ ( cells(Term, Cells), cells_in_a_step(Rate), spend(Run, 7 * (Cells // Rate)) )
    ;   true
    ).

cells(Term, Cells) :-
    '$counter'(globalused, Before),
    duplicate_term(Term, _),
    '$counter'(globalused, After),
    Cells is max(0, After - Before) // 8.

%!  within_calls(:Goal, +Calls, +Settings, -Ended) is semidet.
%   Ended is false if Goal, which rewrites, fills the stacks or is still at work after Calls calls.
%   The step limit caps Calls, which may be `all`.
within_calls(Goal, Calls, Settings, Ended) :-
    setting(Settings, steps(Steps)),
    rewrites_in_a_step(Rate),
    Most is min(Rate * Steps + 500, 1 << 59),
    ( Calls == all -> Limit = Most ; Limit is min(Calls, Most) ),
    catch(call_with_inference_limit(Goal, Limit, Result), error(resource_error(Resource), Context),
          filled(Resource, Context, Result)),
    !,
    ( Result == inference_limit_exceeded -> Ended = false ; Ended = true ).

% The dialects have two names for full stacks.
filled(Resource, Context, inference_limit_exceeded) :-
    (   memberchk(Resource, [stack_limit, stack])
    ->  true
    ;   throw(error(resource_error(Resource), Context))
    ).

%!  usual_calls(-Calls) is det.
%   What rewriting gets at first, where a fair search has other branches to look after.
usual_calls(200_000).

%!  normal_form(+Theory, +Term, +Settings, -Normal) is det.
%   The rules that endless.pl finds are not all that have no end, so lazy rewriting has a last try.
normal_form(Theory, Term, Settings, Normal) :-
    (   (   within_calls(with_memory(Theory, evaluated(Theory, Term, Value)), all, Settings, true)
        ;   acyclic_term(Term),
            last_try(Calls),
            within_calls(lazily(Theory, all, Term, Value), Calls, Settings, true)
        ),
        (   Theory:numerals(successors(_))
        ->  within_calls(Theory:contract(Value, Short), all, Settings, true)
        ;   Short = Value
        )
    ->  Normal = Short
    ;   check_acyclic(Settings, Term),
        step_limit_error(Settings, [Term])
    ).

last_try(2_000_000).

evaluated(Theory, Term, Value) :-
    ( Theory:evaluate(Term, Normal) -> Value = Normal ; lazily(Theory, endless, Term, Value) ).

lazily(Theory, Mode, Term, Value) :-
    ( Theory:numerals(successors(Name)) -> internal_form(successors(Name), Term, Own) ; Own = Term ),
    lazy_normal_form(Theory, Mode, Own, Value).
