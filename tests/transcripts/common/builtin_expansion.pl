:- ensure_loaded(builtin_loading).

goal_expansion(former(X), latter(X)).
goal_expansion(former2(S0, S), latter2(S0, S)).
goal_expansion(swapped(Key, X, Y), Y = Key-X).
