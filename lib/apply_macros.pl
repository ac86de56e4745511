% Programs load this library to ask for faster calls of maplist/2 and its kin. Loading it is
% accepted and changes nothing.

:- module(apply_macros, []).
