:- ensure_loaded('../common/builtin_flags').
