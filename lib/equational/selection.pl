% Choosing what to narrow. Flat calls can be solved in any order, with the answers of innermost
% narrowing. Taking first those whose value is known makes many more searches finite: the tree of
% `1 + (1 + length(L)) = 1` has no end if length(L) comes first.

:- module(equational_selection, [alternative/3, next_move/6, is_solved/2]).

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(equational/arithmetic), [factoring/4]).
:- use_module(library(equational/demand), [has_lazy_call/2]).
:- use_module(library(equational/difference), [open_pairs/4]).
:- use_module(library(equational/labelling), [unsettled/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [contains_var/2]).

%!  alternative(+Theory, +Atom, -Atoms) is nondet.
%   Narrows a call with each rule. A function may be partial, so the call can also be its own value.
alternative(Theory, call(Call, Value), Atoms) :-
    (   integer(Value),
        Value > 0,
        Theory:operation(Call, product)
    ->  factoring(Theory, Call, Value, Atoms)
    ;   Theory:narrow(Call, Value, Atoms)
    ;   unify_with_occurs_check(Value, Call),
        Atoms = [stuck(Call)]
    ).

%!  next_move(+Aim, +Theory, +Node, +Cost, -Move, -Atoms) is semidet.
%   Move is `solved`, label(Variable), or forced(Atom) or choose(Atom) for a call with one
%   alternative or several. Aim is `witness`, for which it is enough that a solution exists, or
%   values(_). Node is Bindings-Atoms0. Fails if a call has no alternative. A lazy call may never
%   run out of forced moves, so where there is one these wait for their turn.
next_move(Aim, Theory, Bindings-Atoms0, Cost, Move, Atoms) :-
    demanded(Atoms0, Theory, Moves),
    (   Moves = [Oldest|_]
    ->  (   has_lazy_call(Theory, Atoms0)
        ->  needed(Bindings, Atoms0, Atoms),
            maplist(as_choice, Moves, Choices)
        ;   Atoms-Choices = Atoms0-Moves
        ),
        preferred(Theory, Atoms, Choices, Oldest, Cost, Move)
    ;   open_move(Aim, Theory, Bindings, Atoms0, Move, Atoms)
    ).

as_choice(Move, choose(Atom)) :-
    arg(1, Move, Atom).

demanded([], _, []).
demanded([Atom|Atoms], Theory, Moves) :-
    (   Atom = call(_, Value),
        nonvar(Value)
    ->  alternatives(Theory, Atom, Move),
        Moves = [Move|More]
    ;   Moves = More
    ),
    demanded(Atoms, Theory, More).

alternatives(Theory, Atom, Move) :-
    Seen = seen(none),
    (   \+ \+ ( alternative(Theory, Atom, _), is_second(Seen) )
    ->  Move = choose(Atom)
    ;   Seen = seen(one),
        Move = forced(Atom)
    ).

is_second(Seen) :-
    (   Seen = seen(one)
    ->  true
    ;   nb_setarg(1, Seen, one),
        fail
    ).

% A call that is mostly data or has few cases is soon decided, and a ground value bounds the search
% more often than one that is still growing. The preferred moves may have no end, so the oldest call
% gets a turn each time the cost of the branch doubles.
preferred(Theory, Atoms, Moves, Oldest, Cost, Move) :-
    (   Cost >= 32,
        Cost - (1 << msb(Cost)) < 4
    ->  Move = Oldest
    ;   memberchk(forced(Atom), Moves)
    ->  Move = forced(Atom)
    ;   member(Move, Moves),
        Move = choose(call(Call, _)),
        Theory:matched(Call)
    ->  true
    ;   member(Atom, Atoms),
        has_few_cases(Theory, Atom)
    ->  Move = choose(Atom)
    ;   member(Move, Moves),
        Move = choose(call(_, Value)),
        ground(Value)
    ->  true
    ;   Move = Oldest
    ).

% Like an unknown move from a known state: each of a few rules makes the call ground, and rewriting
% does the rest.
has_few_cases(Theory, call(Call, Value)) :-
    Call =.. [_|Arguments],
    once(( member(Known, Arguments), ground(Known) )),
    Cases = cases(0),
    \+ ( Theory:narrow(Call, Value, _),
         arg(1, Cases, Before),
         Count is Before + 1,
         nb_setarg(1, Cases, Count),
         \+ ( Count =< 12, ground(Call) )
       ),
    \+ Theory:lazy(Call).

open_move(witness, Theory, _, Atoms, Move, Atoms) :-
    (   \+ is_solved(Theory, Atoms),
        needed([], Atoms, Needed),
        first_call(Theory, Needed, Atom)
    ->  Move = choose(Atom)
    ;   Move = solved
    ).
open_move(values(_), Theory, Bindings, Atoms0, Move, Atoms) :-
    needed(Bindings, Atoms0, Atoms),
    (   first_call(Theory, Atoms, Atom)
    ->  Move = choose(Atom)
    ;   unsettled(Theory, Bindings, Atoms, Variable)
    ->  Move = label(Variable)
    ;   Move = solved
    ).

% Among lazy calls an outermost one goes first, since its rules say which of the others they need.
first_call(Theory, Atoms, call(Call, Value)) :-
    (   has_lazy_call(Theory, Atoms),
        member(call(Call, Value), Atoms),
        \+ ( member(call(Outer, _), Atoms), contains_var(Value, Outer) )
    ->  true
    ;   memberchk(call(Call, Value), Atoms)
    ).

%!  is_solved(+Theory, +Atoms) is semidet.
%   Simplified Atoms have a solution that needs no narrowing: each call can be its own value.
is_solved(Theory, Atoms) :-
    \+ \+ ( maplist(take_as_value, Atoms),
            \+ ( member(differ(A, B), Atoms), open_pairs(Theory, A, B, []) )
          ).

take_as_value(Atom) :-
    (   Atom = call(Call, Value)
    ->  var(Value),
        unify_with_occurs_check(Value, Call)
    ;   true
    ).

% Drops the calls whose values nothing looks at, and then those that only they looked at.
needed(Wanted, Atoms, Needed) :-
    term_singletons(Wanted-Atoms, Unused),
    findall(Marks, ( maplist(=('$unused'), Unused), maplist(mark, Atoms, Marks) ), [Marks]),
    (   memberchk(drop, Marks)
    ->  kept(Marks, Atoms, Kept),
        needed(Wanted, Kept, Needed)
    ;   Needed = Atoms
    ).

mark(Atom, Mark) :-
    ( Atom = call(_, Value), Value == '$unused' -> Mark = drop ; Mark = keep ).

kept([], [], []).
kept([Mark|Marks], [Atom|Atoms], Kept) :-
    ( Mark == keep -> Kept = [Atom|More] ; Kept = More ),
    kept(Marks, Atoms, More).
