:- ensure_loaded(builtin_loading).
:- use_module(library(apply_macros)).
