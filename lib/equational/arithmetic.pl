% Solving for large numbers, with the sums and products that leaps.pl has found. Narrowing takes a
% step for each unit, so it is left with the small ones, whose answers it gives in its own order.

:- module(equational_arithmetic, [solve_for_one/3, cost_test/3, factoring/4]).

:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(equational/numerals), [is_natural/1, is_successor/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).

large(sum, 1000).
large(product, 100).

% Trying each divisor up to the root of this takes as long as the step limit allows a rewriting.
largest_to_factor(1_000_000_000_000).

%!  solve_for_one(+Theory, +Atoms, -Changed) is semidet.
%   Where sums and products of one unknown make a large number, binds the unknown, and Changed to
%   `true`. Fails if no number will do.
solve_for_one(Theory, Atoms, Changed) :-
    (   member(call(Call, Total), Atoms),
        integer(Total),
        Theory:operation(Call, Kind),
        large(Kind, Large),
        Total > Large,
        polynomial(Theory, Atoms, [], Call, Polynomial),
        term_variables(Polynomial, [Unknown]),
        maplist(value_at(Unknown-Polynomial), [0, 1], [Low, High]),
        Low < High
    ->  root(Unknown-Polynomial, Total, 0, Total, Root),
        Unknown-Changed = Root-true
    ;   true
    ).

% Open has the values that Term is part of.
polynomial(Theory, Atoms, Open, Term, Polynomial) :-
    (   var(Term)
    ->  (   member(call(Call, Value), Atoms),
            Value == Term,
            Theory:operation(Call, _),
            \+ ( member(Outer, Open), Outer == Term )
        ->  polynomial(Theory, Atoms, [Term|Open], Call, Polynomial)
        ;   Polynomial = Term
        )
    ;   is_natural(Term)
    ->  Polynomial = Term
    ;   is_successor(Theory, Term, Less)
    ->  Polynomial = Rest + 1,
        polynomial(Theory, Atoms, Open, Less, Rest)
    ;   Theory:operation(Term, Kind),
        Term =.. [_|Arguments],
        maplist(polynomial(Theory, Atoms, Open), Arguments, [A, B]),
        ( Kind == sum -> Polynomial = A + B ; Polynomial = A * B )
    ).

value_at(Function, Argument, Value) :-
    copy_term(Function, Argument-Polynomial),
    Value is Polynomial.

% No coefficient is negative, so the polynomial grows with its unknown.
root(Function, Total, Low, High, Root) :-
    Low =< High,
    Middle is (Low + High) // 2,
    value_at(Function, Middle, Value),
    (   Value =:= Total
    ->  Root = Middle
    ;   Value < Total
    ->  Above is Middle + 1,
        root(Function, Total, Above, High, Root)
    ;   Below is Middle - 1,
        root(Function, Total, Low, Below, Root)
    ).

%!  cost_test(+Theory, +Call, -Test) is det.
%   Test fails if the rules would spell out a large number around an unknown, as in X + 5000. Such a
%   call had better wait for its unknown or its value.
cost_test(Theory, Call, Test) :-
    (   Theory:operation(Call, _)
    ->  Call =.. [_, A, B],
        large(sum, Large),
        Costly = equational_arithmetic:is_costly(Theory, Call),
        Test = ( integer(A), A > Large -> \+ Costly ; integer(B), B > Large -> \+ Costly ; true )
    ;   Test = true
    ).

:- public is_costly/2.

is_costly(Theory, Call) :-
    \+ ground(Call),
    Call =.. [Name|Arguments],
    maplist(sample, Arguments, Samples),
    Sample =.. [Name|Samples],
    Theory:reduce(Sample, Normal),
    Normal \== Sample.

% The rules of an operation tell no numbers from 4 on apart.
sample(Term, Sample) :-
    ( integer(Term), large(sum, Large), Term > Large -> Sample = 4 ; Sample = Term ).

%!  factoring(+Theory, +Call, +Total, -Atoms) is nondet.
%   The alternatives for a product whose value is a positive number. That no factor is 0 spares
%   narrowing the endless search of 0 * Y = 12.
factoring(Theory, Call, Total, Atoms) :-
    Call =.. [_, A, B],
    (   large(sum, Large),
        Total > Large,
        largest_to_factor(Largest),
        Total =< Largest
    ->  divisor(Total, Second),
        First is Total // Second,
        Atoms = [equal(A, First), equal(B, Second)]
    ;   include(var, [A, B], Unknown),
        maplist(nonzero, Unknown, Known),
        Theory:narrow(Call, Total, New),
        append(New, Known, Atoms)
    ).

divisor(Total, Divisor) :-
    Root is truncate(sqrt(Total)),
    findall(Small, ( between(1, Root, Small), Total mod Small =:= 0 ), Rising),
    (   member(Divisor, Rising)
    ;   reverse(Rising, Falling),
        member(Small, Falling),
        Divisor is Total // Small,
        Divisor > Small
    ).

nonzero(Factor, differ(Factor, 0)).
