:- ensure_loaded('../common/builtin_limits').
