:- ensure_loaded('../common/builtin_streams').
