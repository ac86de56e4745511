% What can be reached in a graph that is given by a predicate.

:- module(defeasible_reach, [reachable/3]).

:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).

:- meta_predicate reachable(2, +, -).

%!  reachable(:Edge, +Starts, -Nodes) is det.
%   Nodes has Starts and all that call(Edge, From, To) leads to from them, once each, depth first.
reachable(Edge, Starts, Nodes) :-
    empty_assoc(Seen),
    visit(Starts, Edge, Seen, Nodes).

visit([], _, _, []).
visit([Node|Rest], Edge, Seen, Nodes) :-
    (   get_assoc(Node, Seen, _)
    ->  visit(Rest, Edge, Seen, Nodes)
    ;   put_assoc(Node, Seen, true, More),
        findall(Next, call(Edge, Node, Next), Agenda, Rest),
        Nodes = [Node|Later],
        visit(Agenda, Edge, More, Later)
    ).
