% Remembering the values of the calls that recursion.pl finds may be repeated.
%
% The memory is memory(Pool, Credit, ...), in a global variable, and survives backtracking. The entry
% of a call in the pool has that of value(Value) as its note. Each function has a credit, which a new
% value takes from and a use of one adds to. A function that runs out of it pauses, for a number of
% calls that grows with the pool, so remembering in vain costs little. A negative credit counts these.

:- module(equational_memory, [memory_clause/2, with_memory/2, search_code/4]).

:- use_module(library(apply), [maplist/4]).
:- use_module(library(equational/code), [code_goal/4, rewrite_goal/3]).

:- meta_predicate with_memory(+, 0).

first_pause(32).
grant(2048).
reward(8).
pause_for_each_entry(16).

%!  memory_clause(+Theory, -Clause) is nondet.
memory_clause(Theory, empty_memory(Memory)) :-
    once(Theory:remembered(_, _)),
    empty_memory(Theory, Memory).
memory_clause(Theory, (Head :- Body)) :-
    Theory:remembered(Call, Index),
    copy_term(Call, Kept),
    code_goal('recall ', Call, [Result], Head),
    maplist(rewrite_goal, [Call, Kept], [Result, Value], [Plainly, Anew]),
    Body = ( b_getval('$equational_memory', Memory),
             arg(Index, Memory, Credit),
             (   Credit < 0
             ->  Later is Credit + 1,
                 nb_setarg(Index, Memory, Later),
                 Plainly
             ;   arg(1, Memory, Pool),
                 '$intern'(Pool, Call, Entry),
                 Entry = entry(Kept, Note),
                 (   Note = entry(value(Known), _)
                 ->  Result = Known,
                     equational_memory:reward(Memory, Index)
                 ;   Anew,
                     equational_memory:remember(Memory, Index, Entry, Value, Result)
                 )
             )
           ).

empty_memory(Theory, Memory) :-
    first_pause(Calls),
    findall(Credit, ( Theory:remembered(_, _), Credit is -Calls ), Credits),
    Memory =.. [memory, pool([], 0, [], 0)|Credits].

:- public reward/2, remember/5.

reward(Memory, Index) :-
    credit(Memory, Index, Credit),
    reward(Reward),
    More is Credit + Reward,
    nb_setarg(Index, Memory, More).

remember(Memory, Index, Entry, Value, Kept) :-
    arg(1, Memory, Pool),
    '$intern'(Pool, value(Value), Note),
    nb_linkarg(2, Entry, Note),
    Note = entry(value(Kept), _),
    credit(Memory, Index, Credit),
    (   Credit =:= 1
    ->  pause_for_each_entry(Calls),
        arg(2, Pool, Entries),
        Left is -Calls * Entries
    ;   Left is Credit - 1
    ),
    nb_setarg(Index, Memory, Left).

% A pause ends at 0.
credit(Memory, Index, Credit) :-
    arg(Index, Memory, Own),
    ( Own =:= 0 -> grant(Credit) ; Credit = Own ).

%!  with_memory(+Theory, :Goal) is nondet.
%   Goal rewrites with a memory of its own.
with_memory(Theory, Goal) :-
    (   Theory:empty_memory(Empty)
    ->  duplicate_term(Empty, Memory),
        ( nb_current('$equational_memory', Outer) -> true ; Outer = [] ),
        b_setval('$equational_memory', Memory),
        call(Goal),
        b_setval('$equational_memory', Outer)
    ;   call(Goal)
    ).

%!  search_code(+Theory, +Call, +Rewrite, -Goal) is det.
%   Goal does what Rewrite does for Call, in a search. That goes on to bind variables, so only ground
%   calls stay in its memory.
search_code(Theory, Call, Rewrite, Goal) :-
    (   Theory:uses_memory(Call)
    ->  empty_memory(Theory, Empty),
        Goal = (   ground(Call)
               ->  Rewrite
               ;   b_getval('$equational_memory', Outer),
                   duplicate_term(Empty, Memory),
                   b_setval('$equational_memory', Memory),
                   Rewrite,
                   b_setval('$equational_memory', Outer)
               )
    ;   Goal = Rewrite
    ).
