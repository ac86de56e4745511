% library(chart): known answers, errors and cost. chart_random.pl has the comparisons,
% chart_grammars.pl the other forms of a grammar, and chart_ambiguity.pl the harder grammar rules.

% Some of the grammars have s -> [s] for the sake of its cycle.
message_hook(chart_clash(_), warning, _).

nested([s -> [a, s, b], s -> [c]]).
pairs([s -> [s, s], s -> [a]]).
sums([s -> [s, +, t], s -> [t], t -> [t, *, f], t -> [f], f -> ['(', s, ')'], f -> [a]]).

repeated(Count, Tokens, Last, All) :-
    findall(Token, ( between(1, Count, _), member(Token, Tokens) ), All, Last).

check(recognizing) :-
    nested(Grammar),
    det(chart_recognize(Grammar, s, [a, a, c, b, b])),
    \+ chart_recognize(Grammar, s, [a, c, b, b]).
check(catalan_numbers) :-
    pairs(Grammar),
    gives(Count,
          (   member(Length, [0, 1, 2, 3, 4, 10, 40]),
              repeated(Length, [a], [], Tokens),
              det(chart_count(Grammar, s, Tokens, Count))
          ),
          [0, 1, 1, 2, 5, 4862, 680425371729975800390]).
check(each_tree_once) :-
    pairs(Grammar),
    repeated(7, [a], [], Tokens),
    findall(Tree, chart_parse(Grammar, s, Tokens, Tree), Trees),
    length(Trees, 132),
    is_set(Trees).
check(one_tree_leaves_nothing_to_retry) :-
    nested(Grammar),
    det(chart_parse(Grammar, s, [a, c, b], Tree)),
    Tree == node(s, [a, node(s, [c]), b]).
check(a_repeated_production_counts_once) :-
    chart_count([s -> [a], s -> [a], [s] -> [a]], s, [a], 1).
check(every_tree_of_an_endless_forest_has_its_turn) :-
    Grammar = [s -> [p, p], p -> [p], p -> []],
    chart_count(Grammar, s, [], inf),
    Twice = node(p, [node(p, [])]),
    once(chart_parse(Grammar, s, [], node(s, [Twice, node(p, [Twice])]))).
check(symbols_are_any_ground_terms) :-
    Grammar = [np(one) -> [1, 1.0, "a", [], [x]]],
    chart_recognize(Grammar, np(one), [1, 1.0, "a", [], [x]]),
    chart_expected(Grammar, np(one), [1, 1], 1, [1.0]).
check(a_nonterminal_is_no_token) :-
    nested(Grammar),
    chart_expected(Grammar, s, [a, s, b], 1, [a, c]),
    chart_edges(Grammar, s, [a, s, b], [edge(0, 1, s, [a], [s, b])]).
check(expecting) :-
    sums(Grammar),
    gives(Position-Terminals,
          (   member(Tokens, [[], [a], [a, +], [a, a], ['(', a], [a, *, ')', a]]),
              det(chart_expected(Grammar, s, Tokens, Position, Terminals))
          ),
          [0-['(', a], 2-['(', a], 1-[*, +], 2-[')', *, +], 2-['(', a]]).
check(the_agenda_orders_the_edges) :-
    nested(Grammar),
    [A, C, AS, ASB] = [ edge(0, 1, s, [a], [s, b]), edge(1, 2, s, [c], []),
                        edge(0, 2, s, [a, s], [b]), edge(0, 3, s, [a, s, b], [])
                      ],
    Last = edge(3, 4, s, [c], []),
    det(chart_edges(Grammar, s, [a, c, b, c], [A, C, AS, ASB, Last])),
    det(chart_edges(Grammar, s, [a, c, b, c], [A, C, Last, AS, ASB], [agenda(breadth)])).
check(the_occurs_check_makes_no_difference) :-
    '$with_flags'([occurs_check-error],
                  (   chart_count([s -> [s, s], s -> [a], s -> []], s, [a, a], inf),
                      chart_parse([s -> [s], s -> [a]], s, [a], node(s, [node(s, [a])])),
                      chart_phrase(sum(1 - 2 - 3), `1-2-3`),
                      chart_phrase(sum(_), `1-2-3`)
                  )).

% The form of a grammar.

check(classes) :-
    gives(Class,
          (   member(Grammar, [ [], [s -> [a, b, s], s -> []], [s -> [s, a]], [[s] -> [a, s, b]],
                                [s -> [a, s, b], [a, s] -> [s, a]], [s -> [], [a, s] -> [s, a]],
                                [[a, s] -> [a]]
                              ]),
              det(grammar_class(Grammar, Class))
          ),
          [ right_linear, right_linear, context_free, context_free, context_sensitive, unrestricted,
            unrestricted
          ]).
check(new_names_are_new) :-
    det(normalize_grammar([s -> [a, '<a>', 1, '1'], '<a>' -> [b]], Normal)),
    Normal == [ s -> ['<<a>>', '<a>', '<1>', '<<1>>'], '<a>' -> [b], '<<a>>' -> [a], '<1>' -> [1],
                '<<1>>' -> ['1']
              ].
check(a_chain_program) :-
    det(chain_program([s -> [a, s, b], s -> []], Clauses)),
    maplist(=@=, Clauses,
            [(s(A, D) :- a(A, B), s(B, C), b(C, D)), s(A, A), a([a|A], A), b([b|A], A)]).
check(any_chain_program_can_be_run) :-
    Tokens = [',', =, is, :-, :, 1, f(x), "a", '.', ;, [], -->],
    chain_program([s -> Tokens], Clauses),
    forall(member(Clause, Clauses), assertz(chain:Clause)),
    phrase(chain:s, Tokens).

% Errors.

check(a_malformed_production_is_named) :-
    forall(( member(Bad, [s, s - [a], (s --> [a]), s -> a, s -> [a|b], [] -> [a], [a|b] -> [a]]),
             member(Goal, [ chart_recognize(G, s, []), chart_count(G, s, [], _),
                            chart_parse(G, s, [], _), chart_parse(G, s, [], _, []),
                            chart_edges(G, s, [], _), chart_dot(G, s, [], 'no.dot'),
                            chart_expected(G, s, [], _, _), grammar_class(G, _),
                            normalize_grammar(G, _), chain_program(G, _)
                          ]),
             G = [s -> [], Bad]
           ),
           raises(Goal, type_error(production, Bad))).
check(other_bad_arguments) :-
    nested(G),
    Cyclic = [a|Cyclic],
    forall(member(Goal-Error,
                  [ chart_recognize(_, s, [])-instantiation_error,
                    chart_recognize([_], s, [])-instantiation_error,
                    chart_recognize([s -> [a|_]], s, [])-instantiation_error,
                    chart_recognize([s -> Cyclic], s, [])-type_error(production, _),
                    chart_recognize(g, s, [])-type_error(list, g),
                    chain_program([[s, a] -> [a]], _)-domain_error(context_free_production, _),
                    chart_recognize(G, _, [])-instantiation_error,
                    chart_recognize(G, t, [])-existence_error(nonterminal, t),
                    chart_recognize(G, s, [a|_])-instantiation_error,
                    chart_recognize(G, s, [a, _])-instantiation_error,
                    chart_recognize(G, s, "c")-type_error(list, "c"),
                    chart_parse(G, s, [c], _, [agenda(wide)])-domain_error(_, agenda(wide)),
                    chart_parse(G, s, [c], _, [agenda(_)])-instantiation_error,
                    chart_dot(G, s, [c], _)-instantiation_error,
                    chart_dot(G, s, [c], 1)-type_error(text, 1),
                    chart_run([a-b], a, 0, b, _)-type_error(arc, a-b),
                    chart_run([arc(a, _, b)], a, 0, b, _)-instantiation_error,
                    chart_run([], _, 0, b, _)-instantiation_error,
                    chart_phrase(_, [])-instantiation_error,
                    chart_phrase(1, [])-type_error(callable, 1),
                    chart_phrase(sum(_), _)-instantiation_error,
                    chart_phrase(sum(_), a)-type_error(list, a),
                    chart_phrase(sum(_), [], a)-type_error(list, a),
                    chart_phrase(missing, [])-existence_error(procedure, missing/2),
                    chart_phrase(liar, [])-left_recursive_condition(liar//0)
                  ]),
           ( raises(Goal, Error) -> true ; throw(Goal) )).

% Active graphs.

modulo_five(Number0, Number) :- Number is (Number0 + 2) mod 5.

check(a_cycle_ends) :-
    Arcs = [arc(a, modulo_five, a), arc(a, =, a)],
    gives(State, chart_run(Arcs, a, 0, a, State), [0, 2, 4, 1, 3]).
check(endless_states_hide_no_answer) :-
    once(chart_run([arc(a, plus(1), a), arc(a, plus(-1), a), arc(a, =, b)], a, 0, b, -3)).
check(commands_bind_the_first_state) :-
    gives(X-State, chart_run([arc(a, [List, List]>>member(1, List), b)], a, [X, 2], b, State),
          [1-[1, 2]]).
check(no_path_is_no_answer) :-
    \+ chart_run([arc(a, succ, b)], b, 0, a, _).

% Grammar rules.

sum(Left - Right) --> sum(Left), "-", figure(Right).
sum(Figure) --> figure(Figure).

figure(Figure) --> [Code], { code_type(Code, digit(Figure)) }.

value(Value) --> value(Left), blanks, "-", !, blanks, integer(Right), { Value is Left - Right }.
value(Value) --> integer(Value).

chain(Item, Operator, Left + Right) --> chain(Item, Operator, Left), Operator, call(Item, Right).
chain(Item, _, Value) --> call(Item, Value).

wrapped(s(N)) --> { Body = (wrapped(N), [a]) }, Body.
wrapped(0) --> [].

odd --> even, [a].
even --> odd, [a] | [].

hidden --> ( [] | [b] ), hidden, [a] | [c].

liar --> \+ liar.

peek(Token), [Token] --> [Token].
swap, [Second, First] --> [First, Second].
swaps --> swaps, swap, [b] | [].

tokens(Tokens) --> Tokens.
prefix(Tokens) --> [x|Tokens].

by_hand(List0, List) :- by_hand(List0, [a|List]).
by_hand([b|List], List).

backwards(List0, List) :- reverse(List0, List).

apart([X, Y|Xs]) --> apart([Y|Xs]), [X], { dif(X, Y) }.
apart([X]) --> [X].

unlike(X) --> unlike(X), [a] | { dif(X, 1) } | { dif(X, 2) }.

items([]) --> [].
items([Item|Items]) --> [Item], items(Items).

converging --> ( [] | [a] | [a, a] ), committed.
committed --> run, [b], ! | [].

first_only(one) --> { user:( true, ! ) }, [a].
first_only(two) --> [a].
run --> [a], run | [].

steps --> [a], steps | [a, a], steps | [].
triples --> triples, triples, triples | [a] | [].

right(Left + Right) --> operand(Left), [+], right(Right).
right(Operand) --> operand(Operand).
operand(Inner) --> ['('], right(Inner), [')'].
operand(a) --> [a].

:- use_module(library(dcg/basics), [blanks//0, integer//1]).
:- use_module(library(dcg/high_order), [optional//2, sequence//3]).
:- dynamic changing//0.
:- table tabled//0.

tabled --> tabled, [a] | [].

perhaps --> optional(perhaps, []), [a].

:- dcg_translate_rule((sum(other) --> sum(_), [a] | []), Clause), assertz(elsewhere:Clause).

check(left_recursion_with_arguments) :-
    gives(Sum, chart_phrase(sum(Sum), `1-2-3`), [1 - 2 - 3]),
    chart_phrase(sum(1 - 2), `1-2`),
    \+ chart_phrase(sum(1 - 3), `1-2`).
check(longer_matches_come_first) :-
    gives(Sum-Rest, chart_phrase(sum(Sum), `1-2-`, Rest), [1 - 2 - `-`, 1 - `-2-`]),
    gives(Sum, chart_phrase((sum(Sum), !), `1-2-3`, _), [1 - 2 - 3]).
check(a_cut_after_left_recursion_spares_the_other_rules) :-
    gives(Value, chart_phrase(value(Value), `10 - 3-2`, _), [5, 7, 10]).
check(left_recursion_of_other_kinds) :-
    gives(Sum, chart_phrase(chain(chain(figure, "*"), "+", Sum), `1*2+3`), [(1 + 2) + 3]),
    gives(Count, chart_phrase(wrapped(Count), [a, a]), [s(s(0))]),
    gives(Rest, chart_phrase(odd, [a, a, a, a], Rest), [[a], [a, a, a]]),
    gives(x, chart_phrase(hidden, [b, c, a, a]), [x]),
    gives(x, chart_phrase(by_hand, [b, a, a]), [x]),
    gives(x, chart_phrase(perhaps, [a, a]), [x]),
    gives(x, chart_phrase(tabled, [a, a]), [x]).
check(modules) :-
    gives(Sum, chart_phrase((sum(_), elsewhere:sum(Sum)), [0'1, a, a]), [other]),
    gives(Sums, chart_phrase(sequence(sum, ",", Sums), `1-2,3`), [[1 - 2, 3]]).
check(a_cut_under_a_module_cuts_the_rule) :-
    gives(Which, phrase(first_only(Which), [a]), [one]),
    gives(Which, chart_phrase(first_only(Which), [a]), [one]).
check(a_cut_is_reached_by_every_way) :-
    gives(Rest, chart_phrase(converging, [a, a, a, b], Rest), [[]]).
check(pushback) :-
    gives(Token, chart_phrase((peek(Token), sum(_)), `1-2`), [0'1]),
    gives(Rest, chart_phrase(swaps, [a, b, b, c], Rest), [[a, c], [a, b, c], [a, b, b, c]]).
check(lists_that_are_known_late) :-
    chart_phrase((tokens([a]), tokens("b"), tokens([])), [a, 0'b]),
    gives(Tokens, chart_phrase(prefix(Tokens), [x, y], _), [[], [y]]).
check(a_procedure_may_return_any_list) :-
    numlist(1, 9, Numbers),
    gives(Items, chart_phrase(([1], backwards, items(Items)), Numbers), [[9, 8, 7, 6, 5, 4, 3, 2]]).
check(variables_in_the_input) :-
    length(Tokens, 4),
    findall(Tokens, chart_phrase(hidden, Tokens), Found),
    msort(Found, [[b, c, a, a], [c, a, a, a]]).
check(constraints_are_kept) :-
    chart_phrase(apart(_), [X, Y, Z]),
    X \= Y, Y \= Z, X = Z,
    gives(N, ( chart_phrase(unlike(N), [a]), between(1, 2, N) ), [2, 1]).
check(changes_to_the_rules_are_seen) :-
    \+ chart_phrase(changing, [a]),
    forall(member(Rule, [(changing --> changing, [a]), (changing --> [])]),
           ( dcg_translate_rule(Rule, Clause), assertz(Clause) )),
    chart_phrase(changing, [a]),
    once(retract((changing(_, _) :- _))),
    \+ chart_phrase(changing, [a]).
check(an_exception_leaves_nothing_behind) :-
    catch(chart_phrase((sum(_), { throw(stop) }), `1-2`), stop, true),
    gives(Sum, chart_phrase(sum(Sum), `1-2`), [1 - 2]).

% Cost, in inferences: how much it grows when the input is doubled.

grows(Goal, Tokens, Last, Count, Most) :-
    Double is 2 * Count,
    maplist(cost(Goal, Tokens, Last), [1, Count, Double], [_, Small, Large]),
    ( Large =< Most * Small -> true ; throw(grew(Goal, Small, Large)) ).

cost(Goal, Tokens, Last, Count, Inferences) :-
    repeated(Count, Tokens, Last, Input),
    statistics(inferences, Before),
    \+ \+ call(Goal, Input),
    statistics(inferences, After),
    Inferences is After - Before.

count_and_parse(Grammar, Tokens) :-
    chart_count(Grammar, s, Tokens, _),
    chart_parse(Grammar, s, Tokens, _, [agenda(breadth)]).

in_brackets(Opening) :-
    findall(')', member(_, Opening), Closing),
    append(Opening, [a|Closing], Tokens),
    gives(Tree, chart_phrase(right(Tree), Tokens), [a]).

rejects(Body, Tokens) :-
    \+ chart_phrase(Body, Tokens).

check(linear_grammars) :-
    sums(Sums),
    grows(count_and_parse(Sums), [a, *, a, +], [a], 100, 2.1),
    forall(member(Grammar, [ [s -> [a, s], s -> []],
                             [s -> [l, a], l -> [a, m], m -> [l], m -> []],
                             [s -> [a, s, o], s -> [], o -> []]
                           ]),
           grows(count_and_parse(Grammar), [a], [a], 200, 2.1)).
check(cubic_at_worst) :-
    grows(count_and_parse([s -> [s, s, s, s], s -> [s, s], s -> [a]]), [a], [], 20, 8.5),
    grows(rejects(triples), [a], [b], 8, 8.5).
check(linear_rules) :-
    grows(chart_phrase(sum(_)), `1-`, `1`, 200, 2.1),
    grows(rejects((items(_), [b])), [a], [], 200, 2.1),
    grows(rejects(steps), [a], [b], 200, 2.1).
check(nested_alternatives_are_not_exponential) :-
    grows(in_brackets, ['('], [], 100, 2.3).
check(large_answers_are_not_copied) :-
    repeated(1500, [a], [], Tokens),
    current_prolog_flag(stack_limit, Limit),
    setup_call_cleanup(set_prolog_flag(stack_limit, 16_000_000),
                       rejects(({ between(1, 6, End) }, items(_), [End]), Tokens),
                       set_prolog_flag(stack_limit, Limit)).
