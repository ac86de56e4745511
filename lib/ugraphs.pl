% Directed graphs without labels on their edges.
%
% A graph is a list of pairs Vertex-Neighbours in ascending order of Vertex, where Neighbours is
% the ordered set of the vertices that its edges lead to. An edge is written From-To.

:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, neighbours/3, neighbors/3,
            add_vertices/3, del_vertices/3, add_edges/3, del_edges/3,
            ugraph_union/3, transpose_ugraph/2, complement/2, compose/3, connect_ugraph/3,
            reachable/3, transitive_closure/2, top_sort/2, top_sort/3
          ]).

:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(assoc),
              [ assoc_to_keys/2, empty_assoc/1, get_assoc/3, get_assoc/5, ord_list_to_assoc/2,
                put_assoc/4
              ]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(ordsets), [ord_del_element/3, ord_subtract/3, ord_union/2, ord_union/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).

%!  vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%   Graph has the Edges, the vertices at their ends, and the Vertices.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    by_source(Edges, Sources),
    pairs_values(Edges, Targets),
    append(Vertices, Targets, Others),
    add_vertices(Sources, Others, Graph).

by_source(Edges, Rows) :-
    sort(Edges, Sorted),
    group_pairs_by_key(Sorted, Rows).

%!  vertices(+Graph, -Vertices) is det.
%   Vertices is the ordered set of the vertices of Graph.
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%!  edges(+Graph, -Edges) is det.
%   Edges is the ordered set of the edges of Graph.
edges([], []).
edges([Vertex-Neighbours|Graph], Edges) :-
    edges_from(Neighbours, Vertex, Edges, Others),
    edges(Graph, Others).

edges_from([], _, Edges, Edges).
edges_from([To|Neighbours], From, [From-To|Edges], Tail) :-
    edges_from(Neighbours, From, Edges, Tail).

%!  neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%!  neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%   Vertex is in Graph, and its edges lead to Neighbours.
neighbours(Vertex, [Here-Adjacent|Graph], Neighbours) :-
    (   Vertex == Here
    ->  Neighbours = Adjacent
    ;   neighbours(Vertex, Graph, Neighbours)
    ).

neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%!  add_vertices(+Graph0, +Vertices, -Graph) is det.
%   Graph is Graph0 with the Vertices added.
add_vertices(Graph0, Vertices, Graph) :-
    edgeless(Vertices, Added),
    ugraph_union(Graph0, Added, Graph).

edgeless(Vertices, Graph) :-
    sort(Vertices, Sorted),
    maplist(isolated, Sorted, Graph).

isolated(Vertex, Vertex-[]).

%!  del_vertices(+Graph0, +Vertices, -Graph) is det.
%   Graph is Graph0 without the Vertices and the edges that touch them.
del_vertices(Graph0, Vertices, Graph) :-
    edgeless(Vertices, Rows),
    ord_list_to_assoc(Rows, Unwanted),
    rows_without(Graph0, Unwanted, Graph).

rows_without([], _, []).
rows_without([Vertex-Neighbours|Rows], Unwanted, Graph) :-
    (   get_assoc(Vertex, Unwanted, _)
    ->  Graph = Rest
    ;   Graph = [Vertex-Kept|Rest],
        vertices_without(Neighbours, Unwanted, Kept)
    ),
    rows_without(Rows, Unwanted, Rest).

vertices_without([], _, []).
vertices_without([Vertex|Vertices], Unwanted, Kept) :-
    ( get_assoc(Vertex, Unwanted, _) -> Kept = Rest ; Kept = [Vertex|Rest] ),
    vertices_without(Vertices, Unwanted, Rest).

%!  add_edges(+Graph0, +Edges, -Graph) is det.
%   Graph is Graph0 with the Edges and the vertices at their ends added.
add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

%!  del_edges(+Graph0, +Edges, -Graph) is det.
%   Graph is Graph0 without the Edges, but with all its vertices.
del_edges(Graph0, Edges, Graph) :-
    by_source(Edges, Rows),
    rows_minus(Rows, Graph0, Graph).

rows_minus([], Graph, Graph).
rows_minus([Row|Rows], Graph0, Graph) :-
    minus_from(Graph0, Row, Rows, Graph).

minus_from([], _, _, []).
minus_from([Vertex-Neighbours|Graph0], From-Unwanted, Rows, Graph) :-
    compare(Order, Vertex, From),
    (   Order == (<)
    ->  Graph = [Vertex-Neighbours|Rest],
        minus_from(Graph0, From-Unwanted, Rows, Rest)
    ;   Order == (>)
    ->  rows_minus(Rows, [Vertex-Neighbours|Graph0], Graph)
    ;   Graph = [Vertex-Kept|Rest],
        ord_subtract(Neighbours, Unwanted, Kept),
        rows_minus(Rows, Graph0, Rest)
    ).

% An index is a graph turned into an association list.
adjacent(Index, Vertex, Neighbours) :-
    (   get_assoc(Vertex, Index, Found)
    ->  Neighbours = Found
    ;   Neighbours = []
    ).

%!  ugraph_union(+First, +Second, -Graph) is det.
%   Graph has the vertices and edges of both First and Second.
ugraph_union([], Graph, Graph).
ugraph_union([Row|Rows], Second, Graph) :-
    union_from(Second, Row, Rows, Graph).

union_from([], Row, Rows, [Row|Rows]).
union_from([Y-FromY|Ys], X-FromX, Xs, [Row|Graph]) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Row = X-FromX,
        union_from(Xs, Y-FromY, Ys, Graph)
    ;   Order == (>)
    ->  Row = Y-FromY,
        union_from(Ys, X-FromX, Xs, Graph)
    ;   Row = X-Neighbours,
        ord_union(FromX, FromY, Neighbours),
        ugraph_union(Xs, Ys, Graph)
    ).

%!  transpose_ugraph(+Graph, -Transposed) is det.
%   Transposed is Graph with every edge turned round.
transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    maplist(turned, Edges, Turned),
    vertices_edges_to_ugraph(Vertices, Turned, Transposed).

turned(From-To, To-From).

%!  complement(+Graph, -Complement) is det.
%   Complement has just those edges between two different vertices that Graph lacks.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(row_complement(Vertices), Graph, Complement).

row_complement(Vertices, Vertex-Neighbours, Vertex-Strangers) :-
    ord_del_element(Vertices, Vertex, Others),
    ord_subtract(Others, Neighbours, Strangers).

%!  compose(+First, +Second, -Graph) is det.
%   Graph has the vertices of both, and an edge wherever an edge of First followed by an edge of
%   Second leads.
compose(First, Second, Graph) :-
    ord_list_to_assoc(Second, Index),
    maplist(row_composed(Index), First, Composed),
    vertices(Second, Vertices),
    add_vertices(Composed, Vertices, Graph).

row_composed(Index, Vertex-Neighbours, Vertex-Beyond) :-
    maplist(adjacent(Index), Neighbours, Sets),
    ord_union(Sets, Beyond).

%!  connect_ugraph(+Graph0, -Start, -Graph) is det.
%   Graph is Graph0 with a new least vertex, the number Start, that has an edge to every other.
connect_ugraph([], 0, []).
connect_ugraph([Least-Neighbours|Rows], Start, [Start-[Least|Others], Least-Neighbours|Rows]) :-
    must_be(nonvar, Least),
    (   number(Least)
    ->  Start is Least - 1
    ;   Start = 0
    ),
    vertices(Rows, Others).

%!  reachable(+Vertex, +Graph, -Vertices) is semidet.
%   Vertex is in Graph, and Vertices is the ordered set of it and all that its paths lead to.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    get_assoc(Vertex, Index, _),
    reached([Vertex], Index, Vertices).

reached(Starts, Index, Vertices) :-
    empty_assoc(None),
    search(Starts, Index, None, Seen),
    assoc_to_keys(Seen, Vertices).

search([], _, Seen, Seen).
search([Vertex|Pending], Index, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  search(Pending, Index, Seen0, Seen)
    ;   put_assoc(Vertex, Seen0, seen, Seen1),
        adjacent(Index, Vertex, Neighbours),
        append(Neighbours, Pending, Next),
        search(Next, Index, Seen1, Seen)
    ).

%!  transitive_closure(+Graph, -Closure) is det.
%   Closure has an edge wherever Graph has a path of one or more edges.
transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Index),
    maplist(row_closed(Index), Graph, Closure).

row_closed(Index, Vertex-Neighbours, Vertex-Reached) :-
    reached(Neighbours, Index, Reached).

%!  top_sort(+Graph, -Sorted) is semidet.
%!  top_sort(+Graph, ?Tail, -Sorted) is semidet.
%   Sorted has the vertices of Graph in an order that every edge follows, and then Tail; fails if
%   Graph has a cycle.
top_sort(Graph, Sorted) :-
    top_sort(Graph, [], Sorted).

top_sort(Graph, Tail, Sorted) :-
    transpose_ugraph(Graph, Transposed),
    maplist(degree, Transposed, Degrees),
    convlist(source, Degrees, Sources),
    ord_list_to_assoc(Degrees, Waiting),
    ord_list_to_assoc(Graph, Index),
    release(Sources, Index, Waiting, Released),
    length(Graph, Size),
    length(Released, Size),
    append(Released, Tail, Sorted).

degree(Vertex-Neighbours, Vertex-Degree) :-
    length(Neighbours, Degree).

source(Vertex-0, Vertex).

% Waiting maps each vertex to the number of its edges that come from vertices not yet released.
release([], _, _, []).
release([Vertex|Ready0], Index, Waiting0, [Vertex|Released]) :-
    get_assoc(Vertex, Index, Neighbours),
    foldl(drop_edge_to, Neighbours, Ready0-Waiting0, Ready-Waiting),
    release(Ready, Index, Waiting, Released).

drop_edge_to(Vertex, Ready0-Waiting0, Ready-Waiting) :-
    get_assoc(Vertex, Waiting0, Count0, Waiting, Count),
    Count is Count0 - 1,
    (   Count =:= 0
    ->  Ready = [Vertex|Ready0]
    ;   Ready = Ready0
    ).
