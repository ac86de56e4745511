% chart_phrase/2 on ambiguous rules: the first tree of a long sentence, and the cost beside table/1.

within(Inferences, Goal) :-
    call_with_inference_limit(Goal, Inferences, Result),
    !,
    ( Result == inference_limit_exceeded -> throw(too_slow(Goal)) ; true ).

phrases(Count, Words, Tail) :-
    findall(Word, ( between(1, Count, _), member(Word, [prep, noun]) ), Words, Tail).

leaves(Tree, Count) :-
    aggregate_all(count, ( sub_term(Leaf, Tree), Leaf == noun ), Count).

s(s(N, V)) --> np(N), vp(V).
np(np(N, P)) --> np(N), pp(P).
np(noun) --> [noun].
vp(vp(V, P)) --> vp(V), pp(P).
vp(verb(N)) --> [verb], np(N).
vp(put(N, P, Q)) --> [put], np(N), pp(P), [also], pp(Q).
pp(pp(N)) --> [prep], np(N).

% Agreement, a lexicon in braces, the base case first, and trees that are built by `=`.
sentence(Tree) --> subject(Number, S), predicate(Number, P), { Tree = s(S, P) }.
subject(Number, Word) --> [Word], { noun(Word, Number) }.
subject(Number, Tree) -->
    subject(Number, S),
    (   [prep], subject(_, P), { Tree = with(S, P) }
    ;   [that], predicate(Number, P), { Tree = that(S, P) }
    ).
predicate(Number, v(Object)) --> verb(Number), subject(_, Object).

noun(noun, one).
noun(nouns, many).

verb(one) --> [verb].
verb(many) --> [verbs].

% No left recursion.
heap(h(Parts)) --> [noun], parts(Parts).
parts([Part|Parts]) --> [prep], heap(Part), parts(Parts).
parts([]) --> [].

% A tree that an action looks at must be kept in the tables, so they are of no help.
built(Tree) --> built(Left), [prep], built(Right), { Tree =.. [prep, Left, Right] }.
built(noun) --> [noun].
whole(Tree) --> whole(Left), [verb], built(Right), { Tree =.. [verb, Left, Right] }.
whole(Tree) --> [the], built(Tree).

% Many derivations, but few answers.
head(Head) --> head(Head), head(_).
head(Head) --> [Head].

difference(Value) --> difference(Left), difference(Right), { Value is Left - Right }.
difference(Value) --> [Value].

check(the_first_tree_of_a_hundred_words) :-
    phrases(49, Words, []),
    within(3_000_000, chart_phrase(s(Tree), [noun, verb, noun|Words])),
    leaves(Tree, 51).
check(the_first_trees_are_those_of_a_shorter_sentence) :-
    forall(member(Count, [3, 12]),
           (   phrases(Count, Words, []),
               findall(Tree, limit(2, chart_phrase(s(Tree), [noun, verb, noun|Words])), Trees),
               nested(Count, noun, First),
               Less is Count - 2,
               nested(Less, np(np(noun, pp(noun)), pp(noun)), Second),
               Trees == [s(noun, verb(First)), s(noun, verb(Second))]
           )).
check(the_longest_match_may_be_the_wrong_one) :-
    phrases(45, Words, [also, prep, noun]),
    within(6_000_000, chart_phrase(s(Tree), [noun, put, noun|Words])),
    leaves(Tree, 48).
check(the_tree_may_be_given_in_part) :-
    phrases(45, Words, []),
    within(8_000_000, chart_phrase(s(s(_, vp(vp(_, _), _))), [noun, verb, noun|Words])).
check(a_long_sentence_is_rejected) :-
    phrases(49, Words, [prep]),
    within(1_000_000, \+ chart_phrase(s(_), [noun, verb, noun|Words])).
check(agreement_chooses_among_the_trees) :-
    phrases(45, Words, [that, verbs, noun]),
    within(8_000_000, chart_phrase(sentence(Tree), [noun, verb, nouns|Words])),
    Tree = s(noun, v(that(_, v(noun)))),
    within(2_000_000, \+ chart_phrase(sentence(_), [noun, verb, noun|Words])).
check(ambiguity_without_left_recursion) :-
    phrases(4, Few, []),
    findall(Tree, phrase(heap(Tree), [noun|Few]), Trees),
    gives(Tree, chart_phrase(heap(Tree), [noun|Few]), Trees),
    phrases(49, Words, []),
    within(6_000_000, chart_phrase((heap(_), [prep], heap(_), [prep, noun]), [noun|Words])).
check(trees_that_actions_build) :-
    phrases(49, Words, []),
    within(6_000_000, chart_phrase(whole(Tree), [the, noun|Words])),
    leaves(Tree, 50).
check(many_derivations_of_few_answers) :-
    numlist(1, 60, Numbers),
    within(2_000_000, gives(Head, chart_phrase(head(Head), Numbers), [1])),
    gives(Value, chart_phrase(difference(Value), [8, 4, 2, 1]), [5, 7, 3, 1]).

nested(Count, Last, Tree) :-
    (   Count =:= 0
    ->  Tree = Last
    ;   Less is Count - 1,
        Tree = np(noun, pp(Inner)),
        nested(Less, Last, Inner)
    ).

% The tables must not show.

risky(first) --> [a].
risky(_) --> [a], { throw(second) }.

counting(0) --> [].
counting(Next) --> counting(Count), { Next is Count + 1 }, [a].

endless(Number) --> [a], { between(1, inf, Number) }.

inner --> inner, [a] | [].
outer --> outer, [List], { chart_phrase(inner, List) } | [].

:- table from_a_table/1.
from_a_table([]).
from_a_table([a|List]) :- from_a_table(List), chart_phrase(inner, List), \+ List = [_, _].

:- table unrelated/1.
unrelated(_).

:- dynamic changing//1.

check(an_error_comes_only_when_the_search_reaches_it) :-
    once(chart_phrase(risky(first), [a])),
    catch(forall(chart_phrase(risky(Which), [a]), Which == first), Ball, true),
    Ball == second.
check(endless_answers_come_one_by_one) :-
    gives(Number, limit(3, chart_phrase(endless(Number), [a])), [1, 2, 3]).
check(parses_inside_parses_and_tables) :-
    chart_phrase(outer, [[a], [], [a, a]]),
    \+ chart_phrase(outer, [[a], [b]]),
    gives(List, from_a_table(List), [[], [a], [a, a]]).
check(no_table_is_left) :-
    statistics(table_space_used, Before),
    forall(between(1, 50, _), once(chart_phrase(counting(_), [a, a, a], _))),
    statistics(table_space_used, After),
    After - Before < 10_000.
check(the_tables_of_the_program_cost_nothing) :-
    forall(between(1, 5000, Number), unrelated(Number)),
    statistics(table_space_used, Before),
    within(1_500_000, forall(between(1, 1000, _), chart_phrase(inner, [a, a]))),
    statistics(table_space_used, After),
    After < 1.5 * Before,
    current_table(unrelated(1), _),
    abolish_all_tables.
check(a_time_limit_is_not_caught) :-
    catch(call_with_time_limit(0.01, chart_phrase({ repeat, fail }, [])), Ball, true),
    Ball == time_limit_exceeded.
check(each_change_to_the_rules_is_seen) :-
    forall(member(Change-Answers,
                  [ assertz(changing(1, [a|R], R))-[1],
                    assertz((changing(s(N), A, B) :- changing(N, A, [a|B])))-[1],
                    asserta(changing(0, L, L))-[1, s(0)],
                    retract(changing(1, _, _))-[s(0)],
                    retractall(changing(_, _, _))-[]
                  ]),
           ( once(Change), gives(Answer, chart_phrase(changing(Answer), [a]), Answers) )).

% Forty nonterminals that begin with each other.

wide_rule(Prefix, (Head --> Body)) :-
    between(0, 39, I),
    wide_name(Prefix, I, Head),
    (   Word is I mod 7,
        Body = [Word]
    ;   between(1, 30, J),
        wide_name(Prefix, I * 3 + J, First),
        wide_name(Prefix, I + J * 7, Second),
        Word is (I + J) mod 50,
        Body = (First, [Word], Second)
    ).

wide_name(Prefix, Expression, Name) :-
    Number is Expression mod 40,
    atom_concat(Prefix, Number, Name).

inferences(Goal, Count) :-
    statistics(inferences, Before),
    \+ Goal,
    statistics(inferences, After),
    Count is After - Before.

check(a_wide_grammar_costs_about_as_much_as_under_table) :-
    with_output_to(string(Text),
                   (   forall(( between(0, 39, I), wide_name(t, I, Name) ),
                              format(":- table ~q//0.~n", [Name])),
                       forall(( member(Prefix, [c, t]), wide_rule(Prefix, Rule) ),
                              portray_clause(Rule))
                   )),
    open_string(Text, In),
    load_files(wide, [stream(In)]),
    findall(Word, ( between(1, 21, I), Word is I * I mod 7 ), Words),
    chart_phrase(c0, [0]),
    inferences(phrase(t0, Words), Tabled),
    inferences(chart_phrase(c0, Words), Charted),
    ( Charted < 3 * Tabled -> true ; throw(Charted/Tabled) ).
