% For programs that import it: an uncaught error always shows the calls that led to it.
:- module(prolog_stack, []).
