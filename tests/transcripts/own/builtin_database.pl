:- ensure_loaded('../common/builtin_database').
