:- ensure_loaded('../common/builtin_reflection').
