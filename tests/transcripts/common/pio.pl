:- use_module(library(pio)).
:- include('../helpers/streams').
