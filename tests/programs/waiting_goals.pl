% What only looks at a term, copies, prints or stores it, neither wakes nor disarms a goal that waits
% on one of its variables.

:- use_module(library(clpfd)).

:- dynamic kept/1.

% Each kind of constraint refuses 0 and allows 1. Those that can, count how often they are woken.
constrain(freeze, X) :- freeze(X, woken(X)).
constrain(when, X) :- when(( nonvar(X) ; nonvar(_) ), woken(X)).
constrain(when_decided, X) :- when(?=(X, 0), woken(X)).
constrain(dif, X) :- dif(f(X, X), f(0, 0)).
constrain(clpfd, X) :- X in 1..9, X #< Y, Y in 1..9.
constrain(hook, X) :- put_attr(X, watcher, on).
constrain(all, X) :- constrain(dif, X), constrain(clpfd, X), constrain(when, X).

watcher:attr_unify_hook(on, Value) :-
    user:woken(Value).

woken(Value) :-
    flag(woken, Count, Count + 1),
    Value \== 0.

wakings(Count) :-
    flag(woken, Count, 0).

harm(Kind, X, Goal, Harm) :-
    constrain(Kind, X),
    copy_term(X, Copy, Before),
    wakings(_),
    catch(silently(ignore(Goal)), Ball, true),
    wakings(Count),
    (   nonvar(Ball)
    ->  copy_term_nat(raised(Ball), Harm)
    ;   Count > 0
    ->  Harm = woke
    ;   nonvar(X)
    ->  Harm = bound
    ;   copy_term(X, Later, After),
        Later-After \=@= Copy-Before
    ->  Harm = changed
    ;   \+ is_armed(Kind, X),
        Harm = disarmed
    ).

is_armed(Kind, X) :-
    \+ X = 0,
    wakings(_),
    X = 1,
    wakings(Count),
    ( memberchk(Kind, [dif, clpfd]) -> Count =:= 0 ; Count =:= 1 ).

silently(Goal) :-
    stream_property(Error, alias(user_error)),
    stream_property(Output, alias(user_output)),
    current_output(Current),
    setup_call_cleanup(open_null_stream(Null),
                       ( use_streams(Null, Null, Null), once(Goal) ),
                       ( use_streams(Error, Output, Current), close(Null) )).

use_streams(Error, Output, Current) :-
    set_stream(Error, alias(user_error)),
    set_stream(Output, alias(user_output)),
    set_output(Current).

% Each goal of a family is tried on the variable alone, and on terms that hold it.
harmless(Family) :-
    none(Family, Shown-Kind-Harm,
         (   member(Term, [X, f(X, X, _), [X|X], (X :- X, a), X:X - [X]]),
             looks(Family, Term, Goal),
             copy_term(Goal, Shown),
             numbervars(Shown, 0, _),
             clause(constrain(Kind, _), _),
             harm(Kind, X, Goal, Harm)
         )).

looks(types, T, Goal) :-
    member(Name, [ var, nonvar, atom, number, atomic, compound, callable, is_list, string, ground,
                   acyclic_term, cyclic_term, attvar, is_stream, is_assoc, is_heap, is_rbtree, is_set,
                   is_ordset, is_lambda, is_most_general_term, proper_list, simple, rational, fd_var,
                   is_fdset
                 ]),
    Goal =.. [Name, T].
looks(types, T, is_of_type(Type, T)) :-
    member(Type, [ boolean, oneof([1]), list, list(integer), list_or_partial_list, pair, text, chars,
                   codes, nonneg, between(1, 2), type, encoding, stream, char, acyclic
                 ]).
looks(types, T, Goal) :-
    member(Goal, [ blob(T, _), var_number(T, _), nonground(T, _), proper_length(T, _),
                   rational(T, _, _), catch(must_be(boolean, T), _, true)
                 ]).
looks(comparing, T, Goal) :-
    member(Name, [==, \==, @<, @>=, =@=, \=@=, ?=, same_term, variant]),
    member(Other, [1, f(1, 1, 1), _, T]),
    Goal =.. [Name, T, Other].
looks(comparing, T, Goal) :-
    member(Goal, [ compare(_, T, 1), unifiable(T, 1, _), unifiable(T, f(1, 1, 1), _),
                   subsumes_term(_, T), subsumes_term(f(1, _, _), T), subsumes_term(T, T),
                   subsumes_term(g(T, a), g(1, b)), subsumes_chk(1, T), subsumes(_, T),
                   term_subsumer(T, f(1, 2, 3), _), sort([T, 1, T], _), msort([T, 1], _),
                   keysort([T-1, 1-T], _), sort(1, @>=, [f(T), f(1)], _), predsort(compare, [T, 1], _),
                   list_to_set([T, 1, T], _), max_member(_, [T, 1]), clumped([T, T, 1], _),
                   ord_memberchk(T, [1]), ord_union([T], [1], _), list_to_assoc([T-1, 1-T], _),
                   list_to_rbtree([T-1, 1-T], _), list_to_heap([T-1, 1-T], _),
                   group_pairs_by_key([T-1, 1-2], _), vertices_edges_to_ugraph([], [T-1], _)
                 ]).
looks(parts, T, Goal) :-
    member(Goal, [ term_variables(T, _), term_variables(T, _, _), term_singletons(T, _),
                   term_attvars(T, _), free_variables(T, _), get_attrs(T, _), frozen(T, _),
                   term_hash(T, _), term_hash(T, 1, 10, _), variant_hash(T, _), term_size(T, _),
                   term_factorized(g(T, T), _, _), forall(sub_term(_, T), true), sub_var(1, T),
                   contains_var(1, T), free_of_var(1, T), occurrences_of_var(1, T, _),
                   sub_term_shared_variables(T, g(T, T), _), mapargs(=, g(T), _),
                   mapsubterms([a, b]>>true, T, _), foldsubterms([P, N, N]>>atom(P), T, 0, _),
                   flatten([T], _), strip_module(T, _, _), max_var_number(T, 0, _),
                   varnumbers(T, _), varnumbers_names(T, _, _)
                 ]).
looks(copying, T, Goal) :-
    member(Goal, [ copy_term(T, _), copy_term(T, _, _), copy_term_nat(T, _), duplicate_term(T, _),
                   copy_term(T, T, _, _), copy_term([], T, _, _), copy_term_nat(T, T, _, _),
                   ( copy_term_nat(T, C), numbervars(C, 0, _) ),
                   ( copy_term(T, C), numbervars(C, 0, _, [attvar(bind), singletons(true)]) ),
                   \+ \+ numbervars(T, 0, _, [attvar(skip)]), catch(numbervars(T, 0, _), _, true),
                   findall(T, true, _), findall(T, true, _, _), bagof(T, true, _), setof(T, true, _),
                   catch(throw(T), _, true), call([_]>>ignore(T == 1), 1), call({T}/[_]>>true, T),
                   lambda_calls([A]>>g(A, T), [1], _), aggregate_all(bag(T), true, _),
                   aggregate_all(set(T), member(_, [1, 2]), _), aggregate_all(count, T == T, _),
                   aggregate_all(max(N, T), member(N, [1, 2]), _),
                   forall(distinct(W, member(W, [T, 1, T])), true),
                   forall(reduced(W, member(W, [T, 1, T]), []), true), limit(1, T == T),
                   call_nth(T == T, _), expand_goal(g(T), _), expand_term(g(T), _)
                 ]).
looks(storing, T, Goal) :-
    member(Goal, [ ( assertz(kept(T)), retract(kept(_)) ), ( asserta(kept(T), R), erase(R) ),
                   ( recorda(key, T, R), recorded(key, _), erase(R) ),
                   ( recordz(key, T, R), instance(R, _), erase(R) ),
                   ( nb_setval(key, T), nb_getval(key, _) ), ( b_setval(key, T), b_getval(key, _) ),
                   nb_setarg(1, f(a), T), setarg(1, f(a), T),
                   ( empty_nb_set(S), add_nb_set(T, S), add_nb_set(1, S), add_nb_set(T, S, false),
                     nb_set_to_list(S, _)
                   ),
                   catch(tabled(T), error(type_error(free_of_attvar, _), _), true),
                   current_table(tabled(1), _)
                 ]).
looks(writing, T, Goal) :-
    member(Goal, [ write(T), print(T), writeq(T), write_canonical(T), display(T), writeln(T),
                   write_term(T, [max_depth(2), portray(true), variable_names(['V' = T])]),
                   write_term(T, [cycles(true), quoted(true), numbervars(true)]), write_length(T, _, []),
                   write_term(T, [attributes(write)]), write_term(T, [attributes(portray)]),
                   format("~w ~p ~q ~k ~W", [T, T, T, T, T, []]), format(atom(_), "~w", [T]),
                   term_to_atom(g(T), _), term_string(g(T), _), write_to_chars(T, _),
                   writef('%w %p', [T, T]), ansi_format(bold, "~w", [T]), portray_clause(T),
                   portray_clause((h(T) :- T, \+ T, forall(T, (T ; T)))), portray_clause((:- T)),
                   portray_clause(current_output, g(T), [variable_names(['V' = T])]),
                   ( assertz(kept(T), R), listing(kept/1), erase(R) ), listing(digit(T)),
                   toplevel_answers:write_answer(['V' = T, 'W' = T], [quoted(true)])
                 ]).
looks(messages, T, Goal) :-
    member(Message, [ T, format("~p", [T]), error(T, _), error(type_error(T, T), T),
                      error(existence_error(T, T), context(T, T)), error(domain_error(a, T), _),
                      error(permission_error(a, T, T), _), error(resource_error(T), _),
                      error(syntax_error(T), _), error(assertion_error(T, T), _), uncaught(T, []),
                      goal_failed(directive, T)
                    ]),
    member(Goal, [print_message(warning, Message), message_to_codes(_, Message, _)]).
looks(reflection, T, Goal) :-
    member(Goal, [ forall(predicate_property(digit(T), _), true), current_predicate(_, digit(T)),
                   expand_term((digit(T) --> [T], {T}), _), dcg_translate_rule((a --> [T]), _),
                   expand_goal((T, \+ T, findall(T, T, _)), _), option(a(_), [b(T), a(T)]),
                   merge_options([a(T)], [a(1)], _), pairs_keys_values(_, [T], [T])
                 ]).
looks(debugging, T, Goal) :-
    member(Goal, [ assertion(T == T), catch(assertion(T == 1), error(_, _), true),
                   ( debug(looking), debug(looking, "~p", [T]), nodebug(looking) ),
                   traced(same(T, _)), shown(same(T, _)), shown(\+ T == 1),
                   why_not(( same(T, _), fail )), why_not(second(T, b)), why_not(same(T, _)),
                   proof_tree(same(T, _), _), diagnose(same(T, _), [_]>>true, _),
                   ( tmp_file(dot, F), proof_dot(same(T, _), F), delete_file(F) ),
                   ( tmp_file(dot, F), search_dot(same(T, _), F), delete_file(F) )
                 ]).

:- table tabled/1.
tabled(_).

same(X, X).

second(_, a).

digit(0).
digit(1).
digit(2).

late(X) :- digit(X), X > 1.

shown(Goal) :-
    setup_call_cleanup(leash(-all), ( trace, Goal ), ( nodebug, leash(+all) )).

:- use_module(library(toplevel/answers), []).

check(testing_types) :- harmless(types).
check(comparing) :- harmless(comparing).
check(taking_apart) :- harmless(parts).
check(copying) :- harmless(copying).
check(storing) :- harmless(storing).
check(writing) :- harmless(writing).
check(printing_messages) :- harmless(messages).
check(reflecting) :- harmless(reflection).
check(debugging) :- harmless(debugging).

% A tool that runs a goal wakes what the goal itself would, and no more.
check(watching_a_goal_wakes_nothing_more) :-
    none(tools, Tool-Count,
         (   member(Tool, [ call, traced, shown, why_not, [G]>>proof_tree(G, _),
                            [G]>>call_with_depth_limit(G, 9, _), [G]>>call_with_inference_limit(G, 999, _)
                          ]),
             constrain(freeze, X),
             wakings(_),
             silently(call(Tool, user:late(X))),
             wakings(Count),
             Count =\= 3
         )).

check(harm_is_noticed) :-
    harm(freeze, X, \+ X = 1, woke),
    harm(dif, Y, del_attrs(Y), changed),
    harm(clpfd, Z, Z = 1, bound).

check(frozen_leaves_what_a_solver_binds_to_show_its_goals) :-
    put_attr(X, joiner, A-B),
    frozen(X, Goal),
    Goal == joined(X),
    A \== B.

joiner:attribute_goals(X, [joined(X)|Goals], Goals) :-
    get_attr(X, joiner, Same-Same).
