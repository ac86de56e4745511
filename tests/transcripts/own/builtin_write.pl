:- ensure_loaded('../common/builtin_write').
