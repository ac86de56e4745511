% The bottom-up chart of the textbooks, which has every phrase that the tokens contain.

:- module(chart_edges, [bottom_up_edges/3]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [empty_assoc/1, put_assoc/4]).
:- use_module(library(chart/agenda), [work_through/3]).
:- use_module(library(chart/analysis), [terminal_word/2]).
:- use_module(library(chart/grammar), [beginning_with/3, grammar_symbol/3]).
:- use_module(library(common/index), [index_values/3]).
:- use_module(library(common/table), [first_time/2, new_table/1]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).

%!  bottom_up_edges(+Problem, +Order, -Edges) is det.
bottom_up_edges(problem(Grammar, _, Tokens), Order, Edges) :-
    compound_name_arguments(Input, tokens, Tokens),
    length(Tokens, Length),
    findall(Edge, ( between(0, Length, Vertex), base_edge(Grammar, Input, Vertex, Edge) ), Base),
    new_table(Table),
    empty_assoc(Lists),
    Chart = chart(Grammar, Input, Table, [], Lists),
    work_through(Order, Base, enter_edge(Chart)),
    arg(4, Chart, Entered),
    reverse(Entered, Edges).

token_after(Input, Vertex, terminal(Word), Next) :-
    Next is Vertex + 1,
    arg(Next, Input, Token),
    terminal_word(Token, Word).

base_edge(Grammar, _, Vertex, edge(Vertex, Vertex, Left, [], [])) :-
    beginning_with(Grammar, nothing, Productions),
    member(Left-_, Productions).
base_edge(Grammar, Input, Vertex, edge(Vertex, Next, Left, [First], Wanted)) :-
    token_after(Input, Vertex, Terminal, Next),
    beginning_with(Grammar, Terminal, Productions),
    member(Left-[First|Wanted], Productions).

enter_edge(Chart, Edge) -->
    (   { Chart = chart(_, _, Table, Entered, _), first_time(Table, Edge) }
    ->  { setarg(4, Chart, [Edge|Entered]) },
        consequences(Edge, Chart)
    ;   []
    ).

% The chart lists the edges wanting(Symbol, Vertex), and the ends of the phrases(Symbol, Vertex).
consequences(edge(From, To, Left, _, []), Chart) -->
    !,
    (   { Chart = chart(Grammar, _, Table, _, _), first_time(Table, phrase(Left, From, To)) }
    ->  { add_to(Chart, phrases(Left, From), To),
          grammar_symbol(Grammar, Left, Nonterminal),
          beginning_with(Grammar, Nonterminal, Productions),
          listed(Chart, wanting(Left, From), Active)
        },
        foldl(bottom_up(From), Productions),
        foldl(extended_to(To), Active)
    ;   []
    ).
consequences(Edge, Chart) -->
    { Edge = edge(_, To, _, _, [Symbol|_]), Chart = chart(Grammar, Input, _, _, _) },
    (   { token_after(Input, To, Terminal, Next), grammar_symbol(Grammar, Symbol, Terminal) }
    ->  fundamental(Edge, Next)
    ;   { add_to(Chart, wanting(Symbol, To), Edge),
          listed(Chart, phrases(Symbol, To), Ends)
        },
        foldl(fundamental(Edge), Ends)
    ).

bottom_up(Vertex, Left-Right) -->
    [edge(Vertex, Vertex, Left, [], Right)].

fundamental(edge(From, _, Left, Found, [Symbol|Wanted]), To) -->
    { append(Found, [Symbol], Longer) },
    [edge(From, To, Left, Longer, Wanted)].

extended_to(To, Edge) -->
    fundamental(Edge, To).

listed(chart(_, _, _, _, Lists), Key, Values) :-
    index_values(Lists, Key, Values).

add_to(Chart, Key, Value) :-
    listed(Chart, Key, Values),
    arg(5, Chart, Lists0),
    put_assoc(Key, Lists0, [Value|Values], Lists),
    setarg(5, Chart, Lists).
