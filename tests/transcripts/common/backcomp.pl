:- use_module(library(backcomp)).
:- include('../helpers/streams').
