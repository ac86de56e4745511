% Parsing with any context-free grammar, and running nondeterministic flowcharts.
%
% A grammar is a list of productions Left -> [Symbol, ...], and a symbol on no left side is a
% terminal, as is terminal(Word). Left -> [Symbol, ...] : Weight has a weight. Left recursion, empty
% productions, cycles and ambiguity are all allowed. What chart_grammar/2 gives is a grammar too.

:- module(chart,
          [ chart_grammar/2, chart_load/3, chart_recognize/3, chart_count/4, chart_parse/4,
            chart_parse/5, chart_best/5, chart_expected/5, chart_edges/4, chart_edges/5,
            chart_dot/4, chart_phrase/2, chart_phrase/3, grammar_class/2, normalize_grammar/2,
            chain_program/2, chart_run/5
          ]).

:- use_module(library(chart/best), [best_derivation/3]).
:- use_module(library(chart/checks),
              [agenda_option/3, check_arcs/2, check_ground/2, check_list/2, check_partial_list/2]).
:- use_module(library(chart/dot), [draw_chart/3]).
:- use_module(library(chart/edges), [bottom_up_edges/3]).
:- use_module(library(chart/flowchart), [final_state/6]).
:- use_module(library(chart/forest), [forest_count/2, forest_tree/2]).
:- use_module(library(chart/forms), [chain_clauses/2, normal_form/2, rules_class/2]).
:- use_module(library(chart/grammar),
              [grammar_productions/3, grammar_rules/3, parsing_problem/5, prepare_grammar/3]).
:- use_module(library(chart/parser), [parse/4]).
:- use_module(library(chart/phrase), [parse_phrase/3]).
:- use_module(library(chart/text), [text_grammar/3, without_parts/3]).

:- meta_predicate chart_phrase(//, +), chart_phrase(//, +, ?), chart_run(:, +, +, +, -).

%!  chart_grammar(+Productions, -Grammar) is det.
%   Grammar stands for Productions in every predicate here, and has been checked and indexed once
%   and for all.
chart_grammar(Productions, Grammar) :-
    prepare_grammar(Productions, chart_grammar/2, Prepared),
    Grammar = Prepared.

%!  chart_load(+Source, -Productions, -Start) is det.
%   Reads a grammar in BNF, in EBNF, or as NLTK's .cfg and .pcfg files have it. Source is a file,
%   text(Text) or stream(Stream). Start is the symbol after `%start`, or else the first left side.
chart_load(Source, Productions, Start) :-
    text_grammar(Source, Read, First),
    Productions-Start = Read-First.

%!  chart_recognize(+Grammar, +Start, +Tokens) is semidet.
%   Tokens is a sentence that Grammar derives from Start.
chart_recognize(Grammar, Start, Tokens) :-
    parsing_problem(Grammar, Start, Tokens, chart_recognize/3, Problem),
    parse(Problem, depth, verdict, _).

%!  chart_count(+Grammar, +Start, +Tokens, -Count) is det.
%   Tokens has Count parse trees, which is an integer or `inf`; they are not listed.
chart_count(Grammar, Start, Tokens, Count) :-
    parsing_problem(Grammar, Start, Tokens, chart_count/4, Problem),
    (   parse(Problem, depth, forest, accepted(Forest))
    ->  forest_count(Forest, Count)
    ;   Count = 0
    ).

%!  chart_parse(+Grammar, +Start, +Tokens, -Tree) is nondet.
%!  chart_parse(+Grammar, +Start, +Tokens, -Tree, +Options) is nondet.
%   Tree is each parse tree once, as node(Symbol, Children) with tokens for leaves. The option is
%   agenda(depth), the default, or agenda(breadth).
chart_parse(Grammar, Start, Tokens, Tree) :-
    parsing_problem(Grammar, Start, Tokens, chart_parse/4, Problem),
    parse_tree(Problem, depth, Tree).

chart_parse(Grammar, Start, Tokens, Tree, Options) :-
    parsing_problem(Grammar, Start, Tokens, chart_parse/5, Problem),
    agenda_option(Options, chart_parse/5, Order),
    parse_tree(Problem, Order, Tree).

parse_tree(Problem, Order, Tree) :-
    parse(Problem, Order, forest, accepted(Forest)),
    shown_tree(Problem, Forest, Tree).

shown_tree(problem(Grammar, _, _), Forest, Tree) :-
    forest_tree(Forest, Full),
    without_parts(Grammar, Full, Shown),
    Tree = Shown.

%!  chart_best(+Grammar, +Start, +Tokens, -Tree, -Weight) is nondet.
%   Tree is each parse tree once, from the greatest Weight to the least. That is the product of the
%   weights of its productions, where one that has none counts as 1.
chart_best(Grammar, Start, Tokens, Tree, Weight) :-
    parsing_problem(Grammar, Start, Tokens, chart_best/5, Problem),
    parse(Problem, depth, forest, accepted(Forest)),
    best_derivation(Forest, Derivation, Product),
    shown_tree(Problem, Derivation, Tree),
    Weight = Product.

%!  chart_expected(+Grammar, +Start, +Tokens, -Position, -Terminals) is semidet.
%   Tokens is no sentence: no more than its first Position tokens begin one, and Terminals is the
%   sorted list of those that could come next.
chart_expected(Grammar, Start, Tokens, Position, Terminals) :-
    parsing_problem(Grammar, Start, Tokens, chart_expected/5, Problem),
    parse(Problem, depth, expectation, Result),
    Result = rejected(Position, Terminals).

%!  chart_edges(+Grammar, +Start, +Tokens, -Edges) is det.
%!  chart_edges(+Grammar, +Start, +Tokens, -Edges, +Options) is det.
%   Edges has each edge(From, To, Left, Found, Wanted) that the bottom-up and fundamental rules
%   make, in the order that they enter the chart. The options are those of chart_parse/5.
chart_edges(Grammar, Start, Tokens, Edges) :-
    parsing_problem(Grammar, Start, Tokens, chart_edges/4, Problem),
    bottom_up_edges(Problem, depth, Edges).

chart_edges(Grammar, Start, Tokens, Edges, Options) :-
    parsing_problem(Grammar, Start, Tokens, chart_edges/5, Problem),
    agenda_option(Options, chart_edges/5, Order),
    bottom_up_edges(Problem, Order, Edges).

%!  chart_dot(+Grammar, +Start, +Tokens, +File) is det.
%   Writes the edges of chart_edges/4 to File for Graphviz.
chart_dot(Grammar, Start, Tokens, File) :-
    parsing_problem(Grammar, Start, Tokens, chart_dot/4, Problem),
    check_ground(File, chart_dot/4),
    bottom_up_edges(Problem, depth, Edges),
    draw_chart(Problem, Edges, File).

%!  chart_phrase(:Body, +List) is nondet.
%!  chart_phrase(:Body, +List, ?Rest) is nondet.
%   As phrase/2 and phrase/3, but the grammar rules may be left-recursive, and each answer comes
%   once.
chart_phrase(Body, List) :-
    check_list(List, chart_phrase/2),
    parse_phrase(Body, List, []).

chart_phrase(Body, List, Rest) :-
    check_list(List, chart_phrase/3),
    check_partial_list(Rest, chart_phrase/3),
    parse_phrase(Body, List, Rest).

%!  grammar_class(+Grammar, -Class) is det.
%   Class is the first of `right_linear`, `context_free`, `context_sensitive` and `unrestricted`
%   whose form all productions have. Here a left side may be a list of symbols.
grammar_class(Grammar, Class) :-
    grammar_rules(Grammar, grammar_class/2, Rules),
    rules_class(Rules, Found),
    Class = Found.

%!  normalize_grammar(+Grammar, -Normal) is det.
%   Normal is an equivalent grammar that has terminals only in productions Left -> [Terminal].
normalize_grammar(Grammar, Normal) :-
    grammar_productions(Grammar, normalize_grammar/2, Productions),
    normal_form(Productions, Normal).

%!  chain_program(+Grammar, -Clauses) is det.
%   Clauses has p(X0, Xn) :- q1(X0, X1), ..., qn(Xm, Xn) for each production p -> [q1, ..., qn],
%   and then a([a|X], X) for each terminal a.
chain_program(Grammar, Clauses) :-
    grammar_productions(Grammar, chain_program/2, Productions),
    chain_clauses(Productions, Made),
    Clauses = Made.

%!  chart_run(:Arcs, +From, +State0, +To, -State) is nondet.
%   State is each state, once, in which a path from the node From reaches the node To, where
%   arc(Node, Command, Next) leads from S0 to S if call(Command, S0, S).
chart_run(Qualified, From, State0, To, State) :-
    strip_module(Qualified, Module, Arcs),
    check_arcs(Arcs, chart_run/5),
    check_ground(From-To, chart_run/5),
    final_state(Module, Arcs, From, State0, To, State).
