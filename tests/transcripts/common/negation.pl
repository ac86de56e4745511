:- use_module(library(tables)).
:- use_module(library(increval)).

:- table p/0, q/0, wins/1, some/1.
p :- tnot(q).
q :- tnot(p).
wins(X) :- move(X, Y), tnot(wins(Y)).
move(a, b). move(b, a). move(b, c). move(d, d). move(e, d).
some(1).
some(2) :- undefined.

:- table numeral/1 as max_answers(3).
numeral(N) :- between(1, inf, N).

:- dynamic item/1 as incremental.
:- table (small/1, any_small/0) as incremental.
small(X) :- item(X), X < 10.
any_small :- writeln(evaluating), small(_).

:- table general/2 as subsumptive.
general(X, Y) :- writeln(evaluating), member(X-Y, [a-1, b-2, a-3]).
