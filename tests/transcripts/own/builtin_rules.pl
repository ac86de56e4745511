:- ensure_loaded('../common/builtin_rules').
