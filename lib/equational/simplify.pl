% Simplifying flat constraints without making a choice. Unification rejects clashing constructors,
% decomposes equal ones and substitutes; the compiled rules rewrite; equal calls get one value.

:- module(equational_simplify, [simplify/4]).

:- use_module(library(equational/arithmetic), [solve_for_one/3]).
:- use_module(library(equational/demand), [has_lazy_call/2, meet_demands/5]).
:- use_module(library(equational/difference), [in_order/4, open_pairs/4]).
:- use_module(library(equational/flat), [reflatten/6]).
:- use_module(library(equational/numerals), [folded/3, unify/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, select/3]).

%!  simplify(+Theory, +Wanted, +Atoms, -Simplified) is semidet.
%   Fails if Atoms are plainly unsatisfiable. Those that do not change keep their order. The lazy
%   calls that give values to the variables of Wanted are evaluated in full.
simplify(Theory, Wanted, Atoms, Simplified) :-
    simplify(Theory, Wanted, 4, Atoms, Simplified).

% Under constraints that contradict each other, a lazy call may unfold without end. So after a few
% turns it is left to narrowing, if that has work to do anyway.
simplify(Theory, Wanted, Turns, Atoms, Simplified) :-
    settle(Theory, Atoms, Settled),
    (   has_lazy_call(Theory, Settled),
        \+ ( Turns =< 0, member(call(_, Known), Settled), nonvar(Known) )
    ->  meet_demands(Theory, Wanted, Settled, Met, Changed)
    ;   Met = Settled
    ),
    (   Changed == true
    ->  Left is Turns - 1,
        simplify(Theory, Wanted, Left, Met, Simplified)
    ;   Theory:matched(_),
        select(call(Call, Value), Met, Others),
        is_ruled_out(Theory, Call, Others)
    ->  simplify(Theory, Wanted, Turns, [equal(Value, Call)|Others], Simplified)
    ;   Simplified = Met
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
    Theory:numerals(Numerals),
    pass(Atoms, Theory, Numerals, Changed, Left, []),
    ( Changed == true -> true ; solve_for_one(Theory, Left, Changed) ),
    (   Changed == true
    ->  settle(Theory, Left, Simplified)
    ;   repeats(Left, Values)
    ->  unify_repeats(Values, Theory),
        list_to_set(Left, Set),
        settle(Theory, Set, Simplified)
    ;   Simplified = Left
    ).

pass([], _, _, _, Tail, Tail).
pass([Atom|Atoms], Theory, Numerals, Changed, Left, Tail) :-
    ( Numerals = integers(Name) -> '$fold_numerals'(Name, Atom, Folded) ; Folded = Atom ),
    step(Folded, Theory, Changed, Left, Middle),
    pass(Atoms, Theory, Numerals, Changed, Middle, Tail).

step(equal(A, B), Theory, true, Tail, Tail) :-
    unify(Theory, A, B).
step(call(Call, Value), Theory, Changed, Left, Tail) :-
    ( Theory:attempt(Call, Normal) -> Waits = false ; Waits = true ),
    (   Waits == true
    ->  Left = [call(Call, Value)|Tail]
    ;   Normal \== Call
    ->  Changed = true,
        reflatten(Theory, Call, Normal, Flat, Left, Tail),
        unify(Theory, Value, Flat)
    ;   is_final(Theory, Call)
    ->  Changed = true,
        Left = Tail,
        unify(Theory, Value, Call)
    ;   Left = [call(Call, Value)|Tail]
    ).
step(differ(A, B), Theory, _, Left, Tail) :-
    (   open_pairs(Theory, A, B, Pairs)
    ->  Pairs \== [],
        decomposed(Theory, Pairs, A, B, Atom),
        Left = [Atom|Tail]
    ;   Left = Tail
    ).
step(stuck(Call), Theory, _, Left, Tail) :-
    (   Theory:attempt(Call, Normal)
    ->  Normal == Call,
        ( is_final(Theory, Call) -> Left = Tail ; Left = [stuck(Call)|Tail] )
    ;   Theory:lazy(Call),
        Left = [stuck(Call)|Tail]
    ).

% No rule rewrites Call, and none will when its variables are bound.
is_final(Theory, Call) :-
    ( \+ Theory:narrow(Call, _, _) -> true ; ground(Call) ).

% The sides are put in order, so that a disequation and its mirror image count as a repeat.
decomposed(Theory, Pairs, A, B, differ(First, Second)) :-
    (   Pairs = [Variable-Term],
        \+ \+ ( Variable = Term, folded(Theory, A-B, X-Y), X == Y )
    ->  msort([Variable, Term], [First, Second])
    ;   in_order(Theory, A-B, First, Second)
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

unify_repeats([Key-Value|Pairs], Theory) :-
    (   Pairs = [Next-Other|_]
    ->  ( Key == Next -> unify(Theory, Value, Other) ; true ),
        unify_repeats(Pairs, Theory)
    ;   true
    ).
