:- use_module(library(edinburgh)).
:- include('../helpers/streams').
