% The SLD tree that search.pl has recorded, and its drawing.

:- module(diagnose_search_tree,
          [ drawn/5, waiting/3, pruned/3, running/2, stopped_at/1, clear_tree/0,
            alternative_label/2, write_tree/3
          ]).

:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(common/dot), [edge/5, node/4, write_graph/4]).
:- use_module(library(common/text)).
:- use_module(library(diagnose/limits), [limit/2]).
:- use_module(library(lists), [nth1/3]).

:- dynamic
    drawn/5,        % drawn(Node, Parent, Edge, Kind, Label), where Edge is Style-Label
    waiting/3,      % waiting(Time, Node, Alternative): not tried yet
    pruned/3,       % pruned(Time, Node, Alternative)
    running/2,      % running(Call, Node): a trusted goal has neither succeeded nor failed
    stopped_at/1.   % stopped_at(Node): the limit on nodes was reached below it

%!  clear_tree is det.
clear_tree :-
    retractall(drawn(_, _, _, _, _)),
    retractall(waiting(_, _, _)),
    retractall(pruned(_, _, _)),
    retractall(running(_, _)),
    retractall(stopped_at(_)).

%!  alternative_label(+Alternative, -Label) is det.
alternative_label(clause(Reference), [small(Text)]) :-
    (   clause_place(Reference, _:Line)
    ->  format(string(Text), "line ~d", [Line])
    ;   Text = "asserted"
    ).
alternative_label(branch(Name), [small(Name)]).
alternative_label(answers, [small("more answers")]).

%!  write_tree(+File, +Query, +Ending) is det.
%   Ending is `complete`, stopped(Reason) or raised(Ball).
write_tree(File, Query, Ending) :-
    string_concat("?- ", Query, Title),
    aggregate_all(count, drawn(_, _, _, answer, _), Count),
    counted(Count, answer, Answers),
    summary(Ending, Answers, Summary),
    write_graph(File, [bold(Title), small(Summary), gap], [ranksep=0.25, nodesep=0.35],
                write_nodes(Ending)).

summary(complete, Answers, Summary) :-
    format(string(Summary), "the whole search: ~w", [Answers]).
summary(raised(_), Answers, Summary) :-
    format(string(Summary), "ended by an exception, after ~w", [Answers]).
summary(stopped(Reason), Answers, Summary) :-
    limit(Reason, Limit),
    format(string(Summary), "stopped at the limit of ~D ~w, after ~w", [Limit, Reason, Answers]).

write_nodes(Ending, Stream) :-
    forall(drawn(Node, Parent, Edge, Kind, Label),
           write_node(Stream, Node, Parent, Edge, Kind, Label)),
    nb_getval('$diagnose_nodes', Last),
    write_ending(Ending, Stream, Last, Unfinished),
    forall(( drawn(Node, _, _, goals, _), \+ memberchk(Node, Unfinished), is_dead_end(Node) ),
           write_dead_end(Stream, Node)),
    forall(drawn(Node, _, _, _, _),
           (   write_untried(Stream, Node, pruned, cut),
               write_untried(Stream, Node, waiting, 'not reached')
           )).

write_node(Stream, Node, Parent, Style-EdgeLabel, Kind, Label) :-
    look(Kind, Attributes),
    node(Stream, Node, Label, [shape=box, height=0.3, width=0.5|Attributes]),
    ( Parent == 0 -> true ; edge(Stream, Parent, Node, EdgeLabel, [style=Style]) ).

look(goals, [style='filled,rounded', fillcolor='#dbe9f6']).
look(answer, [style=filled, fillcolor='#c6e9bd', color='#2e7d32', peripheries=2]).
look(proved, [style=filled, fillcolor='#eaf6e6', color='#2e7d32']).
look(failed, [style=filled, fillcolor='#fbdcdc', color='#b71c1c', fontcolor='#b71c1c']).
look(pruned, [style='filled,dashed', fillcolor='#eadcf4', color='#6a1b9a', fontcolor='#6a1b9a']).
look(waiting, [style='filled,dashed', fillcolor='#eeeeee', color='#777777', fontcolor='#555555']).
look(ending, [style='filled,bold', fillcolor='#ffe8bf', color='#b36b00']).

is_dead_end(Node) :-
    \+ drawn(_, Node, solid-_, _, _).

write_dead_end(Stream, Node) :-
    (   running(_, Node)
    ->  write_node(Stream, end(Node), Node, solid-[], ending, [plain(exception)])
    ;   write_node(Stream, end(Node), Node, solid-[], failed, [plain(fail)])
    ).

% Unfinished are the nodes that were still at work when the search ended.
write_ending(complete, _, _, []).
write_ending(stopped(Reason), Stream, Last, Unfinished) :-
    limit(Reason, Limit),
    format(string(Text), "limit of ~D ~w", [Limit, Reason]),
    ( stopped_at(Node) -> true ; Node = Last ),
    write_node(Stream, ending, Node, dotted-[], ending, [bold("stopped"), plain(Text)]),
    path_from(Node, Unfinished).
write_ending(raised(Ball), Stream, Last, Unfinished) :-
    ( subsumes_term(error(_, _), Ball) -> arg(1, Ball, Shown) ; Shown = Ball ),
    short_text(Shown, Text),
    write_node(Stream, ending, Last, solid-[], ending, [bold("exception"), plain(Text)]),
    path_from(Last, Unfinished).

path_from(Node, Path) :-
    (   drawn(Node, Parent, _, _, _)
    ->  Path = [Node|Above],
        path_from(Parent, Above)
    ;   Path = []
    ).

write_untried(Stream, Node, Table, Word) :-
    findall(Alternative, call(Table, _, Node, Alternative), Alternatives),
    length(Alternatives, Count),
    (   Count > 3
    ->  counted(Count, clause, Text),
        Labels = [[small(Text)]]
    ;   maplist(alternative_label, Alternatives, Labels)
    ),
    forall(nth1(Index, Labels, Label),
           write_node(Stream, Table-Node-Index, Node, dotted-Label, Table, [plain(Word)])).
