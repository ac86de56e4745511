:- ensure_loaded('../common/builtin_read').
