:- ensure_loaded('../common/builtin_grammar').
