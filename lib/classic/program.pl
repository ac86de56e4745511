% A classic program is kept as dynamic procedures of the module user, and runs as they do.
%
% In a stored body, '$classic_routine'(Goal) is a routine, and '$classic_default'(Goal) a goal whose
% name is built in but which the program may yet define. Its clauses then go under another name.
:- module(classic_program, [add_clause/1, insert_clause/3, erase_clause/3, body/2, stored_head/2]).

:- use_module(library(classic/routines), [is_routine/1]).
:- use_module(library(common/terms), [conjunction/2]).

add_clause(Clause) :-
    ( Clause = (Head :- Written) -> body(Written, Body) ; Head-Body = Clause-true ),
    changeable(Head, Stored),
    assertz(user:(Stored :- Body)).

% The engine only adds at the ends, so the clauses after the new one are added again.
insert_clause(Head, Goals, Position) :-
    callable(Head),
    is_list(Goals),
    integer(Position),
    changeable(Head, Stored),
    maplist(body, Goals, Parts),
    conjunction(Parts, Body),
    (   Position < 1
    ->  asserta(user:(Stored :- Body))
    ;   findall(Later, offset(Position, numbered_clause(Stored, Later)), Moved),
        assertz(user:(Stored :- Body)),
        maplist(move_to_end, Moved)
    ).

move_to_end(Reference) :-
    clause(user:Head, Body, Reference),
    erase(Reference),
    assertz(user:(Head :- Body)).

erase_clause(Name, Arity, Position) :-
    atom(Name),
    integer(Arity),
    Arity >= 0,
    integer(Position),
    functor(Head, Name, Arity),
    changeable(Head, Stored),
    Position >= 1,
    call_nth(numbered_clause(Stored, Reference), Position),
    erase(Reference).

numbered_clause(Head, Reference) :-
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    '$program_goal'(user:General, _, _),
    clause(user:General, _, Reference).

changeable(Head, Stored) :-
    must_be(callable, Head),
    (   is_routine(Head)
    ->  functor(Head, Name, Arity),
        format("~NINTENTO DE REDEFINICION DE RUTINA DEL SISTEMA IGNORADO ~w/~d~n", [Name, Arity]),
        fail
    ;   is_reserved(Head)
    ->  stored_head(Head, Stored)
    ;   Stored = Head,
        release_name(Head)
    ).

% A library predicate that has been used is still the program's to define.
release_name(Head) :-
    (   '$program_goal'(user:Head, _, _)
    ->  true
    ;   functor(Head, Name, Arity),
        dynamic(user:Name/Arity)
    ).

stored_head(Head, Stored) :-
    Head =.. [Name|Arguments],
    atom_concat('own ', Name, Own),
    Stored =.. [Own|Arguments].

is_reserved(not(_)).
is_reserved(#(_, _)).
is_reserved(Goal) :-
    '$procedure'(system:Goal, procedure(_, Flags, _, _, _)),
    ( memberchk(iso, Flags) ; memberchk(foreign, Flags) ),
    !.

%!  body(+Written, -Body) is det.
body(Goal, Body) :-
    (   var(Goal)
    ->  Body = '$classic_routine'(call(Goal))
    ;   ( Goal = &(Left, Right) ; Goal = (Left, Right) )
    ->  Body = (First, Second),
        body(Left, First),
        body(Right, Second)
    ;   must_be(callable, Goal),
        Goal == !
    ->  Body = !
    ;   is_routine(Goal)
    ->  Body = '$classic_routine'(Goal)
    ;   is_reserved(Goal)
    ->  Body = '$classic_default'(Goal)
    ;   Body = Goal
    ).
