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
:- use_module(library(chart/lookahead),
              [ analyse_grammar/4, lookahead/3, matches/2, may_end/2, nonterminal_names/2,
                openings/3
              ]).

%!  parse(+Problem, +Order, +Ways, -Result) is det.
%   Result is accepted(Forest) or rejected(Position, Terminals). The forest keeps `all` the Ways to
%   derive each node, or only the `first`.
parse(Problem, Order, Ways, Result) :-
    '$with_flags'([occurs_check-false], parse_problem(Problem, Order, Ways, Result)).

parse_problem(problem(Productions, Start, Tokens), Order, Ways, Result) :-
    analyse_grammar(Productions, Start, Analysis, Root),
    nonterminal_names(Analysis, Names),
    functor(Names, _, Count),
    functor(Goals, goals, Count),
    stages([Root, end], none, stage(_, _, _, First)),
    empty_assoc(Known),
    columns(Tokens, 0, [First-none], Known, parser(Analysis, Order, Ways, Names, Goals), Result).

% A column that leads nowhere is undone, and filled again to see what it would have taken.
columns(Tokens, Position, Edges, Known0, Parser, Result) :-
    ( Tokens = [Token|Rest] -> Next = terminal(Token) ; Next = end ),
    known_lookahead(Next, Parser, Lookahead, Known0, Known),
    (   fill_column(Edges, Position, Lookahead, Parser, Scans),
        Scans = [scan(_, _, Prefix)|_]
    ->  (   Next == end
        ->  Result = accepted(Prefix)
        ;   After is Position + 1,
            scanned(Scans, token(Token), After, Moved, []),
            columns(Rest, After, Moved, Known, Parser, Result)
        )
    ;   known_lookahead(any, Parser, Any, Known, _),
        fill_column(Edges, Position, Any, Parser, Scans),
        findall(Terminal, member(scan(terminal(Terminal), _, _), Scans), Terminals),
        sort(Terminals, Sorted),
        Result = rejected(Position, Sorted)
    ).

known_lookahead(Next, parser(Analysis, _, _, _, _), Lookahead, Known0, Known) :-
    (   get_assoc(Next, Known0, Lookahead)
    ->  Known = Known0
    ;   lookahead(Analysis, Next, Lookahead),
        put_assoc(Next, Known0, Lookahead, Known)
    ).

scanned([], _, _) --> [].
scanned([scan(_, Stage, Prefix)|Scans], Leaf, Position) -->
    scanned(Scans, Leaf, Position),
    new_edge(Stage, then(Prefix, Leaf), Position).

% An edge on the agenda is Task-Node. Scans has scan(Symbol, Stage, Prefix) for each edge that wants
% the next token.
fill_column(Edges, Position, Lookahead, parser(_, Order, Ways, Names, Goals), Scans) :-
    Column = column(Position, Lookahead, Ways, Names, Goals, []),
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
      Column = column(Position, Lookahead, _, _, _, _)
    },
    (   { \+ may_end(Lookahead, Nonterminal) }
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
    { Column = column(Position, Lookahead, _, Names, Goals, _),
      arg(Nonterminal, Goals, Goal)
    },
    (   { nonvar(Goal), Goal = goal(_, Position, Waiters, Empty, _) }
    ->  { setarg(3, Goal, [Waiter|Waiters]) },
        ( { Empty == none } -> [] ; advance([Waiter], Empty, Column) )
    ;   { New = goal(Nonterminal, Position, [Waiter], none, _),
          setarg(Nonterminal, Goals, New),
          arg(Nonterminal, Names, Name),
          openings(Lookahead, Nonterminal, Rights)
        },
        start(Rights, stage(none, none, Name, completes(New)), Column)
    ).

start([], _, _) --> [].
start([Right|Rights], Last, Column) -->
    (   { Right = [Symbol|Symbols] }
    ->  { stages(Symbols, Last, Stage) },
        [wants(Symbol, Stage)-none]
    ;   reach(Last, empty(none, none), Column)
    ),
    start(Rights, Last, Column).

stages([], Last, Last).
stages([Symbol|Symbols], Last, stage(none, none, none, wants(Symbol, Stage))) :-
    stages(Symbols, Last, Stage).

% The fundamental rule.
advance([], _, _) --> [].
advance([Stage-Prefix|Waiters], Node, Column) -->
    reach(Stage, then(Prefix, Node), Column),
    advance(Waiters, Node, Column).

reach(Stage, Way, column(Position, _, Keep, _, _, _)) -->
    (   { Stage = stage(Position, Node, _, _) }
    ->  { Keep == all -> Node = node(_, Ways, _), setarg(2, Node, [Way|Ways]) ; true }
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
