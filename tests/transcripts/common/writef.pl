:- use_module(library(writef)).
