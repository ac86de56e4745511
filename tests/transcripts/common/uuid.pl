:- use_module(library(uuid)).
