% The built-ins on numbers that are written in Prolog.
:- module('$numbers', [rational/1, rational/3, divmod/4, bounded_number/3]).

%!  rational(@Term) is semidet.
%!  rational(@Term, -Numerator, -Denominator) is semidet.
%   Term is an integer, since those are the only rational numbers.
rational(Term) :-
    integer(Term).

rational(Term, Term, 1) :-
    integer(Term).

%!  divmod(+Dividend, +Divisor, -Quotient, -Remainder) is det.
%   Both div and mod.
divmod(Dividend, Divisor, Quotient, Remainder) :-
    ( integer(Dividend) -> true ; '$must_be'(integer, Dividend) ),
    ( integer(Divisor) -> true ; '$must_be'(integer, Divisor) ),
    Quotient is Dividend div Divisor,
    Remainder is Dividend - Quotient * Divisor.

%!  bounded_number(?Low, ?High, +Number) is semidet.
%   Number is strictly between Low and High. If both are unbound, they become its neighbours.
bounded_number(Low, High, Number) :-
    ( number(Number) -> true ; '$must_be'(number, Number) ),
    (   \+ ( var(Low), var(High) )
    ->  Low < Number,
        Number < High
    ;   integer(Number)
    ->  Low is Number - 1,
        High is Number + 1
    ;   abs(Number) < inf,
        Low is nexttoward(Number, -inf),
        High is nexttoward(Number, inf)
    ).
