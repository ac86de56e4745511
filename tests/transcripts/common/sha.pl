:- use_module(library(sha)).
