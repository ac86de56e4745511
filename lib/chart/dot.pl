% Drawing a chart. The edges between two vertices share a box on an arrow, and those from a vertex
% to itself are written inside it.

:- module(chart_dot, [draw_chart/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [gen_assoc/3]).
:- use_module(library(common/dot), [edge/5, node/4, write_graph/4]).
:- use_module(library(common/index), [index_values/3, pairs_index/2]).
:- use_module(library(lists), [append/2, nth1/3]).
:- use_module(library(pairs), [map_list_to_pairs/3]).

%!  draw_chart(+Problem, +Edges, +File) is det.
draw_chart(problem(_, Start, Tokens), Edges, File) :-
    map_list_to_pairs(stretch, Edges, Pairs),
    pairs_index(Pairs, Groups),
    write_graph(File, [], [rankdir='LR', ordering='', ranksep=0.25], draw(Start, Tokens, Groups)).

stretch(edge(From, To, _, _, _), From-To).

draw(Start, Tokens, Groups, Stream) :-
    length(Tokens, Length),
    Parse = edge(0, Length, Start, _, []),
    forall(between(0, Length, Vertex), draw_vertex(Stream, Parse, Groups, Vertex)),
    forall(nth1(To, Tokens, Token), draw_token(Stream, To, Token)),
    forall(( gen_assoc(From-To, Groups, Edges), From < To ),
           draw_arrow(Stream, Parse, From, To, Edges)).

draw_vertex(Stream, Parse, Groups, Vertex) :-
    index_values(Groups, Vertex-Vertex, Edges),
    maplist(edge_line, Edges, Lines),
    ( memberchk(Parse, Edges) -> look(Parse, Edges, Look) ; Look = [] ),
    node(Stream, Vertex, [bold(Vertex)|Lines],
         [shape=box, style='rounded,filled', fillcolor='#e8edf4', width=0, group=input|Look]).

draw_token(Stream, To, Token) :-
    From is To - 1,
    symbol_text(Token, Text),
    node(Stream, token(To), [bold(Text)], [shape=plain, fontsize=20, group=input]),
    edge(Stream, From, token(To), [], [weight=100, penwidth=3]),
    edge(Stream, token(To), To, [], [weight=100, penwidth=3]).

draw_arrow(Stream, Parse, From, To, Edges) :-
    look(Parse, Edges, Look),
    maplist(edge_line, Edges, Lines),
    node(Stream, From-To, Lines, [shape=box, margin=0.04, height=0|Look]),
    edge(Stream, From, From-To, [], Look),
    edge(Stream, From-To, To, [], [dir=forward|Look]).

look(Parse, Edges, Look) :-
    (   memberchk(Parse, Edges)
    ->  Look = [color='#2e7d32', penwidth=2]
    ;   memberchk(edge(_, _, _, _, []), Edges)
    ->  Look = []
    ;   Look = [style=dashed]
    ).

edge_line(edge(_, _, Left, Found, Wanted), Line) :-
    maplist(maplist(symbol_text), [[Left], Found, Wanted], [Head, Before, After]),
    append([Head, ['\x2192\'], Before, ['\x2022\'], After], Words),
    atomic_list_concat(Words, ' ', Text),
    ( Wanted == [] -> Line = bold(Text) ; Line = plain(Text) ).

symbol_text(Symbol, Text) :-
    format(string(Text), '~q', [Symbol]).
