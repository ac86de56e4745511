% Seeded random rational numbers, against the laws of a field and against integer arithmetic.

random_integer(Integer) :-
    random_member(Bits, [2, 4, 30, 53, 54, 60, 61, 63, 64, 65, 128, 300, 1100]),
    Integer is random(1 << Bits) * (1 - 2 * random(2)).

random_ratio(Numerator, Denominator, Rational) :-
    random_integer(Numerator),
    random_integer(Other),
    Denominator is abs(Other) + 1,
    Rational is Numerator rdiv Denominator.

random_rational(Rational) :-
    random_ratio(_, _, Rational).

random_double(Float) :-
    Float is (random_float - 0.5) * 2.0 ** (random(2040) - 1060).

for_random(Times, Draw, Law) :-
    set_random(seed(1988)),
    forall(( between(1, Times, _), call(Draw) ), ( call(Law) -> true ; throw(broken(Law)) )).

with_flags(Flags, Goal) :-
    '$with_flags'(Flags, Goal).

% Rational is Numerator / Denominator in lowest terms, which only integer arithmetic checks.
is_ratio(Rational, Numerator, Denominator) :-
    rational(Rational, Above, Below),
    Below > 0,
    gcd(Above, Below) =:= 1,
    ( Below =:= 1 -> integer(Rational) ; \+ integer(Rational) ),
    Above * Denominator =:= Below * Numerator.

integer_laws(A, B, X, C, D, Y) :-
    Sum is X + Y, is_ratio(Sum, A * D + C * B, B * D),
    Difference is X - Y, is_ratio(Difference, A * D - C * B, B * D),
    Product is X * Y, is_ratio(Product, A * C, B * D),
    ( C =:= 0 -> true ; Quotient is X rdiv Y, is_ratio(Quotient, A * D, B * C) ),
    Cube is X ^ 3, is_ratio(Cube, A ^ 3, B ^ 3),
    Left is A * D, Right is C * B, compare(Order, Left, Right), compare(Order, X, Y),
    ( X < Y -> Order == (<) ; X =:= Y -> Order == (=) ; Order == (>) ),
    floor(X) =:= A div B,
    ceiling(X) =:= -(-A div B),
    truncate(X) =:= A // B,
    round(X) =:= sign(A) * ((2 * abs(A) + B) // (2 * B)).

field_laws(X, Y, Z) :-
    X is X + Y - Y,
    0 is X + -X,
    (X + Y) + Z =:= X + (Y + Z),
    (X * Y) * Z =:= X * (Y * Z),
    X * (Y + Z) =:= X * Y + X * Z,
    X is float_integer_part(X) + float_fractional_part(X),
    X is sign(X) * abs(X),
    max(X, Y) + min(X, Y) =:= X + Y,
    X is (X ^ 3) ^ (1 rdiv 3),
    ( X =:= 0 -> true ; 1 is X * (1 rdiv X), with_flags([prefer_rationals-true], 1 is X ^ -2 * X ^ 2) ).

% The floats on either side are neighbours, and the nearer of them is the usual result.
rounds_rightly(X) :-
    Low is roundtoward(float(X), to_negative),
    High is roundtoward(float(X), to_positive),
    Near is float(X),
    rational(Low) =< X, X =< rational(High),
    ( rational(Low) =:= X -> High == Low ; High =:= nexttoward(Low, inf) ),
    abs(rational(Near) - X) =< min(X - rational(Low), rational(High) - X),
    abs(roundtoward(float(X), to_zero)) =:= min(abs(Low), abs(High)),
    ( Low == High -> true ; Low @< X, X @< High ).

encloses(Operator, A, B) :-
    Expression =.. [Operator, A, B],
    Exact =.. [Operator, rational(A), rational(B)],
    with_flags([prefer_rationals-true], Value is Exact),
    forall(member(Mode, [to_nearest, to_positive, to_negative, to_zero]),
           (   Float is roundtoward(float(Value), Mode),
               Float =:= roundtoward(Expression, Mode),
               with_flags([float_rounding-Mode], compiled(Operator, A, B, Float))
           )).

compiled(+, A, B, R) :- R is A + B.
compiled(-, A, B, R) :- R is A - B.
compiled(*, A, B, R) :- R is A * B.
compiled(/, A, B, R) :- R is A / B.

root(X, Root) :- Root is sqrt(X) + 0.0.

outcome(Goal, Value, Outcome) :- catch(( Goal, Outcome = Value ), error(Outcome, _), true).

% A float's exact value has the digits that the C library gives, unless they end in a half.
same_digits(Float, Directive, Count) :-
    Exact is rational(Float),
    format(atom(Text), Directive, [Count, Float]),
    format(atom(Text), Directive, [Count, Exact]).

kind(X, integer) :- integer(X), !.
kind(X, float) :- float(X), !.
kind(X, small) :- X < 1, !.
kind(X, number) :- number(X).

:- dynamic entry/2.

check(agrees_with_integers) :-
    for_random(1000, ( random_ratio(A, B, X), random_ratio(C, D, Y) ), integer_laws(A, B, X, C, D, Y)).
check(is_a_field) :-
    for_random(500, maplist(random_rational, [X, Y, Z]), field_laws(X, Y, Z)).
check(rounds_to_floats) :-
    for_random(2000, ( random_rational(X), abs(X) < 1 << 1023 ), rounds_rightly(X)).
check(rounds_to_subnormal_floats) :-
    for_random(300, X is random(1 << 70) rdiv (3 << (1090 + random(60))), rounds_rightly(X)).
check(floats_come_back) :-
    for_random(500, random_double(F),
               (   F =:= float(rational(F)),
                   F =:= float(rationalize(F)),
                   denominator(rationalize(F)) =< denominator(rational(F))
               )).
check(rationalize_finds_simple_fractions) :-
    for_random(500, X is (random(200000) - 100000) rdiv (1 + random(10000)), X is rationalize(float(X))).
check(digits_are_exact) :-
    for_random(300, ( F is (random_float - 0.5) * 10.0 ** (random(20) - 14), random_between(0, 20, N) ),
               forall(member(Directive, ['~*f', '~*e', '~*g']), same_digits(F, Directive, N))).
check(text_comes_back) :-
    for_random(300, random_rational(X),
               (   atom_number(Atom, X),
                   atom_number(Atom, X),
                   Term = [X, -X, 1 - X, X ^ X, - (X), f(X)],
                   term_string(Term, String),
                   term_string(Read, String),
                   Read == Term
               )).
check(every_mode_of_rounding_holds_in_compiled_code) :-
    for_random(200, ( A is random_float * 1.0e6 - 5.0e5, B is random_float - 0.5 ),
               forall(member(Operator, [+, -, *, /]), encloses(Operator, A, B))).
check(flags_hold_in_code_compiled_earlier) :-
    Goals = [compiled(*, 1.0e308, 10, R), compiled(/, 1, 0.0, R), root(-1, R), compiled(/, 1.0e-308, 8, R)],
    Outcomes = findall(Outcome, ( member(Goal, Goals), outcome(Goal, R, Outcome) )),
    call(Outcomes, Usual),
    Usual == [ evaluation_error(float_overflow), evaluation_error(zero_divisor),
               evaluation_error(undefined), 1.25e-309
             ],
    with_flags([float_overflow-infinity, float_zero_div-infinity, float_undefined-nan, float_underflow-error],
               call(Outcomes, [1.0Inf, 1.0Inf, 1.5NaN, evaluation_error(float_underflow)])),
    call(Outcomes, Usual).
check(rounding_leaves_text_alone) :-
    for_random(200, ( random_double(F), random_member(Mode, [to_positive, to_negative, to_zero]) ),
               (   format(atom(Text), "~w ~3e", [F, F]),
                   atom_number(Atom, F),
                   with_flags([float_rounding-Mode],
                              ( format(atom(Text), "~w ~3e", [F, F]), atom_number(Atom, F) ))
               )).
check(an_error_ends_roundtoward) :-
    catch(_ is roundtoward(1 + roundtoward(foo, to_zero), to_positive), error(type_error(_, _), _), true),
    current_prolog_flag(float_rounding, to_nearest).
check(clauses_are_selected) :-
    Half is 1 rdiv 2,
    Large is 7 rdiv 2,
    maplist(kind, [1, 0.5, Half, Large], [integer, float, small, number]).
check(facts_are_indexed) :-
    forall(between(1, 500, N), ( Key is N rdiv 6, assertz(entry(Key, N)) )),
    garbage_collect,
    forall(between(1, 500, N), ( Key is (2 * N) rdiv 12, findall(M, entry(Key, M), [N]) )),
    \+ entry(0.5, _).
check(sorting_is_by_exact_value) :-
    set_random(seed(4)),
    findall(X, ( between(1, 300, _), random_rational(R), abs(R) < 1 << 1023, ( X = R ; X is float(R) ) ), Xs),
    msort(Xs, Sorted),
    forall(nextto(A, B, Sorted), rational(A) =< rational(B)).
check(hashes_of_big_integers_stay) :-
    term_hash(100000000000000000000, 15345549).
