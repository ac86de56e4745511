% The search of a narrowing tree. Its frontier is a list of node(Bindings, Atoms, Cost, Move), where
% Bindings is what the variables of interest have become on that branch. Nodes share no variables.
% Move is from selection.pl, or simplify(Calls) for a node that has not been looked at.
%
% Every step adds to the cost of a branch, and the cheapest node goes first, so the search is fair.
% Its open calls count too, which favours the nodes that are near a solution.

:- module(equational_narrowing,
          [ root/3, search/4, solution/4, narrowing_steps/1,
            empty_queue/1, add_root/5, first_node/2, stop_after/3, explore/4
          ]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(equational/labelling), [label/5]).
:- use_module(library(equational/numerals), [folded/3, subsumes/3]).
:- use_module(library(equational/run)).
:- use_module(library(equational/selection), [alternative/3, next_move/6]).
:- use_module(library(equational/simplify), [simplify/4]).
:- use_module(library(heaps), [add_to_heap/4, empty_heap/1, get_from_heap/4, heap_to_list/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(system/records), [flag/3]).

%!  narrowing_steps(-Count) is det.
narrowing_steps(Count) :-
    flag('$equational_steps', Count, Count).

%!  root(+Bindings, +Atoms, -Frontier) is det.
root(Bindings, Atoms, [Node]) :-
    new_node(Bindings, Atoms, 0, Node).

new_node(Bindings, Atoms, Cost, Node) :-
    usual_calls(Calls),
    copy_term(node(Bindings, Atoms, Cost, simplify(Calls)), Node).

%!  search(+Frontier, +Task, +Steps, -Outcome) is det.
%   Outcome is found(Node, Rest), `exhausted`, or paused(Rest) after Steps steps or at the limit of
%   the run. Task is task(Run, Aim, Discarded); no instance of the bindings in Discarded is tried.
search(Frontier, Task, Steps, Outcome) :-
    start(Frontier, Task, Steps, Queue, Stop),
    explore(Queue, Task, Stop, Ending),
    outcome(Ending, Outcome).

outcome(found(Node, Queue), found(Node, Rest)) :-
    nodes(Queue, Rest).
outcome(paused(Queue), paused(Rest)) :-
    nodes(Queue, Rest).
outcome(exhausted, exhausted).

%!  solution(+Frontier, +Task, +Steps, -Outcome) is nondet.
%   Outcome is Bindings-Atoms for each solution, and lastly `paused` if the steps do not suffice.
solution(Frontier, Task, Steps, Outcome) :-
    start(Frontier, Task, Steps, Queue, Stop),
    solutions(Queue, Task, Stop, Outcome).

solutions(Queue, Task, Stop, Outcome) :-
    explore(Queue, Task, Stop, Ending),
    (   Ending = found(node(Bindings, Atoms, _, _), Rest)
    ->  (   Outcome = Bindings-Atoms
        ;   solutions(Rest, Task, Stop, Outcome)
        )
    ;   Ending = paused(_),
        Outcome = paused
    ).

start(Frontier, task(Run, _, _), Steps, Queue, Stop) :-
    empty_queue(Empty),
    foldl(enqueue, Frontier, Empty, Queue),
    stop_after(Run, Steps, Stop).

%!  stop_after(+Run, +Steps, -Stop) is det.
stop_after(Run, Steps, Stop) :-
    spent(Run, Spent),
    ( Steps == all -> Stop = never ; Stop is Spent + Steps ).

% While it is searched, a frontier is a queue.

empty_queue(queue(Heap, 0)) :-
    empty_heap(Heap).

%!  add_root(+Bindings, +Atoms, +Choices, +Queue0, -Queue) is det.
%   Adds a tree at the cost of the choices that led to it.
add_root(Bindings, Atoms, Choices, Queue0, Queue) :-
    price(choose(_), Price, _),
    Cost is Choices * Price,
    new_node(Bindings, Atoms, Cost, Node),
    enqueue(Node, Queue0, Queue).

first_node(queue(Heap, _), Node) :-
    get_from_heap(Heap, _, Node, _).

enqueue(Node, queue(Heap0, Serial), queue(Heap, Next)) :-
    Node = node(_, Atoms, Cost, Move),
    ( Move == solved -> Priority = 0 ; foldl(add_call, Atoms, Cost, Priority) ),
    add_to_heap(Heap0, Priority-Serial, Node, Heap),
    Next is Serial + 1.

add_call(Atom, Cost0, Cost) :-
    ( Atom = call(_, _) -> Cost is Cost0 + 4 ; Cost = Cost0 ).

nodes(queue(Heap, _), Nodes) :-
    heap_to_list(Heap, Pairs),
    pairs_values(Pairs, Nodes).

%!  explore(+Queue, +Task, +Stop, -Ending) is det.
%   Like search/4, with queues for frontiers.
explore(Queue0, Task, Stop, Ending) :-
    Queue0 = queue(Heap0, Serial),
    Task = task(Run, _, _),
    (   get_from_heap(Heap0, _, Node, Heap)
    ->  (   is_discarded(Node, Task)
        ->  explore(queue(Heap, Serial), Task, Stop, Ending)
        ;   arg(4, Node, solved)
        ->  Ending = found(Node, queue(Heap, Serial))
        ;   must_stop(Run, Stop)
        ->  Ending = paused(Queue0)
        ;   findall(Child, child(Node, Task, Child), Children),
            foldl(enqueue, Children, queue(Heap, Serial), Queue),
            weigh(Run, Children),
            spend_calls(Run),
            explore(Queue, Task, Stop, Ending)
        )
    ;   Ending = exhausted
    ).

is_discarded(node(Bindings, _, _, _), task(Run, _, Discarded)) :-
    member(Failed, Discarded),
    run_theory(Run, Theory),
    subsumes(Theory, Failed, Bindings).

must_stop(Run, Stop) :-
    (   is_exhausted(Run)
    ->  true
    ;   Stop \== never,
        spent(Run, Spent),
        Spent > Stop
    ).

child(node(Bindings, Atoms0, Cost0, Move), Task, Child) :-
    move(Move, Task, Bindings, Atoms0, Atoms),
    price(Move, Price, Calls),
    Cost is Cost0 + Price,
    examined(node(Bindings, Atoms, Cost, simplify(Calls)), Task, Child).

move(simplify(_), _, _, Atoms, Atoms).
move(label(Variable), task(Run, values(Context), _), Bindings, Atoms, Atoms) :-
    run_theory(Run, Theory),
    label(Theory, Context, Bindings, Atoms, Variable).
move(forced(Atom), task(Run, _, _), _, Atoms0, Atoms) :-
    narrow(Run, Atom, Atoms0, Atoms).
move(choose(Atom), task(Run, _, _), _, Atoms0, Atoms) :-
    narrow(Run, Atom, Atoms0, Atoms).

price(simplify(Calls), 0, Calls).
price(label(_), 4, Calls) :- usual_calls(Calls).
price(forced(_), 1, Calls) :- usual_calls(Calls).
price(choose(_), 4, Calls) :- usual_calls(Calls).

% New calls go to the back, so that all take turns.
narrow(Run, Atom, Atoms0, Atoms) :-
    without(Atoms0, Atom, Others),
    run_theory(Run, Theory),
    alternative(Theory, Atom, New),
    flag('$equational_steps', Count, Count + 1),
    spend(Run, 1),
    append(Others, New, Atoms).

without([First|Atoms], Atom, Others) :-
    (   First == Atom
    ->  Others = Atoms
    ;   Others = [First|More],
        without(Atoms, Atom, More)
    ).

% Rewriting may never end on this branch alone. It is then put off, and gets more calls next time.
examined(node(Bindings, Atoms0, Cost, simplify(Calls)), task(Run, Aim, _), Node) :-
    run_theory(Run, Theory),
    run_settings(Run, Settings),
    ( Aim == witness -> Wanted = [] ; Wanted = Bindings ),
    within_calls(simplify(Theory, Wanted, Atoms0, Atoms1), Calls, Settings, Ended),
    (   Ended == true
    ->  folded(Theory, Bindings, Values),
        next_move(Aim, Theory, Values-Atoms1, Cost, Move, Atoms),
        Node = node(Values, Atoms, Cost, Move)
    ;   usual_calls(Usual),
        Later is Cost + 16 * Calls // Usual,
        More is 4 * Calls,
        Node = node(Bindings, Atoms0, Later, simplify(More))
    ).
