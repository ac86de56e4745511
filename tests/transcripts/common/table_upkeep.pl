:- use_module(library(tables)).
:- use_module(library(increval)).

:- dynamic item/1 as incremental.
:- table (small/1, any_small/0) as incremental.
small(X) :- item(X), X < 10.
any_small :- writeln(evaluating), small(_).

:- table plain/1.
plain(1) :- writeln(evaluating).

:- table common/1 as shared.
common(1) :- writeln(evaluating).
