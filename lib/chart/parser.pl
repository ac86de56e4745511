% The chart parser. It reads from left to right, one column of edges for each position, and starts
% a production only where an edge wants its left side (Earley's algorithm).
%
% Nothing is looked up: the parts of the chart point at each other, and are changed in place.
%
%   goal(Nonterminal, Origin, Waiters, Empty, Shortcut)
%       A nonterminal that is wanted at Origin. A waiter Stage-Prefix is an edge that wants it: the
%       stage that it will reach, and the node of what it has found. Empty is the node of the goal's
%       empty match, or `none`.
%   stage(End, Node, Label, Task)
%       A place of the dot in a production that was started for one goal. End is the last position
%       at which it was reached, and Node says how. Task is wants(Symbol, NextStage), or
%       completes(Goal) in the last stage, which the productions of a goal share.
%
% forest.pl describes the nodes.

:- module(chart_parser, [parse/4]).

:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(chart/agenda), [work_through/3]).
:- use_module(library(chart/analysis),
              [nonterminal_array/2, nonterminal_name/3, rule_right/4, terminal_word/2]).
:- use_module(library(chart/grammar), [grammar_analysis/2, grammar_symbol/3]).
:- use_module(library(chart/lookahead), [lookahead/4, matches/2, may_end/4, openings/4]).
:- use_module(library(chart/sparse), [get_sparse/3, put_sparse/3]).

%!  parse(+Problem, +Order, +Aim, -Result) is semidet.
%   Result is accepted(Forest), which has all the ways to derive a node only if Aim is `forest`. For
%   tokens that are no sentence, it fails if Aim is that or `verdict`, and Result is
%   rejected(Position, Terminals) if Aim is `expectation`.
parse(Problem, Order, Aim, Result) :-
    '$with_flags'([occurs_check-false], parse_problem(Problem, Order, Aim, Result)).

parse_problem(problem(Grammar, Start, Tokens), Order, Aim, Result) :-
    grammar_analysis(Grammar, Analysis),
    grammar_symbol(Grammar, Start, Root),
    nonterminal_array(Analysis, Goals),
    stages([Root, end], none, stage(_, _, _, First)),
    empty_assoc(Known),
    columns(Tokens, 0, [First-none], Known, parser(Analysis, Order, Aim, Root, Goals), Result).

% A column that leads nowhere is undone, and filled again to see what it would have taken.
columns(Tokens, Position, Edges, Known0, Parser, Result) :-
    ( Tokens = [Token|Rest] -> terminal_word(Token, Word), Next = terminal(Word) ; Next = end ),
    known_lookahead(Next, Parser, Lookahead, Known0, Known),
    (   fill_column(Edges, Position, Lookahead, Parser, Scans),
        Scans = [scan(_, _, Prefix)|_]
    ->  (   Next == end
        ->  Result = accepted(Prefix)
        ;   After is Position + 1,
            scanned(Scans, token(Token), After, Moved, []),
            columns(Rest, After, Moved, Known, Parser, Result)
        )
    ;   Parser = parser(_, _, expectation, _, _),
        known_lookahead(any, Parser, Any, Known, _),
        fill_column(Edges, Position, Any, Parser, Scans),
        findall(Terminal, member(scan(terminal(Terminal), _, _), Scans), Terminals),
        sort(Terminals, Sorted),
        Result = rejected(Position, Sorted)
    ).

known_lookahead(Next, parser(Analysis, _, _, Root, _), Lookahead, Known0, Known) :-
    (   get_assoc(Next, Known0, Lookahead)
    ->  Known = Known0
    ;   lookahead(Analysis, Root, Next, Lookahead),
        put_assoc(Next, Known0, Lookahead, Known)
    ).

scanned([], _, _) --> [].
scanned([scan(_, Stage, Prefix)|Scans], Leaf, Position) -->
    scanned(Scans, Leaf, Position),
    new_edge(Stage, then(Prefix, Leaf), Position).

% An edge on the agenda is Task-Node. Scans has scan(Symbol, Stage, Prefix) for each edge that wants
% the next token.
fill_column(Edges, Position, Lookahead, parser(Analysis, Order, Aim, _, Goals), Scans) :-
    Column = column(Position, Lookahead, Aim, Analysis, Goals, []),
    work_through(Order, Edges, enter_edge(Column)),
    arg(6, Column, Scans).

enter_edge(Column, Task-Node) -->
    task(Task, Node, Column).

task(wants(Symbol, Stage), Prefix, Column) -->
    (   { Symbol = nonterminal(Nonterminal) }
    ->  wait(Nonterminal, Stage-Prefix, Column)
    ;   { Column = column(_, Lookahead, _, _, _, Scans), matches(Lookahead, Symbol) }
    ->  { setarg(6, Column, [scan(Symbol, Stage, Prefix)|Scans]) }
    ;   []
    ).
task(completes(Goal), Node, Column) -->
    { Goal = goal(Nonterminal, Origin, Waiters, _, _),
      Column = column(Position, Lookahead, _, Analysis, _, _),
      may_end(Analysis, Lookahead, Nonterminal, MayEnd)
    },
    (   { MayEnd == false }
    ->  []
    ;   { Origin == Position }
    ->  { setarg(4, Goal, Node) },
        advance(Waiters, Node, Column)
    ;   { shortcut(Goal, Top, Chain) }
    ->  reach(Top, leap(Chain, Node), Column)
    ;   advance(Waiters, Node, Column)
    ).

% Goals has the latest goal of each nonterminal.
wait(Nonterminal, Waiter, Column) -->
    { Column = column(Position, Lookahead, _, Analysis, Goals, _) },
    (   { get_sparse(Goals, Nonterminal, Goal), Goal = goal(_, Position, Waiters, Empty, _) }
    ->  { setarg(3, Goal, [Waiter|Waiters]) },
        ( { Empty == none } -> [] ; advance([Waiter], Empty, Column) )
    ;   { New = goal(Nonterminal, Position, [Waiter], none, _),
          put_sparse(Goals, Nonterminal, New),
          nonterminal_name(Analysis, Nonterminal, Name),
          openings(Analysis, Lookahead, Nonterminal, Places)
        },
        start(Places, stage(none, none, Name, completes(New)), Column)
    ).

start([], _, _) --> [].
start([Place|Places], Last, Column) -->
    { arg(4, Column, Analysis), rule_right(Analysis, Place, Right, Weight) },
    (   { Right = [Symbol|Symbols] }
    ->  { stages(Symbols, Last, Stage) },
        [wants(Symbol, Stage)-Weight]
    ;   reach(Last, empty(Weight, none), Column)
    ),
    start(Places, Last, Column).

stages([], Last, Last).
stages([Symbol|Symbols], Last, stage(none, none, none, wants(Symbol, Stage))) :-
    stages(Symbols, Last, Stage).

% The fundamental rule.
advance([], _, _) --> [].
advance([Stage-Prefix|Waiters], Node, Column) -->
    reach(Stage, then(Prefix, Node), Column),
    advance(Waiters, Node, Column).

reach(Stage, Way, column(Position, _, Aim, _, _, _)) -->
    (   { Stage = stage(Position, Node, _, _) }
    ->  { Aim == forest -> Node = node(_, Ways, _), setarg(2, Node, [Way|Ways]) ; true }
    ;   new_edge(Stage, Way, Position)
    ).

new_edge(Stage, Way, Position) -->
    { Stage = stage(_, _, Label, Task),
      Node = node(Label, [Way], _),
      setarg(1, Stage, Position),
      setarg(2, Stage, Node)
    },
    [Task-Node].

% If a goal's only waiter wants nothing after it, to complete the goal is to complete that waiter's
% goal too, and so on up to the stage Top. Going there at once keeps right recursion linear (Leo's
% refinement). The goal's column must be finished, so that no waiter is still to come.
shortcut(goal(_, _, [Stage-Prefix], _, Shortcut), Top, Chain) :-
    Stage = stage(_, _, Name, completes(Parent)),
    (   nonvar(Shortcut)
    ->  true
    ;   shortcut(Parent, Higher, Above)
    ->  Shortcut = Higher-node(Name, [link(Prefix, Above)], _)
    ;   Shortcut = Stage-node(Name, [link(Prefix, none)], _)
    ),
    Shortcut = Top-Chain.
