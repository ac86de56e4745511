:- ensure_loaded(builtin_loading).
:- use_module(library(modules)).
