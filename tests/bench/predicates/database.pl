% Clauses, records, counters and global variables.

:- dynamic item/1, rule_of/1, state/1.

items(N) :- retractall(item(_)), forall(between(1, N, I), assertz(item(I))).

no_records :- forall(recorded(_, _, Reference), erase(Reference)).
records(N) :- no_records, forall(between(1, N, I), recordz(key, v(I))).
keyed_records(N) :- no_records, forall(between(1, N, I), recordz(I, v(I))).

globals(N) :- atoms(N, Names), forall(member(Name, Names), nb_setval(Name, 1)).

sign(X, Sign), X < 0 => Sign = minus.
sign(_, Sign) => Sign = plus.

case([assertz/1, assert/1], N, fresh(items(0)), forall(between(1, N, I), assertz(item(I))), linear(300)).
case(asserta/1, N, fresh(items(0)), forall(between(1, N, I), asserta(item(I))), linear(300)).
case(assertz/1-rules, N, fresh(retractall(rule_of(_))),
     forall(between(1, N, I), assertz((rule_of(I) :- item(X), X > I, \+ state(X)))), linear(300)).
case(assertz/1-large, N, pairs(N, L), (assertz(state(L)), retractall(state(_))), linear).
case(assertz/1-and_call, N, fresh(items(0)), forall(between(1, N, I), (assertz(item(I)), item(I))), linear(300)).
case([assertz/2, asserta/2, assert/2, erase/1], N, items(N), (assertz(item(0), R), erase(R)), constant).
case(retract/1, N, fresh(items(N)), all(retract(item(_))), linear(300)).
case(retract/1-counter, assertz(state(0)), (retract(state(X)), Y is X + 1, assertz(state(Y)))).
case(retract/1-queue, N, items(N), (retract(item(X)), assertz(item(X))), constant).
case(retract/1-by_key, N, facts(N), (retract(fact(X, a7, V)), assertz(fact(X, a7, V))), constant).
case(retractall/1, N, fresh(items(N)), retractall(item(_)), linear(300)).
case(retractall/1-none, N, items(N), retractall(item(0)), constant).
case([abolish/1, abolish/2], true, (assertz(brief(1)), abolish(brief/1))).
case(clause/2, N, facts(N), clause(fact(N, _, _), _), constant).
case(clause/2-each, N, facts(N), all(clause(fact(_, _, _), _)), linear).
case(clause/2-rule, true, clause(records(_), _)).
case(clause/3, N, facts(N), (clause(fact(N, _, _), _, R), clause(_, _, R)), constant).
case([rule/2, rule/3], true, (rule(sign(_, _), _), rule(sign(_, _), _, _))).
case(instance/2, clause(records(_), _, R), instance(R, _)).
case(nth_clause/3, N, facts(N), nth_clause(fact(_, _, _), 2, _), constant).
case(nth_clause/3-each, N, facts(N), all(nth_clause(fact(_, _, _), _, _)), linear).
case(nth_clause/3-position, N, (facts(N), clause(fact(N, _, _), _, R)), nth_clause(_, _, R), linear).
case(clause_property/2, clause(records(_), _, R), clause_property(R, line_count(_))).
case(copy_predicate_clauses/2, N, fresh((items(N), retractall(state(_)))), copy_predicate_clauses(item/1, state/1), linear(300)).
case(compile_predicates/1, N, fresh((gensym(p, P), forall(between(1, N, I), (H =.. [P, I], assertz(H))))),
     compile_predicates([P/1]), linear(300)).
case([recordz/2, recorda/2], N, fresh(no_records), forall(between(1, N, I), recordz(key, v(I))), linear(300)).
case([recorda/3, recordz/3], no_records, (recorda(key, v(1), R), erase(R))).
case(recordz/3-large, N, pairs(N, L), (recordz(key, L, R), erase(R)), linear).
case(recorded/2, N, records(N), all(recorded(key, _)), linear).
case(recorded/2-by_key, N, keyed_records(N), recorded(N, _), constant).
case(recorded/3, N, records(N), all(recorded(key, _, _)), linear).
case(current_key/1, N, keyed_records(N), all(current_key(_)), linear(100)).
case(current_key/1-one, N, records(N), all(current_key(_)), constant).
case(flag/3, true, flag(counter, X, X + 1)).
case(flag/3-many, N, forall(between(1, N, I), flag(I, _, I)), flag(N, X, X + 1), constant).
case([get_flag/2, set_flag/2], true, (set_flag(counter, 1), get_flag(counter, _))).
case(current_flag/1, flag(counter, _, 1), current_flag(counter)).
case([b_setval/2, b_getval/2], N, integers(N, L), (b_setval(v, L), b_getval(v, _)), constant).
case([nb_setval/2, nb_getval/2], nb_setval(v, 0), (nb_getval(v, X), Y is X + 1, nb_setval(v, Y))).
case(nb_setval/2-large, N, pairs(N, L), nb_setval(v, L), linear).
case(nb_getval/2-large, N, (pairs(N, L), nb_setval(v, L)), nb_getval(v, _), constant).
case(nb_linkval/2, N, integers(N, L), nb_linkval(v, L), constant).
case(nb_current/2, N, globals(N), nb_current(a7, _), constant).
case(nb_current/2-each, N, globals(N), all(nb_current(_, _)), linear).
case(nb_delete/1, N, globals(N), (nb_setval(brief, 1), nb_delete(brief)), constant).
