:- use_module(library(dicts)).
:- use_module(library(option)).

% Runs a goal as the top level would.
evaluate(Goal) :- expand_goal(Goal, Plain), call(Plain).

read_as(Text, Term) :- catch(term_string(Term, Text), error(syntax_error(Cause), _), Term = refused(Cause)).
