% For programs that import it: tabling is built in.
:- module(tabling, []).
