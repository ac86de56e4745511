% Arithmetic. The operands are made by the set-up, so that no compiler can work out the result.

big(Digits, Integer) :- Integer is 7 ** (Digits * 6 // 5).

sum(0, 0) :- !.
sum(N, Sum + N) :- M is N - 1, sum(M, Sum).

case((is)/2-integers, (X = 1234, Y = 56), _ is (X + Y) * (X - Y) // Y mod 7 + X rem Y + X div Y).
case((is)/2-signs, (X = 1234, Y = -56), _ is abs(Y) + sign(Y) + max(X, Y) + min(X, Y) - (-X)).
case((is)/2-bits, (X = 1234, Y = 5), _ is (X /\ Y) \/ (X xor Y) \/ \X \/ (X << Y) \/ (X >> Y)).
case((is)/2-bit_counts, X = 1234, _ is msb(X) + lsb(X) + popcount(X) + getbit(X, 3)).
case((is)/2-gcd, (X = 123456789, Y = 987654), _ is gcd(X, Y) + lcm(X, Y)).
case((is)/2-power, (X = 7, Y = 15), _ is X ^ Y + X ** Y).
case((is)/2-powm, (X = 7, Y = 123456789), _ is powm(X, Y, 1000000007)).
case((is)/2-floats, (X = 1.5, Y = 2.25), _ is (X + Y) * X / Y - X ** Y).
case((is)/2-division, (X = 7, Y = 2), _ is X / Y).
case((is)/2-rounding, X = 12.5, _ is floor(X) + ceiling(X) + round(X) + truncate(X) + integer(X)).
case((is)/2-parts, X = 12.5, _ is float_integer_part(X) + float_fractional_part(X) + copysign(X, X) + nexttoward(X, 0)).
case((is)/2-logarithms, X = 12.5, _ is sqrt(X) + exp(X) + log(X) + log10(X)).
case((is)/2-angles, X = 0.5, _ is sin(X) + cos(X) + tan(X) + asin(X) + acos(X) + atan(X) + atan2(X, X)).
case((is)/2-hyperbolic, X = 0.5, _ is sinh(X) + cosh(X) + tanh(X) + asinh(X) + atanh(X) + erf(X) + lgamma(X)).
case((is)/2-random, X = 1000, _ is random(X) + random_float).
case((is)/2-overflow, X = 6364136223846793005, _ is (X * X + 1) /\ 0xffffffffffffffff).
case((is)/2-expression, N, sum(N, E), _ is E, linear).
case((is)/2-big_sum, N, big(N, X), _ is X + X, linear).
case((is)/2-big_product, N, big(N, X), _ is X * X, quadratic).
case((is)/2-big_quotient, N, (big(N, X), Y is X * X + 1), _ is Y // X, quadratic).
case((is)/2-big_by_small, N, big(N, X), _ is X * 10 + X mod 10, linear).
case((is)/2-big_power, N, true, _ is 7 ** N, quadratic).
case((is)/2-big_shift, N, big(N, X), _ is (X << 3) /\ X, linear).
case((is)/2-big_bit, N, big(N, X), _ is getbit(X, 100) + msb(X) + sign(X), constant).
case([(=:=)/2, (=\=)/2, (<)/2, (=<)/2, (>)/2, (>=)/2], (X = 1, Y = 2.0), (X =:= X, X =\= Y, X < Y, X =< Y, Y > X, Y >= X)).
case((<)/2-big, N, big(N, X), 0 < X, constant).
case(between/3, N, true, \+ ( between(1, N, _), fail ), linear).
case(between/3-test, N, true, between(1, inf, N), constant).
case(succ/2, X = 5, (succ(X, _), succ(_, X))).
case(plus/3, X = 5, (plus(X, X, _), plus(X, _, X))).
case(divmod/4, X = 1234, divmod(X, 7, _, _)).
case(divmod/4-big, N, (big(N, X), Y is X * X + 1), divmod(Y, X, _, _), quadratic).
case(nth_integer_root_and_remainder/4, X = 123456789, nth_integer_root_and_remainder(2, X, _, _)).
case([rational/1, rational/3], X = 5, (rational(X), rational(X, _, _))).
case(float_class/2, X = 1.5, float_class(X, _)).
case(float_parts/4, X = 1.5e100, float_parts(X, _, _, _)).
case(bounded_number/3, X = 1.5, bounded_number(_, _, X)).
case(set_random/1, true, set_random(seed(7))).
case(random_property/1, true, random_property(state(_))).
case(current_arithmetic_function/1, true, current_arithmetic_function(sin(_))).
case(current_arithmetic_function/1-each, true, all(current_arithmetic_function(_))).
case((is)/2-words, (X = 4611686018427387904, Y = 12345), (Z is (X + Y) xor (X >> 3), Z > 0)).
case((is)/2-mask, X = 18172645463325252111, (Z is (X xor (X << 13)) /\ 0xffffffffffffffff, Z >= 0)).
case((is)/2-big_to_float, X is 10 ** 40, (Z is X / 3.0, Z > 0)).
case(between/3-big, N, (X is 10 ** 20, Y is X + N), all(between(X, Y, _)), linear).
case((is)/2-fractions, (X is 22 rdiv 7, Y is -5 rdiv 12), _ is (X + Y) * (X - Y) / Y + floor(X)).
case((is)/2-big_fractions, N, (big(N, A), X is A rdiv (A + 2)), _ is X * X + X, quadratic).
case((is)/2-rationalize, X = 3.14159, _ is rationalize(X) + rational(X)).
case((is)/2-roundtoward, X = 3.0, _ is roundtoward(1 / X, to_positive)).
case(format/3-fraction, X is 22 rdiv 7, format(atom(_), "~20f", [X])).
case(fast_term_serialized/2, N, integers(N, L), (fast_term_serialized(L, S), fast_term_serialized(_, S)), linear).
case([format_predicate/2, current_format_predicate/2], true, (format_predicate(y, =(_, _)), once(current_format_predicate(0'y, _)))).
case(variant_sha1/2, N, integers(N, L), variant_sha1(L, _), linear).
