:- ensure_loaded('../common/builtin_loading').
