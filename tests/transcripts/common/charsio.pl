:- use_module(library(charsio)).
