% Who says whether a result is right: the user, or an oracle.

:- module(diagnose_judges, [user_verdict/2, oracle_verdict/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(common/text), [term_text/2]).
:- use_module(library(diagnose/dialogue), [ask_yes_or_no/2, tell_user/2]).
:- use_module(library(diagnose/journal), [called/4, stored/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [limit/2]).

%!  user_verdict(+Claim, -Verdict) is semidet.
%   Every question is put so that yes means that the program did well.
user_verdict(Claim, Verdict) :-
    present(Claim, Question),
    ask_yes_or_no(Question, Answer),
    ( Answer == yes -> Verdict = right ; Verdict = wrong(unknown) ).

present(holds(Key, _), Question) :-
    goal_text(Key, Goal, Text),
    ( ground(Goal) -> Scope = "" ; Scope = ", whatever its variables stand for" ),
    format(string(Question), "~w succeeds~w. Is that right?", [Text, Scope]).
present(fails(Key), Question) :-
    goal_text(Key, _, Text),
    format(string(Question), "~w fails. Is that right?", [Text]).
present(only(Key, Answers), Question) :-
    goal_text(Key, _, Text),
    (   Answers == []
    ->  format(string(Question), "~w has no answers. Is that right?", [Text])
    ;   tell_user("~w gives only:", [Text]),
        forall(( member(Answer, Answers), goal_text(Answer, _, Line) ),
               tell_user("    ~w", [Line])),
        Question = "Are those all the answers it should give?"
    ).

goal_text(Key, Goal, Text) :-
    stored(Key, Module:Goal),
    ( Module == user -> term_text(Goal, Text) ; term_text(Module:Goal, Text) ).

%!  oracle_verdict(+Oracle, +Claim, -Verdict) is det.
%   A call that the oracle cannot judge was not meant to be made, which is its caller's fault.
oracle_verdict(Oracle, Claim, Verdict) :-
    catch(consult_oracle(Claim, Oracle, Verdict), error(Formal, Context), true),
    (   var(Formal)
    ->  true
    ;   \+ is_misuse(Formal)
    ->  throw(error(Formal, Context))
    ;   Claim = holds(_, Asked),
        is_admissible(Asked, Oracle)
    ->  Verdict = wrong(unknown)
    ;   is_of_query(Claim)
    ->  throw(error(Formal, Context))
    ;   Verdict = right
    ).

is_misuse(instantiation_error).
is_misuse(type_error(_, _)).
is_misuse(domain_error(_, _)).
is_misuse(evaluation_error(_)).
is_misuse(resource_error(oracle_inferences)).

is_admissible(Key, Oracle) :-
    stored(Key, _:Goal),
    catch(ignore(intended(Oracle, Goal, 1)), error(_, _), fail).

% The query has no caller to blame. It is left out for only/2, since an oracle that merely checks
% answers has nothing to say about a goal with unbound arguments.
is_of_query(holds(_, Asked)) :-
    called(_, Asked, site(0, _, _), _).
is_of_query(fails(Key)) :-
    called(_, Key, site(0, _, _), _).

consult_oracle(holds(Key, _), Oracle, Verdict) :-
    stored(Key, _:Goal),
    copy_term(Goal, Instance),
    (   intended(Oracle, Instance, 1000),
        Instance =@= Goal
    ->  Verdict = right
    ;   Verdict = wrong(unknown)
    ).
consult_oracle(fails(Key), Oracle, Verdict) :-
    consult_oracle(only(Key, []), Oracle, Verdict).
consult_oracle(only(Key, Keys), Oracle, Verdict) :-
    stored(Key, _:Goal),
    maplist(stored, Keys, Answers),
    length(Answers, Count),
    Most is Count + 1000,
    (   intended(Oracle, Goal, Most),
        copy_term_nat(Goal, Missing),
        \+ ( member(_:Answer, Answers), subsumes_term(Answer, Missing) )
    ->  Verdict = wrong(missing(Missing))
    ;   Verdict = right
    ).

% An oracle may have endless answers, or loop, for a goal with unbound arguments.
intended(Oracle, Goal, Most) :-
    (   ground(Goal)
    ->  once(within_inferences(Oracle, Goal, 100000000))
    ;   limit(Most, within_inferences(Oracle, Goal, 5000000))
    ).

within_inferences(Oracle, Goal, Limit) :-
    call_with_inference_limit(call(Oracle, Goal), Limit, Result),
    (   Result == inference_limit_exceeded
    ->  '$error'(resource_error(oracle_inferences), diagnose/3)
    ;   true
    ).
