% How a theory holds its numerals. Its numerals/1 is one of these:
%
%   none
%   integers(Successor)         a ground numeral is an integer
%   successors(Successor)       numerals are spelled out, because the successor has rules
%
% With integers, binding X in succ(X) can leave succ(3) in the place of 4. So terms are unified by
% unify/3, which knows that these are the same, and are folded before they are rewritten or compared.

:- module(equational_numerals,
          [ unify/3, subsumes/3, folded/3, aligned/5, internal_form/3, is_natural/1,
            is_successor/3, numeral_pattern/4, without_numerals/5
          ]).

:- use_module(library(apply), [foldl/5, maplist/3]).

%!  unify(+Theory, ?A, ?B) is semidet.
%   With the occurs check.
unify(Theory, A, B) :-
    (   unify_with_occurs_check(A, B)
    ->  true
    ;   Theory:numerals(integers(Name)),
        '$unify_numerals'(Name, A, B)
    ).

%!  subsumes(+Theory, @General, @Specific) is semidet.
subsumes(Theory, General, Specific) :-
    (   Theory:numerals(integers(Name))
    ->  term_variables(Specific, Variables),
        \+ \+ ( '$unify_numerals'(Name, General, Specific),
                term_variables(Variables, Left),
                Left == Variables
              )
    ;   subsumes_term(General, Specific)
    ).

%!  folded(+Theory, +Term, -Folded) is det.
%   Term itself is changed below its outermost symbol, until backtracking.
folded(Theory, Term, Folded) :-
    (   Theory:numerals(integers(Name))
    ->  '$fold_numerals'(Name, Term, Folded)
    ;   Folded = Term
    ).

%!  aligned(+Theory, +A, +B, -A1, -B1) is det.
%   A positive integer that faces a successor is written as one.
aligned(Theory, A, B, A1, B1) :-
    ( integer(A), A > 0, is_successor(Theory, B, _) -> as_successor(A, B, A1) ; A1 = A ),
    ( integer(B), B > 0, is_successor(Theory, A, _) -> as_successor(B, A, B1) ; B1 = B ).

as_successor(Count, Model, Successor) :-
    functor(Model, Name, 1),
    Less is Count - 1,
    Successor =.. [Name, Less].

%!  is_successor(+Theory, @Term, -Less) is semidet.
%   Term is the successor of Less, in a theory with integers.
is_successor(Theory, Term, Less) :-
    compound(Term),
    Theory:numerals(integers(Name)),
    compound_name_arguments(Term, Name, [Less]).

is_natural(Term) :-
    integer(Term),
    Term >= 0.

%!  numeral_pattern(+Theory, @Pattern, -Core, -Count) is det.
%   Pattern is Count successors around Core.
numeral_pattern(Theory, Pattern, Core, Count) :-
    (   is_successor(Theory, Pattern, Less)
    ->  numeral_pattern(Theory, Less, Core, Inner),
        Count is Inner + 1
    ;   is_natural(Pattern)
    ->  Core-Count = 0-Pattern
    ;   Core-Count = Pattern-0
    ).

%!  without_numerals(+Theory, +Term, -Shell, -Pairs, ?Tail) is det.
%   Shell has a new variable for each numeral but 0, so plain unification serves for it. Pairs has a
%   Variable-Numeral for each.
without_numerals(Theory, Term, Shell, Pairs, Tail) :-
    (   ( integer(Term), Term > 0, Theory:numerals(integers(_)) ; is_successor(Theory, Term, _) )
    ->  Pairs = [Shell-Term|Tail]
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        foldl(without_numerals(Theory), Arguments, Parts, Pairs, Tail),
        compound_name_arguments(Shell, Name, Parts)
    ;   Shell-Pairs = Term-Tail
    ).

%!  internal_form(+Numerals, +Written, -Term) is det.
internal_form(none, Term, Term).
internal_form(integers(Name), Written, Term) :-
    '$fold_numerals'(Name, Written, Term).
internal_form(successors(Name), Written, Term) :-
    spelled(Name, Written, Term).

spelled(Name, Term, Expanded) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Functor, Arguments),
        maplist(spelled(Name), Arguments, Parts),
        compound_name_arguments(Expanded, Functor, Parts)
    ;   integer(Term)
    ->  numeral(Term, Name, Expanded)
    ;   Expanded = Term
    ).

numeral(Count, Name, Numeral) :-
    (   Count > 0
    ->  functor(Numeral, Name, 1),
        arg(1, Numeral, Less),
        Left is Count - 1,
        numeral(Left, Name, Less)
    ;   Numeral = Count
    ).
