% library(listing).

:- dynamic rule_to_list/2.

rule_to_list([X|Xs], Ys) :- ( X > 0 -> Ys = [X|Zs] ; \+ X = 0, Ys = Zs ), rule_to_list(Xs, Zs).

sample_rule((rule_to_list(A, B) :- Body)) :- clause(rule_to_list(A, B), Body).

long_rule(N, (head(Xs) :- Body)) :- variables(N, Xs), foldl(add_goal, Xs, true, Body).

add_goal(X, Body, (goal(X, a), Body)).

quietly(Goal) :- with_output_to(string(_), Goal).

case(portray_clause/1, true, quietly(portray_clause(fact(1, 'A b', [_, "text"])))).
case(portray_clause/2, (open_null_stream(S), sample_rule(Rule)), portray_clause(S, Rule)).
case(portray_clause/2-long_list, N, (open_null_stream(S), pairs(N, L)), portray_clause(S, (a :- b(L))), linear(100)).
case(portray_clause/2-long_fact, N, (open_null_stream(S), pairs(N, L)), portray_clause(S, a(L)), linear(100)).
case(portray_clause/2-long_rule, N, (open_null_stream(S), long_rule(N, Rule)), portray_clause(S, Rule), linear(100)).
case(portray_clause/2-numbered, N, (open_null_stream(S), long_rule(N, Rule), numbervars(Rule, 0, _)),
     portray_clause(S, Rule), linear(200)).
case(portray_clause/3, (open_null_stream(S), sample_rule(Rule)), portray_clause(S, Rule, [indent(4)])).
case(listing/1, N, facts(N), quietly(listing(fact/3)), linear(100)).
case(listing/2, true, quietly(listing(rule_to_list/2, [variable_names(generated)]))).

excused([listing/0], "It does listing/1 on the harness too, whose clauses differ between the systems.").
