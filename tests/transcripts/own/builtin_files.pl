:- ensure_loaded('../common/builtin_files').
