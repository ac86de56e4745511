% For programs that import it: use_foreign_library/1 is built in.
:- module(shlib, []).
