% library(ugraphs).

:- use_module(library(ugraphs)).

% Up to three edges from each of N vertices, and no cycle.
sparse_edges(N, Edges) :-
    findall(From-To, ( between(1, N, From), member(Step, [1, 7, From]), To is From + Step, To =< N ), Edges).

graph(N, Graph) :- sparse_edges(N, Edges), vertices_edges_to_ugraph([], Edges, Graph).

% Half of all the edges that N vertices can have.
dense_graph(N, Graph) :-
    findall(From-To, ( between(1, N, From), between(1, N, To), (From + To) mod 2 =:= 1 ), Edges),
    vertices_edges_to_ugraph([], Edges, Graph).

case(vertices_edges_to_ugraph/3, N, sparse_edges(N, E), vertices_edges_to_ugraph([], E, _), n_log_n).
case([vertices/2, edges/2], N, graph(N, G), (vertices(G, _), edges(G, _)), linear).
case([neighbours/3, neighbors/3], N, graph(N, G), (neighbours(N, G, _), neighbors(N, G, _)), linear).
case(add_vertices/3, N, (graph(N, G), atoms(N, Vs)), add_vertices(G, Vs, _), n_log_n).
case(del_vertices/3, N, graph(N, G), del_vertices(G, [7, 77], _), linear).
case(del_vertices/3-many, N, (graph(N, G), Half is N // 2, shuffled(Half, Vs)), del_vertices(G, Vs, _), n_log_n(100)).
case(add_edges/3, N, (graph(N, G), sparse_edges(N, E)), add_edges(G, E, _), n_log_n).
case(del_edges/3, N, (graph(N, G), sparse_edges(N, E)), del_edges(G, E, _), n_log_n).
case(del_edges/3-early, N, graph(N, G), del_edges(G, [1-2], _), constant).
case(ugraph_union/3, N, graph(N, G), ugraph_union(G, G, _), linear).
case(transpose_ugraph/2, N, graph(N, G), transpose_ugraph(G, _), n_log_n).
case(complement/2, N, graph(N, G), complement(G, _), quadratic).
case(compose/3, N, graph(N, G), compose(G, G, _), n_log_n(100)).
case(compose/3-dense, dense_graph(30, G), compose(G, G, _)).
case(connect_ugraph/3, N, graph(N, G), connect_ugraph(G, _, _), linear).
case(reachable/3, N, graph(N, G), reachable(1, G, _), n_log_n(100)).
case(reachable/3-few, N, graph(N, G), reachable(N, G, _), linear).
case(reachable/3-short, graph(6, G), reachable(1, G, _)).
case(reachable/3-dense, dense_graph(30, G), reachable(1, G, _)).
case(transitive_closure/2, graph(100, G), transitive_closure(G, _)).
case(transitive_closure/2-short, graph(6, G), transitive_closure(G, _)).
case(transitive_closure/2-dense, dense_graph(30, G), transitive_closure(G, _)).
case(top_sort/2, N, graph(N, G), top_sort(G, _), n_log_n(100)).
case(top_sort/3, graph(6, G), top_sort(G, _, _)).
