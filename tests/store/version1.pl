% What the stores version1.db and version1.sql hold. They were written by fill/0.

:- stored([sample/2, ready/0, 'año':'a b'/1]).

value(integers, [0, -7, 72057594037927935, 72057594037927936, 1267650600228229401496703205376]).
value(floats, [0.1, -0.0, 5.0e-324, 1.0e100, 1.0Inf, -1.0Inf, 1.5NaN, Negative]) :-
    Negative is copysign(nan, -1).
value(atoms, [pump, '', [], 'a b%', 'a\0\b', 'ñ😀', '12']).
value(strings, ["pump", "", " "]).
value(compounds, [f(x, "y"), [1, 2], 'a b'(), {a}, 1 - 2]).
value(open, [f(X, _, X), [a|_], _]).

sample_fact(sample(Kind, Value)) :-
    value(Kind, Values),
    member(Value, Values).

fill :-
    forall(sample_fact(Fact), assertz(Fact)),
    assertz(ready),
    assertz('año':'a b'(second)),
    asserta('año':'a b'(first)).

agrees(Goal) :-
    findall(Goal, sample_fact(Goal), Expected),
    findall(Goal, Goal, Answers),
    Answers =@= Expected.

verify :-
    forall(sample_fact(sample(Kind, Value)),
           maplist(agrees, [sample(_, _), sample(Kind, _), sample(_, Value)])),
    findall(Value, sample(compounds, [Value|_]), [1]),
    ready,
    assertz('año':'a b'(third)),
    findall(Word, 'año':'a b'(Word), [first, second, third]),
    forall(retract(sample(_, _)), true),
    store_connection:sql('SELECT count(*) FROM cuatro_keys', [], [[3]]).
