% Finding out why a program gives a wrong answer or none, and drawing proofs and searches.

:- module(diagnose,
          [ ask_user/1, diagnose/1, diagnose/3, why_not/1, proof_tree/2, proof_dot/2, search_dot/2
          ]).

:- use_module(library(diagnose/ask), [prove_asking/1]).
:- use_module(library(diagnose/divide), [find_fault/3]).
:- use_module(library(diagnose/failure), [explain_failure/1]).
:- use_module(library(diagnose/findings), [finding_term/2, report_finding/1]).
:- use_module(library(diagnose/journal), [with_journal/1]).
:- use_module(library(diagnose/judges), [oracle_verdict/3, user_verdict/2]).
:- use_module(library(diagnose/proof), [draw_proof/2, proof_term/2]).
:- use_module(library(diagnose/search), [draw_search/2]).

:- meta_predicate
    ask_user(0), diagnose(0), diagnose(0, 1, -), why_not(0), proof_tree(0, -), proof_dot(0, +),
    search_dot(0, +).

%!  ask_user(:Goal) is nondet.
%   Runs Goal, and asks the user, once, whether and for which values each goal holds that no clause
%   matches.
ask_user(Goal) :-
    check_goal(Goal, ask_user/1),
    prove_asking(Goal).

%!  diagnose(:Goal) is semidet.
%   Asks the user which results of Goal's run are right, and names the wrong clause or the procedure
%   that misses an answer; fails if the dialogue is broken off.
diagnose(Goal) :-
    check_goal(Goal, diagnose/1),
    with_journal(( find_fault(Goal, user_verdict, Finding), report_finding(Finding) )).

%!  diagnose(:Goal, :Oracle, -Finding) is det.
%   Finding is wrong_clause(Head :- Body), missing_answer(Answer) or `none`, where call(Oracle, G)
%   is true of the intended results.
diagnose(Goal, Oracle, Finding) :-
    check_goal(Goal, diagnose/3),
    check_goal(Oracle, diagnose/3),
    with_journal(( find_fault(Goal, oracle_verdict(Oracle), Found), finding_term(Found, Term) )),
    Finding = Term.

%!  why_not(:Goal) is det.
%   Says, clause by clause, which argument of Goal did not match or which goal of the body failed.
why_not(Goal) :-
    check_goal(Goal, why_not/1),
    with_journal(explain_failure(Goal)).

%!  proof_tree(:Goal, -Tree) is nondet.
%   Tree is proof(Goal, Reason, Subtrees) for each answer, where Reason is the File:Line of the
%   clause that was used, `asserted` or `built_in`.
proof_tree(Goal, Tree) :-
    check_goal(Goal, proof_tree/2),
    proof_term(Goal, Tree).

%!  proof_dot(:Goal, +File) is semidet.
%   Proves Goal once, and writes the proof with each step's bindings to File as a Ferguson diagram
%   for Graphviz.
proof_dot(Goal, File) :-
    check_goal(Goal, proof_dot/2),
    check_file(File, proof_dot/2),
    draw_proof(Goal, File).

%!  search_dot(:Goal, +File) is det.
%   Writes the SLD tree of Goal to File for Graphviz, with its answers, failures and cut branches,
%   up to a limit of size.
search_dot(Goal, File) :-
    check_goal(Goal, search_dot/2),
    check_file(File, search_dot/2),
    draw_search(Goal, File).

check_goal(Qualified, Caller) :-
    strip_module(Qualified, _, Goal),
    (   var(Goal)
    ->  '$error'(instantiation_error, Caller)
    ;   callable(Goal)
    ->  true
    ;   '$error'(type_error(callable, Goal), Caller)
    ).

check_file(File, Caller) :-
    (   var(File)
    ->  '$error'(instantiation_error, Caller)
    ;   ( atom(File) ; string(File) )
    ->  true
    ;   '$error'(domain_error(source_sink, File), Caller)
    ).
