% The built-ins on numbers that are written in Prolog.
:- module('$numbers',
          [rational/1, rational/3, divmod/4, float_class/2, float_parts/4, bounded_number/3]).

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
    '$must_be'(integer, Dividend),
    '$must_be'(integer, Divisor),
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.

%!  float_class(+Float, -Class) is det.
%   Class is `nan`, `infinite`, `zero`, `subnormal` or `normal`.
float_class(Float, Class) :-
    '$must_be'(float, Float),
    (   Float =\= Float
    ->  Class = nan
    ;   abs(Float) =:= inf
    ->  Class = infinite
    ;   Float =:= 0
    ->  Class = zero
    ;   abs(Float) < 2.2250738585072014e-308
    ->  Class = subnormal
    ;   Class = normal
    ).

%!  float_parts(+Number, -Mantissa, -Base, -Exponent) is det.
%   Number is Mantissa * 2 ** Exponent, where the size of Mantissa is 0.0, or from 0.5 up to 1.0.
float_parts(Number, Mantissa, 2, Exponent) :-
    '$must_be'(number, Number),
    Float is float(Number),
    (   float_class(Float, Class),
        memberchk(Class, [normal, subnormal])
    ->  normalize_float(Float, 0, Mantissa, Exponent)
    ;   Mantissa-Exponent = Float-0
    ).

normalize_float(Float, Power, Mantissa, Exponent) :-
    (   ( abs(Float) >= 1 -> Step = 1 ; abs(Float) < 0.5 -> Step = -1 )
    ->  Nearer is Float / 2.0 ** Step,
        Next is Power + Step,
        normalize_float(Nearer, Next, Mantissa, Exponent)
    ;   Mantissa-Exponent = Float-Power
    ).

%!  bounded_number(?Low, ?High, +Number) is semidet.
%   Number is strictly between Low and High. If both are unbound, they become its neighbours.
bounded_number(Low, High, Number) :-
    '$must_be'(number, Number),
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
