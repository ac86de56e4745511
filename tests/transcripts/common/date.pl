:- use_module(library(date)).
