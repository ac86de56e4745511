:- use_module(library(csv)).
:- include('../helpers/streams').
:- include('../helpers/grammars').
