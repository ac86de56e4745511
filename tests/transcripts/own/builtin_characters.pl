:- ensure_loaded('../common/builtin_characters').
