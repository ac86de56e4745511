:- use_module(library(readutil)).
:- include('../helpers/streams').
