% The SLD tree of a goal. A node has the goals that are left to prove, and an edge has the clause
% that was used and the bindings that it made. The goals that a trusted one runs, as \+ and
% findall/3 do, get a tree of their own under a dashed edge.

:- module(diagnose_search, [draw_search/2]).

:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(common/goals), [qualified_head/3]).
:- use_module(library(common/text)).
:- use_module(library(diagnose/interpreter), [new_run/2, prove_within_limits/3, stop/2]).
:- use_module(library(diagnose/limits), [limit/2]).
:- use_module(library(diagnose/search_tree)).
:- use_module(library(lists), [append/3, member/2]).

% Two global variables follow backtracking. The cursor is cursor(Node, Depth, Names, Fresh, Edge):
% the next node hangs from Node, where the variables had Names, and Fresh names those of the clause
% just entered. The other has the cursors of the trusted goals that are running, innermost first.

%!  draw_search(+Goal, +File) is det.
draw_search(Goal, File) :-
    call_cleanup(\+ \+ search_and_draw(Goal, File), clear_tree).

search_and_draw(Module:Goal, File) :-
    abbreviated(Goal, Short),
    with_names(Short, '', [], Names),
    term_text(Short, Names, Query),
    nb_setval('$diagnose_nodes', 0),
    b_setval('$diagnose_cursor', cursor(0, 0, Names, [], solid-[])),
    b_setval('$diagnose_trusted', []),
    new_run([observer(diagnose_search:note)], Run),
    catch(search(Run, Module:Goal, Names, Ending), Ball, Ending = raised(Ball)),
    write_tree(File, Query, Ending),
    ( Ending = raised(Ball) -> throw(Ball) ; true ).

search(Run, Goal, Names, Ending) :-
    (   catch(( prove_within_limits(Run, Goal, Outcome), is_last(Outcome, Names, Run) ),
              diagnose_stopped, Outcome = stopped(nodes))
    ->  Ending = Outcome
    ;   Ending = complete
    ).

is_last(stopped(_), _, _).
is_last(proved(_), Names, Run) :-
    maplist(short_binding, Names, Bindings),
    add_node(answer, Bindings, Run, _),
    fail.

% Following the run.

note(call(Call, _, Kind, Module:Goal, Rest), Run) :-
    add_goals([Goal|Rest], Run, Node),
    note_call(Kind, Call, Node, Module:Goal).
note(try(Call, Reference, Head, Body), _) :-
    ignore(retract(waiting(Call, _, clause(Reference)))),
    b_getval('$diagnose_cursor', cursor(Node, Depth0, Names, _, _)),
    Depth is Depth0 + 1,
    clause_variables(Reference, Head, Body, Depth, Fresh),
    alternative_label(clause(Reference), Label),
    b_setval('$diagnose_cursor', cursor(Node, Depth, Names, Fresh, solid-Label)).
note(exit(Call, step(_, _, _, trusted, _), Last), _) :-
    b_getval('$diagnose_trusted', [Cursor|Outer]),
    b_setval('$diagnose_trusted', Outer),
    b_setval('$diagnose_cursor', Cursor),
    arg(1, Cursor, Node),
    retractall(running(Call, _)),
    note_exit(Last, Call, Node).
note(refused(Call, _, _), _) :-
    retractall(running(Call, _)),
    prune(Call).
note(enter(_), _) :-
    b_getval('$diagnose_trusted', [cursor(Node, Depth, Names, _, _)|_]),
    b_setval('$diagnose_cursor', cursor(Node, Depth, Names, [], dashed-[])).
note(leave(_), Run) :-
    add_node(proved, [], Run, _).
note(fork(Fork, Construct, Rest, Others), Run) :-
    add_goals([Construct|Rest], Run, Node),
    forall(member(Other, Others), assertz(waiting(Fork, Node, branch(Other)))).
note(branch(Fork, Name), _) :-
    retractall(waiting(Fork, _, branch(Name))),
    b_getval('$diagnose_cursor', cursor(Node, Depth, Names, _, _)),
    b_setval('$diagnose_cursor', cursor(Node, Depth, Names, [], solid-[small(Name)])).
note(drop(Fork), _) :-
    forall(retract(waiting(Fork, Node, Other)), assertz(pruned(Fork, Node, Other))).
note(commit(Since), _) :-
    prune(Since).

note_call(program(Home), Call, Node, Module:Goal) :-
    qualified_head(Module, Goal, Qualified),
    copy_term_nat(Qualified, Head),
    forall(clause(Home:Head, _, Reference),
           assertz(waiting(Call, Node, clause(Reference)))).
note_call(cut, _, _, _).
note_call(trusted, Call, Node, _) :-
    assertz(running(Call, Node)),
    b_getval('$diagnose_cursor', Cursor),
    b_getval('$diagnose_trusted', Outer),
    b_setval('$diagnose_trusted', [Cursor|Outer]).

note_exit(true, Call, _) :-
    prune(Call).
note_exit(false, Call, Node) :-
    (   drawn(_, Node, dashed-_, _, _)
    ->  true
    ;   assertz(waiting(Call, Node, answers))
    ;   retractall(waiting(Call, _, answers)),
        fail
    ).

prune(Since) :-
    forall(( waiting(Time, Node, Alternative), Time >= Since ),
           (   retractall(waiting(Time, Node, Alternative)),
               assertz(pruned(Time, Node, Alternative))
           )).

% As in the textbooks, the variables of a clause are renamed with the depth at which it is used.
clause_variables(Reference, Head, Body, Depth, Fresh) :-
    (   clause_source(Reference, Head0, Body0, Names)
    ->  exclude(is_anonymous, Names, Named),
        Head0-Body0 = Head-Body,
        maplist(renamed(Depth), Named, Fresh)
    ;   Fresh = []
    ).

is_anonymous('_' = _).

renamed(Depth, Name = Variable, Renamed = Variable) :-
    (   sub_atom(Name, _, 1, 0, Last),
        char_type(Last, digit(_))
    ->  atomic_list_concat([Name, '_', Depth], Renamed)
    ;   atomic_list_concat([Name, Depth], Renamed)
    ).

add_goals(Bodies, Run, Node) :-
    conjuncts(Bodies, 5, Goals),
    maplist(abbreviated, Goals, Shown),
    add_node(goals, Shown, Run, Node).

conjuncts([], _, []).
conjuncts([Body|Bodies], Room, Goals) :-
    (   Body == true
    ->  conjuncts(Bodies, Room, Goals)
    ;   Room =:= 0
    ->  Goals = ['...']
    ;   subsumes_term((_, _), Body)
    ->  Body = (First, Second),
        conjuncts([First, Second|Bodies], Room, Goals)
    ;   Goals = [Body|More],
        Left is Room - 1,
        conjuncts(Bodies, Left, More)
    ).

add_node(Kind, Terms, Run, Node) :-
    b_getval('$diagnose_cursor', cursor(Parent, Depth, Old, Fresh, Style-Reason)),
    new_node(Run, Parent, Node),
    free_names(Old, Free),
    exclude(is_named_in(Free), Old, Bound),
    maplist(short_binding, Bound, Bindings),
    append(Free, Fresh, Known),
    free_names(Known, Names0),
    maplist(arg(2), Bindings, Values),
    with_names(Values-Terms, '_', Names0, Names),
    maplist(binding_line(Names), Bindings, Lines),
    append(Reason, Lines, EdgeLabel),
    node_label(Kind, Terms, Names, Label),
    assertz(drawn(Node, Parent, Style-EdgeLabel, Kind, Label)),
    b_setval('$diagnose_cursor', cursor(Node, Depth, Names, [], solid-[])).

new_node(Run, Parent, Node) :-
    nb_getval('$diagnose_nodes', Count),
    limit(nodes, Limit),
    (   Count < Limit
    ->  Node is Count + 1,
        nb_setval('$diagnose_nodes', Node)
    ;   assertz(stopped_at(Parent)),
        stop(Run, nodes)
    ).

is_named_in(Names, Name = _) :-
    memberchk(Name = _, Names).

short_binding(Name = Value, Name = Short) :-
    abbreviated(Value, Short).

binding_line(Names, Name = Value, plain(Line)) :-
    term_text(Value, Names, Text),
    format(string(Line), "~w = ~w", [Name, Text]).

node_label(goals, [Goal|Goals], Names, [bold(First)|Others]) :-
    goal_lines([Goal|Goals], Names, [plain(First)|Others]).
node_label(proved, _, _, [plain(true)]).
node_label(answer, Bindings, Names, [bold(true)|Lines]) :-
    exclude(is_named_in(Names), Bindings, Bound),
    maplist(binding_line(Names), Bound, Lines).

goal_lines([], _, []).
goal_lines([Goal|Goals], Names, [plain(Line)|Lines]) :-
    term_text(Goal, Names, Text),
    ( Goals == [] -> Line = Text ; string_concat(Text, ",", Line) ),
    goal_lines(Goals, Names, Lines).
