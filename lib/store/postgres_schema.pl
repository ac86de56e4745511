% Which schema of a PostgreSQL database has the store: the first of the search path, and no other.

:- module(store_postgres_schema, [run/4, qualified/3, schema_with_store/2, refuse/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(store/connection), [known/1, remember/1]).

% The plug-in's routines are in the back end's module.
sql_run(Handle, Statement, Parameters, Rows) :-
    store_postgres:sql_run(Handle, Statement, Parameters, Rows).

% Runs one of the store's statements, with the schema before each table's name. Without it, a table
% that has gone would be looked for in the later schemas.
run(Handle, Statement, Parameters, Rows) :-
    (   known(statement(Statement, Known))
    ->  Qualified = Known
    ;   qualified(Handle, Statement, Text),
        (   atom(Statement)
        ->  atom_string(Qualified, Text),
            remember(statement(Statement, Qualified))
        ;   Qualified = Text
        )
    ),
    sql_run(Handle, Qualified, Parameters, Rows).

qualified(Handle, Statement, Qualified) :-
    (   sub_string(Statement, _, _, _, cuatro_)
    ->  own_schema(Handle, Schema, Counter),
        atomic_list_concat([' ', Schema, '.cuatro_'], Prefix),
        atomic_list_concat(Parts, '\'cuatro_numbers\'', Statement),
        maplist(with_prefix(Prefix), Parts, QualifiedParts),
        atomics_to_string(QualifiedParts, Counter, Qualified)
    ;   atom_string(Statement, Qualified)
    ).

with_prefix(Prefix, Text, Qualified) :-
    atomic_list_concat(Parts, ' cuatro_', Text),
    atomic_list_concat(Parts, Prefix, Qualified).

own_schema(Handle, Quoted, Counter) :-
    (   known(schema(Quoted, Counter))
    ->  true
    ;   first_schema(Handle, Schema)
    ->  sql_run(Handle,
                "SELECT quote_ident($1), quote_literal(quote_ident($1) || '.cuatro_numbers') \c
                 WHERE to_regnamespace(quote_ident($1)) IS NOT NULL",
                [Schema], Rows),
        (   Rows = [[Quoted, Counter]]
        ->  remember(schema(Quoted, Counter))
        ;   refuse(cannot_open, "~w, the first schema of the search path, does not exist", [Schema])
        )
    ;   refuse(cannot_open, "the search path has no schema", [])
    ).

% The server's current_schema() passes over one that is misspelled or forbidden. This passes over
% only the server's own, and "$user" if there is none for this user to use.
first_schema(Handle, Schema) :-
    sql_run(Handle,
            'SELECT (CASE name WHEN \'$user\' THEN current_user ELSE name::name END)::text \c
             FROM regexp_matches(current_setting(\'search_path\'), \c
                                 \'"((?:[^"]|"")*)"|([^",[:space:]][^,[:space:]]*)\', \'g\') \c
                  WITH ORDINALITY AS path (parts, place), \c
                  coalesce(replace(parts[1], \'""\', \'"\'), lower(parts[2] COLLATE "C")) AS name \c
             WHERE name NOT IN (\'\', \'pg_catalog\', \'pg_temp\') \c
               AND (name <> \'$user\' OR current_user = ANY (current_schemas(false))) \c
             ORDER BY place LIMIT 1',
            [], [[Schema]]).

% Fails if the first schema has no store.
schema_with_store(Handle, Schema) :-
    first_schema(Handle, Schema),
    sql_run(Handle,
            'SELECT nspname::text FROM pg_class JOIN pg_namespace AS n ON n.oid = relnamespace \c
             WHERE relname = \'cuatro_store\' \c
               AND (nspname = $1::name OR nspname = ANY (current_schemas(false)))',
            [Schema], Rows),
    (   memberchk([Schema], Rows)
    ->  true
    ;   Rows = [[Later]|_],
        refuse(not_a_store,
               "~w, the first schema of the search path, has none, but ~w has one; \c
                put that first to use it, or leave it out to make a new one",
               [Schema, Later])
    ).

refuse(Kind, Format, Arguments) :-
    format(atom(Message), Format, Arguments),
    throw(error(store_error(Kind, Message), _)).
