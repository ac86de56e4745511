% Running an active graph. The search is breadth first, so every final state has its turn even where
% the states are endless, and it leaves no node twice in the same state.

:- module(chart_flowchart, [final_state/6]).

:- use_module(library(common/index), [index_values/3, pairs_index/2]).
:- use_module(library(common/table), [first_time/2, new_table/1]).
:- use_module(library(lists), [member/2]).

%!  final_state(+Module, +Arcs, +From, +State0, +To, -State) is nondet.
%   A visit is at(Node, State, Unknowns), with what its path has made of the variables of State0.
final_state(Module, Arcs, From, State0, To, State) :-
    findall(Node-(Command-Next), member(arc(Node, Command, Next), Arcs), Pairs),
    pairs_index(Pairs, Exits),
    term_variables(State0, Unknowns),
    copy_term(at(From, State0, Unknowns), First),
    new_table(Seen),
    first_time(Seen, First),
    visit([First], graph(Module, Exits, Seen), at(To, State, Unknowns)).

visit([Visit|Visits], Graph, Wanted) :-
    (   member(Wanted, [Visit|Visits])
    ;   findall(Next, ( member(Last, [Visit|Visits]), new_move(Graph, Last, Next) ), Further),
        visit(Further, Graph, Wanted)
    ).

new_move(graph(Module, Exits, Seen), at(Node, State0, Unknowns), at(Next, State, Unknowns)) :-
    index_values(Exits, Node, Moves),
    member(Command-Next, Moves),
    call(Module:Command, State0, State),
    first_time(Seen, at(Next, State, Unknowns)).
