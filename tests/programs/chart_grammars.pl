% library(chart): prepared grammars, marked terminals, weights, and grammars as text.

:- dynamic warned/1, stored/1.

message_hook(Message, warning, _) :-
    assertz(warned(Message)).

warns(Goal, Messages) :-
    retractall(warned(_)),
    once(Goal),
    gives(Message, warned(Message), Messages).

inferences(Goal, Count) :-
    statistics(inferences, Before),
    \+ \+ Goal,
    statistics(inferences, After),
    Count is After - Before.

% Prepared grammars.

lexicon(Size, [s -> [word, word, word]|Words]) :-
    findall(word -> [w(Number)], between(1, Size, Number), Words).

categories(Size, [s -> [c(1), c(2), c(3)]|Productions]) :-
    findall(Production,
            (   between(1, Size, N),
                member(Production, [s -> [w(N), c(N)], c(N) -> [w(N)], o(N) -> []])
            ),
            Productions).

use_all(Grammar) :-
    Tokens = [w(1), w(2), w(3)],
    chart_recognize(Grammar, s, Tokens),
    \+ chart_recognize(Grammar, s, [w(1), x]),
    chart_count(Grammar, s, Tokens, 1),
    chart_parse(Grammar, s, Tokens, Tree),
    chart_best(Grammar, s, Tokens, Tree, 1).

check(a_sentence_costs_the_same_in_a_large_grammar) :-
    forall(member(Maker, [lexicon, categories]),
           (   findall(Cost,
                       (   member(Size, [30, 30, 3000]),
                           call(Maker, Size, Productions),
                           det(chart_grammar(Productions, Grammar)),
                           inferences(use_all(Grammar), Cost)
                       ),
                       [_, Small, Large]),
               Large < 1.2 * Small
           )).
check(the_same_list_is_not_prepared_again) :-
    lexicon(3000, Productions),
    inferences(use_all(Productions), First),
    inferences(use_all(Productions), Second),
    Second * 20 < First.
check(every_predicate_takes_a_prepared_grammar) :-
    Productions = [s -> [a, s, b] : 0.5, s -> [c]],
    chart_grammar(Productions, Made),
    assertz(stored(Made)),
    stored(Prepared),
    ground(Prepared),
    forall(member(Goal,
                  [ chart_grammar(G, _), chart_recognize(G, s, [c]), chart_count(G, s, [c], _),
                    chart_parse(G, s, [a, c, b], _), chart_best(G, s, [a, c, b], _, _),
                    chart_parse(G, s, [c], _, [agenda(breadth)]), chart_edges(G, s, [a, c], _),
                    chart_expected(G, s, [a], _, _), grammar_class(G, _), normalize_grammar(G, _),
                    chain_program(G, _)
                  ]),
           (   Goal =.. [_, _|Results],
               findall(Results, ( member(G, [Productions, Prepared]), Goal ), [First, Second]),
               First =@= Second
           )),
    raises(chart_recognize(Prepared, t, []), existence_error(nonterminal, t)).

% Marked terminals.

check(a_word_may_have_the_name_of_a_nonterminal) :-
    Grammar = [s -> [please, verb], please -> [terminal(please)], verb -> [stop]],
    warns(chart_count(Grammar, s, [please, stop], 1), []),
    chart_parse(Grammar, s, [please, stop], node(s, [node(please, [please]), node(verb, [stop])])),
    chart_expected(Grammar, s, [], 0, [please]),
    grammar_class([s -> [terminal(s), s]], right_linear),
    chain_program(Grammar, Clauses),
    forall(member(Clause, Clauses), assertz(polite:Clause)),
    phrase(polite:s, [please, stop]).
check(an_unmarked_clash_is_warned_of) :-
    Productions = [s -> [please, n(1)], please -> [please], [n(1)] -> [n(1)] : 0.5],
    Warnings = [chart_clash(please), chart_clash(n(1))],
    warns(chart_count(Productions, s, [please, n(1)], 0), Warnings),
    warns(chart_grammar(Productions, Grammar), Warnings),
    warns(chart_count(Grammar, s, [], 0), []).
check(a_mark_makes_no_second_production) :-
    chart_count([s -> [a], s -> [terminal(a)]], s, [a], 1).
check(a_symbol_of_the_form_of_a_mark_still_matches_itself) :-
    chart_parse([s -> [terminal(a), terminal(b)], terminal(b) -> [c]], s, [terminal(a), c], Tree),
    Tree == node(s, [terminal(a), node(terminal(b), [c])]).

% Weights.

check(the_best_parse_comes_first) :-
    Grammar = [s -> [s, s] : 0.5, s -> [a] : 0.5, s -> [a, a] : 0.25],
    gives(Weight-Tree, chart_best(Grammar, s, [a, a], Tree, Weight),
          [0.25-node(s, [a, a]), 0.125-node(s, [node(s, [a]), node(s, [a])])]),
    det(chart_best(Grammar, s, [a], _, 0.5)),
    \+ chart_best(Grammar, s, [b], _, _).
check(weights_too_small_for_a_float_are_still_compared) :-
    findall(a, between(1, 200, _), Tokens),
    forall(member(Low-High, [p-q, q-p]),
           (   Grammar = [ s -> [p], s -> [q], p -> [], q -> [], Low -> [a, Low] : 1.0e-6,
                           High -> [a, High] : 1.0e-5
                         ],
               gives(Label-Weight,
                     chart_best(Grammar, s, Tokens, node(s, [node(Label, _)]), Weight),
                     [High-0.0, Low-0.0])
           )).
check(the_best_of_very_many_are_found_without_the_rest) :-
    findall(a, between(1, 30, _), Tokens),
    Grammar = [s -> [s, s] : 0.3, s -> [a] : 0.7, s -> [a, s] : 0.1],
    findall(Weight, limit(20, chart_best(Grammar, s, Tokens, _, Weight)), Weights),
    length(Weights, 20),
    forall(member(Weight, Weights), abs(Weight / (0.3 ** 29 * 0.7 ** 30) - 1) < 1.0e-9),
    sort(0, @>=, Weights, Weights).
check(cycles_with_weights) :-
    gives(Weight, limit(3, chart_best([s -> [t] : 0.5, t -> [s], s -> [a]], s, [a], _, Weight)),
          [1, 0.5, 0.25]),
    Twice = node(p, [node(q, [node(p, [])])]),
    Even = [s -> [p, p], p -> [q] : 2, q -> [p] : 0.5, p -> []],
    once(chart_best(Even, s, [], node(s, [Twice, Twice]), _)),
    raises(chart_best([s -> [t] : 2, t -> [s], s -> [a]], s, [a], _, _), no_best_parse).
check(normalizing_keeps_weights) :-
    normalize_grammar([s -> [a, s] : 0.5, s -> []], [s -> ['<a>', s] : 0.5, s -> [], '<a>' -> [a]]).
check(bad_weights) :-
    Infinity is inf,
    forall(member(Bad, [[a] : -1, [a] : much, [a] : Infinity, a : 1]),
           raises(chart_grammar([s -> Bad], _), type_error(production, s -> Bad))),
    raises(chart_grammar([s -> [a] : _], _), instantiation_error),
    raises(chart_grammar([s -> [a] : 0.5, s -> [a]], _), domain_error(_, s -> [a])),
    chart_count([s -> [a] : 1.0, s -> [a]], s, [a], 1).

% Text.

check(the_notation_of_nltk) :-
    Text = "# A comment, with 'a quote\n% start S/NP\n  NP-SBJ->Det N^<NP> | \"I\" [.5]\n\c
            \s\sS/NP -> NP-SBJ 'Det' [1.]|\n\s\sDet -> '\\' | \"'s\" '#' [ 2e-1 ]\n  N^<NP> ->",
    det(chart_load(text(Text), Productions, 'S/NP')),
    Productions == [ 'NP-SBJ' -> ['Det', 'N^<NP>'], 'NP-SBJ' -> ['I'] : 0.5,
                     'S/NP' -> ['NP-SBJ', terminal('Det')] : 1.0, 'S/NP' -> [], 'Det' -> [\],
                     'Det' -> ['\'s', #] : 0.2, 'N^<NP>' -> []
                   ].
check(the_notation_of_bnf) :-
    open_string("<whole number> ::= <digit><whole number>\n| \"\" | \x3B5\ <digit>\n\c
                 <digit> ::= '0'", In),
    chart_load(stream(In), Productions, Start),
    Start == 'whole number',
    Productions == [Start -> [digit, Start], Start -> [], Start -> [digit], digit -> ['0']].
check(a_tree_shows_no_brackets) :-
    chart_load(text("list = '[', [item, {',', item}], ']'; item = ('a' | list)+ '!'?;"),
               Grammar, Start),
    Tokens = ['[', a, a, ',', '[', ']', !, ']'],
    Due = node(list, ['[', node(item, [a, a]), ',', node(item, [node(list, ['[', ']']), !]), ']']),
    det(chart_parse(Grammar, Start, Tokens, Due)),
    det(chart_best(Grammar, Start, Tokens, Due, 1)).
check(a_name_without_a_rule_is_warned_of_once) :-
    warns(chart_load(text("s -> s PLUS NUMBER | NUMBER"), Grammar, s),
          [chart_undefined('PLUS'), chart_undefined('NUMBER')]),
    chart_recognize(Grammar, s, ['NUMBER', 'PLUS', 'NUMBER']).
check(mistakes_have_a_line_and_a_column) :-
    forall(member(Text-Due,
                  [ ""-at(1, 1, grammar_has_no_rule),
                    "'a'"-at(1, 1, rule_expected),
                    "s -> 'a'\nt 'b'\n"-at(2, 1, rule_expected),
                    "s = 'a'; t"-at(1, 10, rule_expected),
                    "s -> 'é' 'b\n"-at(1, 10, unclosed_quote),
                    "s -> 'a'\n  | ( 'b' { 'c' }\nt -> 'c'"-at(2, 5, unclosed_bracket),
                    "s = [ ( 'a' ]"-at(1, 13, closing_bracket_matches_none),
                    "s = 'a' )"-at(1, 9, closing_bracket_matches_none),
                    "s = ( 'a' @ )"-at(1, 11, character_outside_quotes),
                    "<e> ::= <e> + <e>"-at(1, 13, character_outside_quotes),
                    "<e ::= 'a'"-at(1, 1, unclosed_angle_bracket),
                    "(* a\n*) s = (* 'a'"-at(2, 8, unclosed_comment),
                    "s = * 'a'"-at(1, 5, symbol_expected),
                    "s = 'a', | 'b'"-at(1, 10, symbol_expected),
                    "'s' -> 'a'"-at(1, 1, rule_expected),
                    "s -> 'a' -> 'b'"-at(1, 10, left_side_must_be_one_name),
                    "s -> [0.5] 'a'"-at(1, 12, weight_must_come_last),
                    "s -> 'a' [-1]"-at(1, 10, negative_weight),
                    "s -> 'a' [1e999]"-at(1, 10, weight_out_of_range),
                    "s -> 'a' [.5] | 'a' [.2]"-at(1, 21, production_repeated_with_another_weight),
                    "%begin s"-at(1, 1, unknown_directive),
                    "%start 'a'"-at(1, 8, start_symbol_expected),
                    "%start t\ns -> 'a'"-at(1, 8, start_symbol_has_no_rule),
                    "%start s\ns -> 'a'\n%start s"-at(3, 8, second_start_symbol)
                  ]),
           gives(at(Line, Column, Cause),
                 catch(chart_load(text(Text), _, _),
                       error(syntax_error(Cause), source(_, Line, Column, _)), true),
                 [Due])).
check(any_text_gives_a_grammar_or_a_syntax_error) :-
    set_random(seed(1)),
    Pieces = [s, t, ' ', '\n', ->, =, '|', '(', ')', '[', ']', '{', '}', *, +, ?, ',', ;, '\'a\'',
              '"', '<', >, '[1]', '%start', #, \, '\0\', é, 's -> ', 's -> ', 't = '],
    forall(between(1, 1500, _),
           (   findall(Piece, ( between(1, 7, _), random_member(Piece, Pieces) ), Chosen),
               atomic_list_concat(['s -> '|Chosen], Text),
               catch(( chart_load(text(Text), Productions, _), chart_grammar(Productions, _) ),
                     error(syntax_error(_), source(_, _, _, _)), true)
           )).
check(brackets_may_be_deep) :-
    format(string(Text), "s = ~*c'a'~*c", [5000, 0'(, 5000, 0')]),
    chart_load(text(Text), Grammar, s),
    chart_parse(Grammar, s, [a], node(s, [a])).
