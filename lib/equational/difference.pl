% Disequations. Two terms differ when their constructors do. A call that is left in a normal form
% might equal anything, so it never shows a difference.

:- module(equational_difference, [apart/3, open_pairs/4, has_free_side/4, in_order/4]).

:- use_module(library(apply), [foldl/5, maplist/2, maplist/3]).
:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(equational/numerals), [aligned/5, unify/3]).
:- use_module(library(lists), [member/2]).

%!  apart(+Theory, +A, +B) is semidet.
%   A and B differ, whatever their variables stand for.
apart(Theory, A, B) :-
    \+ open_pairs(Theory, A, B, _).

%!  open_pairs(+Theory, +A, +B, -Pairs) is semidet.
%   Pairs has a Variable-Term for each place where A and B may yet come to differ, with new
%   variables for the calls in Term. Fails if they differ already.
open_pairs(Theory, A, B, Pairs) :-
    pairs(Theory, A, B, Pairs, []),
    \+ \+ maplist(unify_pair(Theory), Pairs).

unify_pair(Theory, A-B) :-
    unify(Theory, A, B).

pairs(Theory, A, B, Pairs, Tail) :-
    (   ( same_term(A, B) ; is_call(Theory, A) ; is_call(Theory, B) )
    ->  Pairs = Tail
    ;   var(A)
    ->  without_calls(Theory, B, Term),
        Pairs = [A-Term|Tail]
    ;   var(B)
    ->  pairs(Theory, B, A, Pairs, Tail)
    ;   A =.. [Name|As],
        B =.. [Name|Bs]
    ->  foldl(pairs(Theory), As, Bs, Pairs, Tail)
    ;   aligned(Theory, A, B, First, Second),
        First-Second \== A-B,
        pairs(Theory, First, Second, Pairs, Tail)
    ).

is_call(Theory, Term) :-
    nonvar(Term),
    Theory:function(Term).

without_calls(Theory, Term, Shell) :-
    (   is_call(Theory, Term)
    ->  true
    ;   compound(Term)
    ->  Term =.. [Name|Arguments],
        maplist(without_calls(Theory), Arguments, Parts),
        Shell =.. [Name|Parts]
    ;   Shell = Term
    ).

%!  in_order(+Theory, +Pair, -First, -Second) is det.
%   The standard order, as it would be with all numerals spelled out.
in_order(Theory, A-B, First, Second) :-
    ( precedes(Theory, B, A) -> First-Second = B-A ; First-Second = A-B ).

precedes(Theory, A, B) :-
    aligned(Theory, A, B, X, Y),
    (   compound(X),
        compound(Y),
        compound_name_arity(X, Name, Arity),
        compound_name_arity(Y, Name, Arity)
    ->  once(( between(1, Arity, Index), arg(Index, X, Left), arg(Index, Y, Right), Left \== Right )),
        precedes(Theory, Left, Right)
    ;   X @< Y
    ).

%!  has_free_side(+Theory, +A, +B, +Taken) is semidet.
%   A variable that is not among Taken can make A and B differ. There is no end of constructors, so
%   it can do that for all its disequations at once.
has_free_side(Theory, A, B, Taken) :-
    open_pairs(Theory, A, B, Pairs),
    term_variables(Pairs, Open),
    term_variables(A-B, Own),
    member(Variable, Open),
    is_among(Own, Variable),
    \+ is_among(Taken, Variable),
    !.
