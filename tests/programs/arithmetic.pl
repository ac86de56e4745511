% Integers at the edges of a cell and of a word, compiled against evaluated, and floats as text.

edge(X) :-
    member(Bits, [0, 1, 30, 31, 32, 53, 59, 60, 61, 62, 63, 64, 100]),
    member(Sign, [1, -1]),
    between(-1, 1, Offset),
    X is Sign * 2 ^ Bits + Offset.

compiled(+, A, B, R) :- R is A + B.
compiled(-, A, B, R) :- R is A - B.
compiled(*, A, B, R) :- R is A * B.
compiled(/, A, B, R) :- R is A / B.
compiled(//, A, B, R) :- R is A // B.
compiled(mod, A, B, R) :- R is A mod B.
compiled(/\, A, B, R) :- R is A /\ B.
compiled(\/, A, B, R) :- R is A \/ B.
compiled(<<, A, B, R) :- R is A << B.
compiled(>>, A, B, R) :- R is A >> B.

result(Goal, Value, Result) :- catch(( Goal, Result = Value ), error(Formal, _), Result = Formal).

check(compiled_equals_evaluated) :-
    findall(X, ( edge(X) ; member(X, [0.0, -1.5, 1.0e308, a]) ), Xs),
    forall(( member(A, Xs), member(B, [3, 59, 62, 63, 64|Xs]), clause(compiled(Name, _, _, _), _),
             \+ ( memberchk(Name, [<<, >>]), integer(B), abs(B) > 200 ),
             \+ ( A == a, float(B) ; B == a, float(A) )
           ),
           (   Expression =.. [Name, A, B],
               result(compiled(Name, A, B, R), R, Compiled),
               result(S is Expression, S, Evaluated),
               ( Compiled == Evaluated -> true ; throw(differs(Expression, Compiled, Evaluated)) )
           )).

check(division_laws) :-
    forall(( edge(A), edge(B), B =\= 0 ),
           ( A =:= A // B * B + A rem B, A =:= A div B * B + A mod B, A mod B * B >= 0, abs(A mod B) < abs(B) )).
check(equal_integers_are_identical) :- forall(( edge(A), edge(B) ), ( C is A + B - B, C == A )).
check(known_values) :-
    1152921504606846976 is 1152921504606846975 + 1,
    -9223372036854775809 is -9223372036854775808 - 1,
    1267650600228229401496703205376 is 2 ** 100,
    265252859812191058636308480000000 is 30 * 8841761993739701954543616000000.
check(big_integers_round_to_the_nearest_float) :-
    9007199254740996.0 is float(9007199254740995),
    1.8446744073709552e19 is float(2 ** 64 + 2048),
    1.8446744073709556e19 is float(2 ** 64 + 2049),
    0.5 is 10 ** 400 / (2 * 10 ** 400).

hypotenuse(A, B, C) :- C is sqrt(A * A + B * B) * 1.0 + 0.0.
larger(A, B, C) :- C is max(A * 1.0, 2.5 + B).

check(only_the_result_is_boxed) :-
    setup_call_cleanup(set_prolog_flag(gc, false),
                       ( growth(hypotenuse(3, 4, Five), Float), growth(compiled(+, 1, 1, _), Integer) ),
                       set_prolog_flag(gc, true)),
    Five == 5.0,
    Float - Integer =:= 16.
check(result_outlives_its_register) :- larger(7, 1, X), larger(1, 1, Y), X == 7.0, Y == 3.5.

growth(Goal, Bytes) :-
    \+ \+ Goal,
    statistics(globalused, Before), call(Goal), statistics(globalused, After),
    Bytes is After - Before.

written(Float, Text) :- format(atom(Got), "~w", [Float]), Got == Text.

check(shortest_forms) :-
    written(0.1, '0.1'), written(100.0, '100.0'), written(1.0e22, '1.0e+22'), written(1.0e23, '1.0e+23'),
    written(5.0e-324, '5.0e-324'), written(-0.0, '-0.0'), written(0.30000000000000004, '0.30000000000000004'),
    X is 2.0 ** -44, written(X, '5.684341886080802e-14').
check(floats_read_back) :-
    set_random(seed(1)),
    forall(( between(-1074, 1023, Exponent), ( Factor = 1 ; Factor is 1 + random_float ) ),
           ( X is Factor * 2.0 ** Exponent, number_codes(X, Codes), number_codes(Y, Codes), X == Y )).

% Scaled up, the same operands are too large for any short cut.
check(words_agree_with_larger_integers) :-
    Scale is 2 ^ 200,
    forall(( edge(A), edge(B), member(Name, [+, -, /\, \/, xor]) ),
           (   Plain =.. [Name, A, B],
               Scaled =.. [Name, A * Scale, B * Scale],
               Expected is Scaled // Scale,
               Expected is Plain
           )),
    forall(( edge(A), member(Bits, [0, 1, 3, 62, 63, 64]) ),
           ( Left is A * 2 ^ Bits, Left is A << Bits, Right is A div 2 ^ Bits, Right is A >> Bits )).

check(big_integers_round_to_the_nearest_float) :-
    forall(( member(Bits, [61, 63, 64, 65, 127, 128, 200]), member(Sign, [1, -1]) ),
           (   Halfway is Sign * (2 ^ Bits + 2 ^ (Bits - 53)),
               Even is Sign * 2.0 ** Bits,
               Even is float(Halfway),
               Above is Even * (1 + epsilon),
               Above is float(Halfway + Sign)
           )).
