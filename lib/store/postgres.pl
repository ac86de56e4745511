% The PostgreSQL back end. store_sqlite has the same predicates; src/plugins/postgres.c defines
% those whose names begin with sql_.

:- module(store_postgres, []).

:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(store/connection), [known/1, remember/1]).
:- use_module(library(store/postgres_schema), [qualified/3, refuse/3, run/4, schema_with_store/2]).

% How many seconds are spent on finding out whether a commit has happened.
inquiry_lasts(3).

open_database(Where, Patience, Handle) :-
    sql_open(Where, Patience, Handle).

version_table(Handle, Name) :-
    schema_with_store(Handle, Schema),
    atom_concat(Schema, '.cuatro_store', Name).

allow_readers(_).

definition("CREATE TABLE cuatro_store (version integer NOT NULL)").
definition("CREATE SEQUENCE cuatro_numbers").
definition("CREATE TABLE cuatro_predicates (id bigint PRIMARY KEY, module bytea NOT NULL, \c
            name bytea NOT NULL, arity integer NOT NULL)").
definition("CREATE TABLE cuatro_facts (predicate bigint, position bigint, fact bytea NOT NULL, \c
            PRIMARY KEY (predicate, position))").
definition("CREATE TABLE cuatro_keys (predicate bigint, argument integer, key bigint, \c
            position bigint, PRIMARY KEY (predicate, argument, key, position))").

% Transactions.

% An `exclusive` transaction locks out other writers before it takes its snapshot, so it meets no
% conflict with them. The number of the advisory lock is "cuatro" in ASCII. A standby has nothing
% but snapshots.
begin(Handle, Wanted) :-
    ( Wanted \== snapshot, is_standby(Handle) -> Purpose = snapshot ; Purpose = Wanted ),
    forall(beginning(Purpose, Statement), run(Handle, Statement, [], _)).

is_standby(Handle) :-
    \+ known(primary),
    (   sql_run(Handle, 'SELECT 1 WHERE pg_is_in_recovery()', [], [_])
    ->  true
    ;   remember(primary),
        fail
    ).

beginning(snapshot, 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY').
beginning(shared, 'BEGIN ISOLATION LEVEL SERIALIZABLE').
beginning(exclusive, 'BEGIN ISOLATION LEVEL SERIALIZABLE').
beginning(exclusive, "LOCK TABLE cuatro_facts IN EXCLUSIVE MODE").
beginning(creation, "BEGIN ISOLATION LEVEL READ COMMITTED").
beginning(creation, "SELECT pg_advisory_xact_lock(109355797344879)").

% If the connection is lost, a new one asks what became of the transaction. A server that has
% restarted may have given its number to another, so its answer does not count.
commit(Handle) :-
    identity(Handle, Number, Life),
    catch(sql_run(Handle, 'COMMIT', [], _), error(store_error(connection_lost, Reason), _),
          settle(Handle, Number, Life, Reason)).

% Number is NULL for a transaction that has written nothing. Life changes at each start or recovery.
identity(Handle, Number, Life) :-
    sql_run(Handle,
            'SELECT txid_current_if_assigned(), \c
                    concat(pg_postmaster_start_time(), pg_stat_get_bgwriter_stat_reset_time())',
            [], [[Number, Life]]).

settle(Handle, Number, Life, Reason) :-
    '$steady_time'(Now),
    inquiry_lasts(Seconds),
    Deadline is Now + Seconds,
    sql_drop_link(Handle),
    (   integer(Number)
    ->  fate(Handle, Number, Life, Deadline, Fate)
    ;   Fate = aborted
    ),
    (   Fate == committed
    ->  true
    ;   Fate == aborted
    ->  refuse(connection_lost, "the transaction was undone: ~w", [Reason])
    ;   refuse(connection_lost, "the transaction may have been committed or not: ~w", [Reason])
    ).

fate(Handle, Number, Life, Deadline, Fate) :-
    catch(present_fate(Handle, Number, Life, Present), error(store_error(_, _), _),
          ( sql_drop_link(Handle), Present = 'in progress' )),
    '$steady_time'(Now),
    (   Present == 'in progress',
        Now < Deadline
    ->  sleep(0.05),
        fate(Handle, Number, Life, Deadline, Fate)
    ;   Fate = Present
    ).

present_fate(Handle, Number, Life, Fate) :-
    (   identity(Handle, _, Life)
    ->  sql_run(Handle, "SELECT txid_status($1)", [Number], [[Fate]])
    ;   Fate = unknown
    ).

% Facts. Each update is one exchange with the server.

next_number(Handle, Number) :-
    run(Handle, 'SELECT nextval(\'cuatro_numbers\')', [], [[Number]]).

add_fact(Handle, Predicate, Sign, Text, Keys) :-
    key_arrays(Keys, Arguments, Values),
    run(Handle,
        'WITH added AS (INSERT INTO cuatro_facts \c
                        VALUES ($1, $2 * nextval(\'cuatro_numbers\'), $3) RETURNING position) \c
         INSERT INTO cuatro_keys SELECT $1, argument, key, position \c
         FROM added, unnest($4::integer[], $5::bigint[]) AS own (argument, key)',
        [Predicate, Sign, Text, Arguments, Values], _).

remove_fact(Handle, Predicate, Position, Keys) :-
    key_arrays(Keys, Arguments, Values),
    run(Handle,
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

each_stored_row(Handle, Select, Row) :-
    qualified(Handle, Select, Qualified),
    each_row(Handle, Qualified, [], Row).

% The program's own tables.

% Each column is column(Name, Expression, Quoted, Type). Fails if there is no such table. A domain
% has the type that it is over. As in SQL, a cast to `name` keeps the first 63 bytes.
table_columns(Handle, Name, Table, Columns) :-
    can_hold(Handle, Name),
    sql_run(Handle,
            'SELECT format(\'%I.%I\', nspname, relname), attname::text, quote_ident(attname), \c
                    (WITH RECURSIVE types AS ( \c
                         SELECT oid, typbasetype FROM pg_type WHERE oid = atttypid UNION ALL \c
                         SELECT base.oid, base.typbasetype \c
                         FROM types JOIN pg_type AS base ON base.oid = types.typbasetype) \c
                     SELECT oid::regtype::text FROM types WHERE typbasetype = 0) \c
             FROM (SELECT NULL::name, $1::name UNION ALL \c
                   SELECT left($1, dot - 1)::name, substr($1, dot + 1)::name \c
                   FROM generate_series(1, length($1)) AS dot WHERE substr($1, dot, 1) = \'.\') \c
                  AS sought (schema_name, table_name) \c
             JOIN pg_class AS t ON relname = table_name \c
             JOIN pg_namespace AS n ON n.oid = relnamespace JOIN pg_attribute ON attrelid = t.oid \c
             WHERE attnum > 0 AND NOT attisdropped \c
               AND coalesce(nspname = schema_name, pg_table_is_visible(t.oid))',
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

% A table that is no view, has no parts and no policy, and has only whole B-trees for indexes.
is_plain(Handle, Table) :-
    sql_run(Handle,
            'SELECT 1 FROM pg_class AS t \c
             WHERE oid = $1::regclass AND relkind = \'r\' \c
               AND NOT relhassubclass AND NOT relrowsecurity \c
               AND NOT EXISTS (SELECT FROM pg_index JOIN pg_class AS i ON i.oid = indexrelid \c
                                                    JOIN pg_am ON pg_am.oid = i.relam \c
                               WHERE indrelid = t.oid \c
                                 AND (amname <> \'btree\' OR indpred IS NOT NULL))',
            [Table], [_]).

catalogue_name(Handle, Name, Spelled) :-
    can_hold(Handle, Name),
    sql_run(Handle, 'SELECT $1::name::text', [Name], [[Spelled]]).

% Whether the database's encoding has all the characters of an atom. The server says no by an error,
% which must not end the transaction.
can_hold(Handle, Atom) :-
    sql_encoding(Handle, Encoding),
    (   memberchk(Encoding, ['UTF8', 'SQL_ASCII'])
    ->  true
    ;   atom_codes(Atom, Codes),
        ( Encoding == 'LATIN1' -> Limit = 0xFF ; Limit = 0x7F ),
        \+ ( member(Code, Codes), Code > Limit )
    ->  true
    ;   sql_in_transaction(Handle)
    ->  sql_run(Handle, 'SAVEPOINT conversion', [], _),
        ( converts(Handle, Atom) -> Converts = true ; Converts = false ),
        sql_run(Handle, 'ROLLBACK TO conversion', [], _),
        sql_run(Handle, 'RELEASE conversion', [], _),
        Converts == true
    ;   converts(Handle, Atom)
    ).

converts(Handle, Atom) :-
    catch(sql_query(Handle, 'SELECT length($1)', [Atom], _), error(store_error(sql, _), _), fail).

% Needs a transaction.
each_row(Handle, Select, Parameters, Row) :-
    flag('$store_cursors', Number, Number + 1),
    format(string(Declare), "DECLARE cuatro_~d NO SCROLL CURSOR FOR ~w", [Number, Select]),
    format(string(Fetch), "FETCH 256 FROM cuatro_~d", [Number]),
    format(string(Close), "CLOSE cuatro_~d", [Number]),
    setup_call_cleanup(sql_query(Handle, Declare, Parameters, _),
                       fetched_row(Handle, Fetch, Row),
                       catch(sql_tidy(Handle, Close), error(store_error(_, _), _), true)).

fetched_row(Handle, Fetch, Row) :-
    repeat,
    sql_query(Handle, Fetch, [], Rows),
    (   Rows == []
    ->  !,
        fail
    ;   member(Row, Rows)
    ).
