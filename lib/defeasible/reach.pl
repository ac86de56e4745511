% What can be reached in a graph that is given by a predicate.

:- module(defeasible_reach, [reachable/3]).

:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).

:- meta_predicate reachable(2, +, -).

%!  reachable(:Edge, +Starts, -Nodes) is det.
%   Nodes has Starts and all that call(Edge, From, To) leads to from them, once each, depth first.
%   Nodes that are variants are the same.
reachable(Edge, Starts, Nodes) :-
    empty_assoc(Seen),
    visit(Starts, Edge, Seen, Nodes).

visit([], _, _, []).
visit([Node|Rest], Edge, Seen, Nodes) :-
    ( ground(Node) -> Key = Node ; copy_term(Node, Key), numbervars(Key, 0, _) ),
    (   get_assoc(Key, Seen, _)
    ->  visit(Rest, Edge, Seen, Nodes)
    ;   put_assoc(Key, Seen, true, More),
        findall(Next, call(Edge, Node, Next), Agenda, Rest),
        Nodes = [Node|Later],
        visit(Agenda, Edge, More, Later)
    ).
