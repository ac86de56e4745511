% The built-ins on numbers that are written in Prolog.
:- module('$numbers', [rational/1, rational/3, divmod/4, bounded_number/3]).

%!  rational(@Term) is semidet.
%!  rational(@Term, -Numerator, -Denominator) is semidet.
%   Term is an integer or a fraction such as `1r3`. Denominator is positive, and has no factor in
%   common with Numerator.
rational(Term) :-
    number(Term),
    \+ float(Term).

rational(Term, Numerator, Denominator) :-
    (   integer(Term)
    ->  Numerator = Term,
        Denominator = 1
    ;   rational(Term),
        Numerator is numerator(Term),
        Denominator is denominator(Term)
    ).

%!  divmod(+Dividend, +Divisor, -Quotient, -Remainder) is det.
%   Both div and mod.
divmod(Dividend, Divisor, Quotient, Remainder) :-
    ( integer(Dividend) -> true ; '$must_be'(integer, Dividend) ),
    ( integer(Divisor) -> true ; '$must_be'(integer, Divisor) ),
    Quotient is Dividend div Divisor,
    Remainder is Dividend - Quotient * Divisor.

%!  bounded_number(?Low, ?High, +Number) is semidet.
%   Number is finite and strictly between Low and High. A bound that is unbound becomes the
%   neighbour of Number: an integer if Number is one, and otherwise a float.
bounded_number(Low, High, Number) :-
    ( number(Number) -> true ; '$must_be'(number, Number) ),
    ( float(Number) -> Number < 1.0Inf, Number > -1.0Inf ; true ),
    ( var(Low) -> neighbour(Number, -1, Low) ; Low < Number ),
    ( var(High) -> neighbour(Number, 1, High) ; Number < High ).

neighbour(Number, Sign, Neighbour) :-
    (   integer(Number)
    ->  Neighbour is Number + Sign
    ;   Last is Sign * 1.7976931348623157e308,
        ( Number =:= Last -> Neighbour is copysign(inf, Sign) ; Neighbour is nexttoward(Number, Last) )
    ).
