:- ensure_loaded('../common/builtin_edinburgh').
