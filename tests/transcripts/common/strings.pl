:- use_module(library(strings)).

any_line(_).
