% What one query knows while it runs: numbers for the things it makes, and results that it
% remembers. A query that a rule asks in braces has a workspace of its own.

:- module(defeasible_workspace,
          [ in_workspace/3, new_number/1, last_number/1, recall/2, remember/2, forget/1,
            first_time/1, memo/3, memo/2
          ]).

:- use_module(library(defeasible/budget), [open_budget/0]).

:- meta_predicate in_workspace(?, 0, -), memo(+, -, 0), memo(+, 0).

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
    open_budget.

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

% What is stored has no attributes, so they must not count in a comparison.
locate(Key, Hash, Workspace-Plain) :-
    ( term_attvars(Key, []) -> Plain = Key ; copy_term_nat(Key, Plain) ),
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
