% Control, exceptions, limits and collecting answers.

excused([halt/0, halt/1, abort/0, at_halt/1], "It ends the process or the query, or waits for that.").
excused([(^)/2, ('|')/2], "SWI-Prolog takes it only inside another goal.").

yes.
yes(_).
yes(_, _, _, _, _, _, _).
yes(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _).

count(0) :- !.
count(N) :- M is N - 1, count(M).

sink(0) :- throw(bottom).
sink(N) :- N > 0, M is N - 1, sink(M), yes.

guarded(0) :- !.
guarded(N) :- M is N - 1, catch(guarded(M), other, true), yes.

sink_guarded(0) :- throw(bottom).
sink_guarded(N) :- N > 0, M is N - 1, catch(sink_guarded(M), other, true), yes.

cleaned(0) :- !.
cleaned(N) :- M is N - 1, setup_call_cleanup(yes, cleaned(M), yes).

conjunction(0, true) :- !.
conjunction(N, (yes(N), Goals)) :- M is N - 1, conjunction(M, Goals).

case([true/0, fail/0, false/0, (',')/2, (;)/2, !/0], true, (( fail ; false ; yes ), !)).
case([(->)/2, (*->)/2, (\+)/1], true, ( yes -> ( yes *-> \+ fail ; true ) ; true )).
case([(:)/2, (@)/2], M = user, (M:yes, @(yes, M))).
case(repeat/0, true, (repeat, !)).
case(call/1, G = yes(1), call(G)).
case(call/1-control, G = (yes(X), ( X = 1 -> yes ; \+ yes )), call(G)).
case(call/1-long, N, conjunction(N, G), call(G), linear).
case(call/1-data, N, (integers(N, L), G = (yes(L), yes)), call(G), constant).
case([call/2, call/3, call/4, call/5, call/6, call/7], G = yes(1), call(G, 2, 3, 4, 5, 6, 7)).
case([call/8, call/9, call/10, call/11, call/12, call/13, call/14, call/15, call/16], G = yes(1, 2, 3, 4, 5, 6, 7, 8),
     call(G, 9, 10, 11, 12, 13, 14, 15)).
case([once/1, ignore/1, not/1], G = yes, (once(G), ignore(G), \+ not(G))).
case(forall/2, N, integers(N, L), forall(member(X, L), X > 0), linear).
case(catch/3, true, catch(yes, _, true)).
case(catch/3-nested, N, true, guarded(N), linear).
case(throw/1, true, catch(throw(ball), ball, true)).
case(throw/1-large, N, pairs(N, L), catch(throw(L), _, true), linear).
case(throw/1-deep, N, true, catch(sink(N), bottom, true), linear).
case(throw/1-past_catchers, N, true, catch(sink_guarded(N), bottom, true), linear(100)).
case(throw/1-type_error, X = a, catch(_ is X + 1, error(_, _), true)).
case(throw/1-unknown_procedure, G = no_such_predicate(1), catch(G, error(_, _), true)).
case(call_cleanup/2, true, call_cleanup(yes, yes)).
case(setup_call_cleanup/3, true, setup_call_cleanup(yes, yes, yes)).
case(setup_call_cleanup/3-cut, true, once(setup_call_cleanup(yes, member(_, [a, b]), yes))).
case(setup_call_cleanup/3-nested, N, true, cleaned(N), linear).
case(setup_call_catcher_cleanup/4, true, \+ setup_call_catcher_cleanup(yes, fail, _, yes)).
case(findall/3, N, pairs(N, L), findall(X, member(X, L), _), linear).
case(findall/3-short, true, findall(X, member(X, [a, b]), _)).
case(findall/4, N, true, findall(X, between(1, N, X), _, _), linear).
case(bagof/3, N, facts(N), bagof(X, A^V^fact(X, A, V), _), linear).
case(bagof/3-short, true, bagof(X, member(X, [a, b]), _)).
case(bagof/3-groups, N, pairs(N, L), all(bagof(V, member(_-V, L), _)), n_log_n).
case(setof/3, N, shuffled(N, L), setof(X, member(X, L), _), n_log_n).
case(setof/3-groups, N, shuffled(N, L), all(setof(X, ( member(X, L), _ is X mod 10 ), _)), n_log_n).
case(call_with_depth_limit/3, N, true, call_with_depth_limit(count(N), 100000, _), linear).
case(call_with_inference_limit/3, N, true, call_with_inference_limit(count(N), 100000, _), linear).
case(call_with_inference_limit/3-short, true, call_with_inference_limit(yes, 1000, _)).
case(call_with_time_limit/2, true, call_with_time_limit(10, yes)).
case(call/1-unknown_fails, set_prolog_flag(uf:unknown, fail), \+ uf:nothing(1)).
