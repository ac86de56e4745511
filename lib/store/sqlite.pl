% The SQLite back end. store_postgres has the same predicates; src/plugins/sqlite.c defines those
% whose names begin with sql_.

:- module(store_sqlite, []).

:- use_module(library(lists), [member/2]).

:- dynamic
    open_cursor/2,      % Cursor, the Handle of its connection
    kept_row/2.         % Cursor, a Row that was read ahead

% SQLite would take a file of one byte for an empty database, and write over it.
open_database(Path, Patience, Handle) :-
    (   exists_file(Path),
        size_file(Path, 1)
    ->  throw(error(store_error(not_a_store, 'file is not a database'), _))
    ;   sql_open(Path, Patience, Handle)
    ).

run(Handle, Statement, Parameters, Rows) :-
    sql_run(Handle, Statement, Parameters, Rows).

version_table(_, cuatro_store).

% With a write-ahead log, an open snapshot does not hold up a writer. The file keeps this setting.
% It cannot change while a table is being read, so the open calls read ahead to their ends.
allow_readers(Handle) :-
    (   sql_run(Handle, "PRAGMA journal_mode", [], [[wal]])
    ->  true
    ;   forall(open_cursor(Cursor, Reader), read_ahead(Reader, Cursor)),
        catch(sql_run(Handle, "PRAGMA journal_mode = WAL", [], _),
              error(store_error(read_only, _), _), true)
    ).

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

commit(Handle) :-
    sql_run(Handle, 'COMMIT', [], _).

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

% Each column is column(Name, Expression, Quoted, Type). Fails if there is no such table. Without
% its table's name, that of a column that has been dropped would be taken for a string.
table_columns(Handle, Name, Table, Columns) :-
    sql_run(Handle,
            'SELECT printf(\'"%w"\', t.name), c.name, printf(\'"%w"."%w"\', t.name, c.name) \c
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

% Only sql_query/4 gives way to a time limit, and SQLite has no settings to change.
is_plain(_, _) :-
    fail.

catalogue_name(_, Name, Name).

can_hold(_, _).

each_row(Handle, Select, Parameters, Row) :-
    setup_call_cleanup(open_rows(Handle, Select, Parameters, Cursor),
                       cursor_row(Handle, Cursor, Row),
                       close_rows(Cursor)).

open_rows(Handle, Select, Parameters, Cursor) :-
    sql_cursor(Handle, Select, Parameters, Cursor),
    assertz(open_cursor(Cursor, Handle)).

close_rows(Cursor) :-
    sql_finish(Cursor),
    retractall(open_cursor(Cursor, _)),
    retractall(kept_row(Cursor, _)).

cursor_row(Handle, Cursor, Row) :-
    repeat,
    (   sql_fetch(Handle, Cursor, Next)
    ->  Row = Next
    ;   !,
        kept_row(Cursor, Row)
    ).

% If this is cut short, the call must not go on with a gap in its rows.
read_ahead(Reader, Cursor) :-
    catch(keep_rows(Reader, Cursor), Ball,
          (   retractall(open_cursor(Cursor, _)),
              sql_finish(Cursor),
              sql_drop_link(Reader),
              ( Ball = error(store_error(_, _), _) -> true ; throw(Ball) )
          )).

keep_rows(Reader, Cursor) :-
    repeat,
    (   sql_fetch(Reader, Cursor, Row)
    ->  assertz(kept_row(Cursor, Row)),
        fail
    ;   !,
        sql_roll_back(Reader)
    ).
