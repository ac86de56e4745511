% The PostgreSQL back end. store_sqlite has the same predicates; src/plugins/postgres.c defines
% those whose names begin with sql_.

:- module(store_postgres, []).

:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).

% Each of the store's statements has one right plan, an ordered scan of a primary key. The settings
% keep the planner to it while statistics are missing or stale. A lock_timeout of 0 would be none.
open_database(URI, Patience, Handle) :-
    sql_open(URI, Patience, Handle),
    Milliseconds is max(1, round(min(Patience, 2000000) * 1000)),
    sql_run(Handle,
            "SELECT set_config('lock_timeout', $1::text, false), \c
                    set_config('enable_seqscan', 'off', false), \c
                    set_config('enable_bitmapscan', 'off', false), \c
                    set_config('jit', 'off', false), \c
                    set_config('plan_cache_mode', 'force_generic_plan', false)",
            [Milliseconds], _).

allow_readers(_).

definition("CREATE TABLE cuatro_store (version integer NOT NULL)").
definition("CREATE SEQUENCE cuatro_numbers").
definition("CREATE TABLE cuatro_predicates (id bigint PRIMARY KEY, module bytea NOT NULL, \c
            name bytea NOT NULL, arity integer NOT NULL)").
definition("CREATE TABLE cuatro_facts (predicate bigint, position bigint, fact bytea NOT NULL, \c
            PRIMARY KEY (predicate, position))").
definition("CREATE TABLE cuatro_keys (predicate bigint, argument integer, key bigint, \c
            position bigint, PRIMARY KEY (predicate, argument, key, position))").

% An `exclusive` transaction locks out other writers before it takes its snapshot, so it meets no
% conflict with them. The number of the advisory lock is "cuatro" in ASCII.
begin(Handle, Purpose) :-
    forall(beginning(Purpose, Statement), sql_run(Handle, Statement, [], _)).

beginning(snapshot, 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY').
beginning(shared, 'BEGIN ISOLATION LEVEL SERIALIZABLE').
beginning(exclusive, 'BEGIN ISOLATION LEVEL SERIALIZABLE').
beginning(exclusive, "LOCK TABLE cuatro_facts IN EXCLUSIVE MODE").
beginning(creation, "BEGIN ISOLATION LEVEL READ COMMITTED").
beginning(creation, "SELECT pg_advisory_xact_lock(109355797344879)").

% Facts. Each update is one exchange with the server.

next_number(Handle, Number) :-
    sql_run(Handle, 'SELECT nextval(\'cuatro_numbers\')', [], [[Number]]).

add_fact(Handle, Predicate, Sign, Text, Keys) :-
    key_arrays(Keys, Arguments, Values),
    sql_run(Handle,
            'WITH added AS (INSERT INTO cuatro_facts \c
                            VALUES ($1, $2 * nextval(\'cuatro_numbers\'), $3) RETURNING position) \c
             INSERT INTO cuatro_keys SELECT $1, argument, key, position \c
             FROM added, unnest($4::integer[], $5::bigint[]) AS own (argument, key)',
            [Predicate, Sign, Text, Arguments, Values], _).

remove_fact(Handle, Predicate, Position, Keys) :-
    key_arrays(Keys, Arguments, Values),
    sql_run(Handle,
            'WITH unindexed AS (DELETE FROM cuatro_keys WHERE ctid = ANY (ARRAY( \c
                 SELECT (SELECT ctid FROM cuatro_keys WHERE predicate = $1 AND position = $2 \c
                         AND argument = own.argument AND key = own.key) \c
                 FROM unnest($3::integer[], $4::bigint[]) AS own (argument, key)))) \c
             DELETE FROM cuatro_facts WHERE predicate = $1 AND position = $2 RETURNING position',
            [Predicate, Position, Arguments, Values], [_]).

key_arrays(Keys, Arguments, Values) :-
    pairs_keys_values(Keys, ArgumentList, ValueList),
    array(ArgumentList, Arguments),
    array(ValueList, Values).

array(Integers, Array) :-
    atomics_to_string(Integers, ",", Elements),
    atomic_list_concat(['{', Elements, '}'], Array).

% PostgreSQL would read each part of a union to its end.
union_part(Select, Part) :-
    format(atom(Part), "(~w ORDER BY position LIMIT $3)", [Select]).

% The program's own tables.

% Each column is column(Name, Expression, Quoted, Type). Fails if there is no such table.
table_columns(Handle, Name, Table, Columns) :-
    sql_run(Handle,
            'SELECT format(\'%I.%I\', nspname, relname), attname::text, quote_ident(attname), \c
                    atttypid::regtype::text \c
             FROM pg_class AS t JOIN pg_namespace AS n ON n.oid = relnamespace \c
                                JOIN pg_attribute ON attrelid = t.oid \c
             WHERE attnum > 0 AND NOT attisdropped \c
               AND (relname = $1 AND pg_table_is_visible(t.oid) \c
                    OR nspname || \'.\' || relname = $1)',
            [Name], Rows),
    Rows = [[Table|_]|_],
    findall(column(Column, Expression, Quoted, Type),
            (   member([Table, Column, Quoted, Declared], Rows),
                column_type(Declared, Type, Cast),
                atom_concat(Quoted, Cast, Expression)
            ),
            Columns).

column_type(smallint, integer, '::bigint') :- !.
column_type(integer, integer, '::bigint') :- !.
column_type(bigint, integer, '::bigint') :- !.
column_type('double precision', float, '::float8') :- !.
column_type(real, rounded, '::text::float8') :- !.
column_type(numeric, decimal, '::text') :- !.
column_type(_, text, '::text').

% Needs a transaction.
each_row(Handle, Select, Parameters, Row) :-
    flag('$store_cursors', Number, Number + 1),
    format(string(Declare), "DECLARE cuatro_~d NO SCROLL CURSOR FOR ~w", [Number, Select]),
    format(string(Fetch), "FETCH 256 FROM cuatro_~d", [Number]),
    format(string(Close), "CLOSE cuatro_~d", [Number]),
    setup_call_cleanup(sql_run(Handle, Declare, Parameters, _),
                       fetched_row(Handle, Fetch, Row),
                       catch(sql_run(Handle, Close, [], _), error(store_error(_, _), _), true)).

fetched_row(Handle, Fetch, Row) :-
    repeat,
    sql_run(Handle, Fetch, [], Rows),
    (   Rows == []
    ->  !,
        fail
    ;   member(Row, Rows)
    ).
