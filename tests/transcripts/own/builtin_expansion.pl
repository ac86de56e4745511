:- ensure_loaded('../common/builtin_expansion').
