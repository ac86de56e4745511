:- ensure_loaded(builtin_loading).

goal_expansion(former(X), latter(X)).
