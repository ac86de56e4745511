% For programs that import it: make/0 is built in.
:- module(make, []).
