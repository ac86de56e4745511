% What one query knows while it runs: numbers for the things it makes, results that it remembers,
% and a bound on its size. A query that a rule asks in braces has a workspace of its own.

:- module(defeasible_workspace,
          [ in_workspace/3, new_number/1, last_number/1, recall/2, remember/2, forget/1,
            first_time/1, memo/3, memo/2, weight/2, spend/1, within_budget/2, reachable/3,
            grouped/2
          ]).

:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).

:- meta_predicate
    in_workspace(?, 0, -), memo(+, -, 0), memo(+, 0), within_budget(+, 0), reachable(2, +, -).

:- dynamic known/3.             % Hash, Workspace-Key, Value

% The heads of the procedures that are emptied when the outermost query ends.
:- multifile scratch/1.

scratch(known(_, _, _)).

%!  in_workspace(?Template, :Goal, -Results) is det.
%   As findall/3.
in_workspace(Template, Goal, Results) :-
    (   nb_current('$delp_workspace', _)
    ->  findall(Template, ( open_workspace, Goal ), Found)
    ;   nb_setval('$delp_number', 0),
        call_cleanup(findall(Template, ( open_workspace, Goal ), Found),
                     forall(scratch(Head), retractall(Head)))
    ),
    Results = Found.

open_workspace :-
    new_number(Workspace),
    b_setval('$delp_workspace', Workspace),
    b_setval('$delp_space', 0),
    current_prolog_flag(stack_limit, Bytes),
    Cells is Bytes // 32,
    b_setval('$delp_budget', budget(Cells)).

%!  new_number(-Number) is det.
new_number(Number) :-
    last_number(Last),
    Number is Last + 1,
    nb_setval('$delp_number', Number).

%!  last_number(-Number) is det.
last_number(Number) :-
    nb_getval('$delp_number', Number).

%!  recall(+Key, -Value) is semidet.
%!  remember(+Key, +Value) is det.
%!  forget(+Key) is det.
%   Keys that are variants are the same.
recall(Key, Value) :-
    locate(Key, Hash, Full),
    look_up(Hash, Full, Value).

remember(Key, Value) :-
    locate(Key, Hash, Full),
    assertz(known(Hash, Full, Value)).

forget(Key) :-
    locate(Key, Hash, Full),
    forall(( clause(known(Hash, Stored, _), true, Reference), Stored =@= Full ), erase(Reference)).

locate(Key, Hash, Workspace-Key) :-
    b_getval('$delp_workspace', Workspace),
    variant_hash(Workspace-Key, Hash).

look_up(Hash, Full, Value) :-
    known(Hash, Stored, Found),
    Stored =@= Full,
    !,
    Value = Found.

%!  first_time(+Key) is semidet.
first_time(Key) :-
    locate(Key, Hash, Full),
    \+ look_up(Hash, Full, _),
    assertz(known(Hash, Full, true)).

%!  memo(+Key, -Value, :Goal) is det.
%   Goal gives Value, the first time that the ground Key is asked for.
memo(Key, Value, Goal) :-
    locate(Key, Hash, Full),
    (   look_up(Hash, Full, Found)
    ->  Value = Found
    ;   call(Goal)
    ->  assertz(known(Hash, Full, Value))
    ).

%!  memo(+Key, :Goal) is semidet.
memo(Key, Goal) :-
    memo(Key, Truth, truth(Goal, Truth)),
    Truth == true.

truth(Goal, Truth) :-
    ( \+ Goal -> Truth = false ; Truth = true ).

%!  weight(+Term, -Weight) is det.
%   Weight counts the arguments in Term.
weight(Term, Weight) :-
    weight(Term, 0, Weight).

weight(Term, Weight0, Weight) :-
    (   compound(Term)
    ->  compound_name_arity(Term, _, Arity),
        Weight1 is Weight0 + Arity,
        weigh_arguments(1, Arity, Term, Weight1, Weight)
    ;   Weight = Weight0
    ).

weigh_arguments(Index, Arity, Term, Weight0, Weight) :-
    (   Index > Arity
    ->  Weight = Weight0
    ;   arg(Index, Term, Argument),
        weight(Argument, Weight0, Weight1),
        Next is Index + 1,
        weigh_arguments(Next, Arity, Term, Weight1, Weight)
    ).

%!  spend(+Atom) is det.
%   Charges for storing Atom. Only numbers and structures can go on for ever, so names are free.
spend(Atom) :-
    (   Atom =.. [_|Arguments],
        member(Argument, Arguments),
        ( compound(Argument) ; number(Argument) )
    ->  weight(Atom, Weight),
        b_getval('$delp_budget', Budget),
        arg(1, Budget, Before),
        Left is Before - Weight - 40,
        nb_setarg(1, Budget, Left),
        ( Left >= 0 -> true ; throw(error(delp_endless(Atom), _)) )
    ;   true
    ).

%!  within_budget(+Cells, :Goal) is nondet.
within_budget(Cells, Goal) :-
    b_getval('$delp_budget', Outer),
    b_setval('$delp_budget', budget(Cells)),
    call(Goal),
    b_setval('$delp_budget', Outer).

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

%!  grouped(+Pairs, -Assoc) is det.
%   Assoc gives the list of values of each key.
grouped(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Assoc).
