:- ensure_loaded(builtin_loading).

sicstus(Text) :-
    gensym(ported, Module),
    format(string(Whole), ":- module(~w, []). :- expects_dialect(sicstus). ~w", [Module, Text]),
    load(Whole).
