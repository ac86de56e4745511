% The SQLite back end. store_postgres has the same predicates; src/plugins/sqlite.c defines those
% whose names begin with sql_.

:- module(store_sqlite, []).

:- use_module(library(lists), [member/2]).

% SQLite would take a file of one byte for an empty database, and write over it.
open_database(Path, Patience, Handle) :-
    (   exists_file(Path),
        size_file(Path, 1)
    ->  throw(error(store_error(not_a_store, 'file is not a database'), _))
    ;   sql_open(Path, Patience, Handle),
        catch(sql_run(Handle, "PRAGMA synchronous = FULL", [], _),
              Ball,
              ( sql_close(Handle), throw(Ball) ))
    ).

% With a write-ahead log, an open snapshot does not hold up a writer. The file keeps this setting.
allow_readers(Handle) :-
    catch(sql_run(Handle, "PRAGMA journal_mode = WAL", [], _),
          error(store_error(read_only, _), _), true).

definition("CREATE TABLE cuatro_store (version INTEGER NOT NULL)").
definition("CREATE TABLE cuatro_numbers (last_value INTEGER NOT NULL)").
definition("INSERT INTO cuatro_numbers VALUES (0)").
definition("CREATE TABLE cuatro_predicates (id INTEGER PRIMARY KEY, module BLOB NOT NULL, \c
            name BLOB NOT NULL, arity INTEGER NOT NULL)").
definition("CREATE TABLE cuatro_facts (predicate INTEGER NOT NULL, \c
            position INTEGER PRIMARY KEY, fact BLOB NOT NULL)").
definition("CREATE INDEX cuatro_order ON cuatro_facts (predicate, position)").
definition("CREATE TABLE cuatro_keys (predicate INTEGER NOT NULL, argument INTEGER NOT NULL, \c
            key INTEGER NOT NULL, position INTEGER NOT NULL, \c
            PRIMARY KEY (predicate, argument, key, position)) WITHOUT ROWID").

% Writers take turns from the start, so they never conflict.
begin(Handle, Purpose) :-
    (   Purpose == snapshot
    ->  sql_run(Handle, 'BEGIN', [], _)
    ;   sql_run(Handle, 'BEGIN IMMEDIATE', [], _)
    ).

% Facts.

next_number(Handle, Number) :-
    sql_run(Handle, 'UPDATE cuatro_numbers SET last_value = last_value + 1', [], _),
    sql_run(Handle, 'SELECT last_value FROM cuatro_numbers', [], [[Number]]).

add_fact(Handle, Predicate, Sign, Text, Keys) :-
    next_number(Handle, Number),
    Position is Sign * Number,
    sql_run(Handle, 'INSERT INTO cuatro_facts VALUES ($1, $2, $3)', [Predicate, Position, Text], _),
    for_each_key(Handle, 'INSERT INTO cuatro_keys VALUES ($1, $2, $3, $4)',
                 Predicate, Position, Keys).

remove_fact(Handle, Predicate, Position, Keys) :-
    sql_run(Handle, 'DELETE FROM cuatro_facts WHERE position = $1', [Position], _),
    sql_run(Handle, 'SELECT changes()', [], [[1]]),
    for_each_key(Handle,
                 'DELETE FROM cuatro_keys \c
                  WHERE predicate = $1 AND argument = $2 AND key = $3 AND position = $4',
                 Predicate, Position, Keys).

for_each_key(Handle, Statement, Predicate, Position, Keys) :-
    forall(member(Argument-Key, Keys),
           sql_run(Handle, Statement, [Predicate, Argument, Key, Position], _)).

% SQLite merges the parts of a union lazily, in the order that the whole asks for.
union_part(Select, Select).

% The program's own tables.

% Each column is column(Name, Expression, Quoted, Type). Fails if there is no such table.
table_columns(Handle, Name, Table, Columns) :-
    sql_run(Handle,
            'SELECT printf(\'"%w"\', t.name), c.name, printf(\'"%w"\', c.name) \c
             FROM sqlite_master AS t, pragma_table_xinfo(t.name) AS c WHERE t.name = $1',
            [Name], Rows),
    Rows = [[Table|_]|_],
    findall(column(Column, Expression, Quoted, any),
            ( member([_, Column, Quoted], Rows), column_expression(Quoted, Expression) ),
            Columns).

column_expression(Quoted, Expression) :-
    format(atom(Expression),
           "CASE typeof(~w) WHEN 'blob' THEN '\\x' || lower(hex(~w)) ELSE ~w END",
           [Quoted, Quoted, Quoted]).

each_row(Handle, Select, Parameters, Row) :-
    sql_row(Handle, Select, Parameters, Row).
