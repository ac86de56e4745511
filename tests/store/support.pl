% Empty stores for checks: on the server of tests/runner/with-postgres if one is running, and
% otherwise in files. Neither waits for the disk.

:- module(support, [fresh_store/0, fresh_store/1, sql/1, on_server/0, elsewhere/2]).

:- use_module(library(store)).

on_server :-
    getenv('STORE_SERVER', _).

fresh_store :-
    fresh_store(_).

fresh_store(Where) :-
    current_prolog_flag(pid, Process),
    flag(stores, Count, Count + 1),
    format(atom(Unique), "store_~d_~d", [Process, Count]),
    (   getenv('STORE_SERVER', Folder)
    ->  format(atom(Where), "postgresql:///postgres?user=cuatro&host=~w&options=-csearch_path%3D~w",
               [Folder, Unique]),
        store_attach(Where),
        format(string(Create), "CREATE SCHEMA ~w", [Unique]),
        sql(Create)
    ;   atom_concat(Unique, '.db', Where),
        store_attach(Where),
        sql("PRAGMA synchronous = OFF")
    ).

sql(Statement) :-
    store_connection:sql(Statement, [], _).

% Another process attaches the store and runs a goal, in which item/1 is stored.
elsewhere(Where, Goal) :-
    format(atom(Command), "cuatro -q -g \"stored(item/1), store_attach('~w')\" -g '~q' -t halt",
           [Where, Goal]),
    shell(Command).
