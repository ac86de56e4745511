% Simplifying flat constraints without making a choice. Unification rejects clashing constructors,
% decomposes equal ones and substitutes; the compiled rules rewrite; equal calls get one value.

:- module(equational_simplify, [simplify/3]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(equational/difference), [open_pairs/4]).
:- use_module(library(equational/flat), [flat_term/6]).
:- use_module(library(lists), [append/3, list_to_set/2, select/3]).

%!  simplify(+Theory, +Atoms, -Simplified) is semidet.
%   Fails if Atoms are plainly unsatisfiable. Those that do not change keep their order.
simplify(Theory, Atoms, Simplified) :-
    settle(Theory, Atoms, Settled),
    (   Theory:matched(_),
        select(call(Call, Value), Settled, Others),
        is_ruled_out(Theory, Call, Others)
    ->  simplify(Theory, [equal(Value, Call)|Others], Simplified)
    ;   Simplified = Settled
    ).

% A symbol with both rules and a place in left sides is data, except where a condition holds. When
% the other constraints contradict that, the call is its own value.
is_ruled_out(Theory, Call, Others) :-
    Theory:matched(Call),
    \+ ( Theory:narrow(Call, _, Conditions),
         append(Conditions, Others, Atoms),
         settle(Theory, Atoms, _)
       ).

settle(Theory, Atoms, Simplified) :-
    pass(Atoms, Theory, Changed, Left, []),
    (   Changed == true
    ->  settle(Theory, Left, Simplified)
    ;   repeats(Left, Values)
    ->  unify_repeats(Values),
        list_to_set(Left, Set),
        settle(Theory, Set, Simplified)
    ;   Simplified = Left
    ).

pass([], _, _, Tail, Tail).
pass([Atom|Atoms], Theory, Changed, Left, Tail) :-
    step(Atom, Theory, Changed, Left, Middle),
    pass(Atoms, Theory, Changed, Middle, Tail).

step(equal(A, B), _, true, Tail, Tail) :-
    unify_with_occurs_check(A, B).
step(call(Call, Value), Theory, Changed, Left, Tail) :-
    Theory:reduce(Call, Normal),
    (   Normal \== Call
    ->  Changed = true,
        reflatten(Theory, Call, Normal, Flat, Left, Tail),
        unify_with_occurs_check(Value, Flat)
    ;   is_final(Theory, Call)
    ->  Changed = true,
        Left = Tail,
        unify_with_occurs_check(Value, Call)
    ;   Left = [call(Call, Value)|Tail]
    ).
step(differ(A, B), Theory, _, Left, Tail) :-
    (   open_pairs(Theory, A, B, Pairs)
    ->  Pairs \== [],
        decomposed(Pairs, A, B, Atom),
        Left = [Atom|Tail]
    ;   Left = Tail
    ).
step(stuck(Call), Theory, _, Left, Tail) :-
    Theory:reduce(Call, Normal),
    Normal == Call,
    ( is_final(Theory, Call) -> Left = Tail ; Left = [stuck(Call)|Tail] ).

% No rule rewrites Call, and none will when its variables are bound.
is_final(Theory, Call) :-
    ( \+ Theory:narrow(Call, _, _) -> true ; ground(Call) ).

% The sides are put in order, so that a disequation and its mirror image count as a repeat.
decomposed(Pairs, A, B, differ(First, Second)) :-
    (   Pairs = [Variable-Term],
        unifiable(A, B, [Same = Other]),
        ( Same-Other == Variable-Term ; Other-Same == Variable-Term )
    ->  msort([Variable, Term], [First, Second])
    ;   msort([A, B], [First, Second])
    ).

% A call that a left side put into the arguments is data, and is not narrowed again.
reflatten(Theory, Call, Normal, Flat, Atoms, Tail) :-
    (   ground(Normal)
    ->  Flat-Atoms = Normal-Tail
    ;   Theory:matched(_)
    ->  matched_inside(Theory, Call, Settled, []),
        flat_term(Theory, Settled, Normal, Flat, Atoms, Tail)
    ;   flat_term(Theory, [], Normal, Flat, Atoms, Tail)
    ).

matched_inside(Theory, Term, Calls, Tail) :-
    Term =.. [_|Arguments],
    foldl(matched_calls(Theory), Arguments, Calls, Tail).

matched_calls(Theory, Term, Calls, Tail) :-
    (   var(Term)
    ->  Calls = Tail
    ;   ( Theory:matched(Term) -> Calls = [Term|Inner] ; Calls = Inner ),
        matched_inside(Theory, Term, Inner, Tail)
    ).

repeats(Atoms, Sorted) :-
    Atoms = [_, _|_],
    keyed(Atoms, Pairs),
    keysort(Pairs, Sorted),
    has_repeat(Sorted).

keyed([], []).
keyed([Atom|Atoms], [Pair|Pairs]) :-
    ( Atom = call(Call, Value) -> Pair = call(Call)-Value ; Pair = Atom-true ),
    keyed(Atoms, Pairs).

has_repeat([Key-_|Pairs]) :-
    Pairs = [Next-_|_],
    ( Key == Next -> true ; has_repeat(Pairs) ).

unify_repeats([Key-Value|Pairs]) :-
    (   Pairs = [Next-Other|_]
    ->  ( Key == Next -> unify_with_occurs_check(Value, Other) ; true ),
        unify_repeats(Pairs)
    ;   true
    ).
