% Divide and query: each question is about a result that half of the suspects lie under.

:- module(diagnose_divide, [find_fault/3]).

:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(diagnose/journal), [record_run/2]).
:- use_module(library(diagnose/suspects), [claim/2, grounds/2, last_resorts/2]).
:- use_module(library(lists), [append/3, member/2]).

:- meta_predicate find_fault(+, 2, -).

:- dynamic
    settled/2,      % settled(Key, Claim-Verdict)
    is_placed/1.

%!  find_fault(+Goal, :Judge, -Finding) is semidet.
%   Finding is fault(Result, Evidence), stopped(Reason) or `none`. call(Judge, Claim, Verdict) gives
%   `right` or wrong(Evidence), and fails to give up. The journal must be open.
find_fault(Goal, Judge, Finding) :-
    copy_term(Goal, Copy),
    call_cleanup(catch(first_fault(Copy, Judge, Finding), diagnose_given_up, fail), forget).

forget :-
    retractall(settled(_, _)),
    retractall(is_placed(_)).

first_fault(Goal, Judge, Finding) :-
    (   record_run(Goal, Outcome),
        outcome_fault(Outcome, Judge, Found)
    ->  Finding = Found
    ;   symptom_fault(all(0), Judge, Found)
    ->  Finding = Found
    ;   Finding = none
    ).

outcome_fault(stopped(Reason), _, stopped(Reason)).
outcome_fault(proved(Support), Judge, Finding) :-
    symptom_fault(query(Support), Judge, Finding).

% The query is no procedure, so it is wrong only if one of its own goals is.
symptom_fault(Query, Judge, Finding) :-
    grounds(Query, Results),
    first_wrong(Results, Judge, Wrong, Evidence),
    narrow(Wrong, Evidence, Judge, Finding).

first_wrong(Results, Judge, Wrong, Evidence) :-
    member(Wrong, Results),
    verdict(Wrong, Judge, Verdict),
    Verdict = wrong(Evidence),
    !.

narrow(Suspect, Evidence, Judge, Finding) :-
    suspect_tree(Suspect, Tree),
    Tree = tree(Total, _, Subtrees),
    (   middle(Subtrees, Total, Middle)
    ->  (   first_wrong([Middle], Judge, _, Closer)
        ->  narrow(Middle, Closer, Judge, Finding)
        ;   narrow(Suspect, Evidence, Judge, Finding)
        )
    ;   maplist(arg(2), Subtrees, Grounds),
        last_resorts(Suspect, Others),
        append(Grounds, Others, Results),
        first_wrong(Results, Judge, Wrong, Closer)
    ->  narrow(Wrong, Closer, Judge, Finding)
    ;   Finding = fault(Suspect, Evidence)
    ).

% The deepest result with half of the suspects under it. If there is none, any of the suspect's own
% grounds that is wrong halves them.
middle([tree(Weight, Result, Subtrees)|_], Total, Middle) :-
    2 * Weight >= Total,
    (   middle(Subtrees, Total, Deeper)
    ->  Middle = Deeper
    ;   Middle = Result
    ).

% A tree is tree(Weight, Result, Subtrees), heaviest first, without what is known to be right.
% A result that several others rest on is placed once.
suspect_tree(Suspect, Tree) :-
    retractall(is_placed(_)),
    weighed(Suspect, Tree).

weighed(Result, tree(Weight, Result, Sorted)) :-
    grounds(Result, Grounds),
    include(place, Grounds, Open),
    maplist(weighed, Open, Subtrees),
    sort(1, @>=, Subtrees, Sorted),
    foldl(add_weight, Subtrees, 1, Weight).

add_weight(tree(Weight, _, _), Sum0, Sum) :-
    Sum is Sum0 + Weight.

% An answer and a call never have the same time.
place(Result) :-
    arg(1, Result, Time),
    \+ is_placed(Time),
    assertz(is_placed(Time)),
    claim(Result, Claim),
    \+ known(Claim, right).

verdict(Result, Judge, Verdict) :-
    claim(Result, Claim),
    (   known(Claim, Known)
    ->  Verdict = Known
    ;   call(Judge, Claim, Given)
    ->  arg(1, Claim, Key),
        assertz(settled(Key, Claim-Given)),
        Verdict = Given
    ;   throw(diagnose_given_up)
    ).

known(nothing, right).
known(holds(Key, _), Verdict) :-
    (   settled(Key, holds(_, _)-Same)
    ->  Verdict = Same
    ;   settled(Key, fails(_)-Other)
    ->  opposite(Other, Verdict)
    ).
known(fails(Key), Verdict) :-
    (   settled(Key, fails(_)-Same)
    ->  Verdict = Same
    ;   settled(Key, holds(_, _)-Other)
    ->  opposite(Other, Verdict)
    ).
known(only(Key, Answers), Verdict) :-
    settled(Key, only(_, Answers)-Verdict).

opposite(right, wrong(unknown)).
opposite(wrong(_), right).
