:- ensure_loaded('../common/builtin_modules').
