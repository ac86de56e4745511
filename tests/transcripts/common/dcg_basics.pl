:- use_module(library(dcg/basics)).
:- include('../helpers/grammars').
