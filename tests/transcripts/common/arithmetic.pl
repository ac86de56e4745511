:- use_module(library(arithmetic)).

:- arithmetic_function(twice/1).
:- arithmetic_function(answer/0).
:- arithmetic_function(mean/2).

twice(X, Y) :- Y is 2 * X.

answer(42).

mean(X, Y, Mean) :- Mean is (X + Y) / 2.

odd(X, Y) :- Y is twice(X) + 1.

nested(X, Y) :- Y is twice(mean(twice(X), answer)).

large(X) :- twice(X + 1) > answer.

size(X, Size) :- ( \+ twice(X) =< 10 -> Size = big ; Size = small ).
