:- use_module(library(quintus)).
:- include('../helpers/streams').
