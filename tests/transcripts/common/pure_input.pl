:- use_module(library(dcg/basics)).
:- use_module(library(pure_input)).
:- include('../helpers/streams').
