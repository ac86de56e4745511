% Recognising a store, making one, and numbering its predicates. A database is left as it is until
% something may be written to it.

:- module(store_schema,
          [ attach/2, has_store/1, ensure_store/0, create_store/1, find_predicate/2,
            ensure_predicate/2, forget_predicates/0
          ]).

:- use_module(library(store/connection),
              [ adopt/2, backend/2, connect_main/2, disconnect/1, forget/1, known/1,
                main_connection/1, remember/1, roll_back/1, server/3, sql/3, sql/4
              ]).

format_version(1).

% The store that was attached stays so if the new one is refused.
attach(Where, Patience) :-
    server(Where, Patience, Server),
    connect_main(Server, Connection),
    catch(( has_store(Connection) -> backend(Connection, allow_readers) ; true ),
          Ball,
          ( disconnect(Connection), throw(Ball) )),
    adopt(Server, Connection).

% Fails for a database without the store's tables, and raises for one that has something else there.
has_store(Connection) :-
    backend(Connection, version_table(Name)),
    backend(Connection, table_columns(Name, Table, Columns)),
    format_version(Own),
    (   memberchk(column(version, Expression, _, _), Columns),
        format(string(Select), "SELECT ~w FROM ~w", [Expression, Table]),
        backend(Connection, sql_run(Select, [], [[Version]])),
        integer(Version),
        Version >= 1
    ->  check_version(Version, Own)
    ;   throw(error(store_error(not_a_store, 'its table cuatro_store has no version'), _))
    ).

check_version(Version, Own) :-
    (   Version =< Own
    ->  true
    ;   format(atom(Message), "it has version ~d, and this Cuatro knows ~d", [Version, Own]),
        throw(error(store_error(newer_format, Message), _))
    ).

% Another user may make the store at any time, so its absence is never remembered.
store_exists :-
    (   known(store_exists)
    ->  true
    ;   main_connection(Connection),
        has_store(Connection),
        remember(store_exists)
    ).

% Not for use inside a transaction. A user who may not make the store can still read tables, and
% hears of the refusal on adding a fact.
ensure_store :-
    (   store_exists
    ->  true
    ;   main_connection(Connection),
        forget(refusal(_)),
        Refusal = error(store_error(read_only, _), _),
        catch(make_store(Connection), Refusal, remember(refusal(Refusal)))
    ).

make_store(Connection) :-
    backend(Connection, allow_readers),
    call_cleanup(create_store(Connection), roll_back(Connection)),
    remember(store_exists).

create_store(Connection) :-
    backend(Connection, begin(creation)),
    (   has_store(Connection)
    ->  true
    ;   Connection = Backend:_,
        forall(Backend:definition(Statement), sql(Connection, Statement, [], _)),
        format_version(Version),
        sql(Connection, "INSERT INTO cuatro_store VALUES ($1)", [Version], _)
    ),
    sql(Connection, 'COMMIT', [], _).

% Fails for a predicate that never had a fact.
find_predicate(Module:Name/Arity, Number) :-
    (   known(predicate(Name, Arity, Module, Known))
    ->  Number = Known
    ;   store_exists,
        identity(Module:Name/Arity, Identity),
        sql('SELECT id FROM cuatro_predicates WHERE module = $1 AND name = $2 AND arity = $3',
            Identity, [[Number]|_]),
        remember(predicate(Name, Arity, Module, Number))
    ).

% Transactions are serialisable, so two users cannot both add the same predicate.
ensure_predicate(Indicator, Number) :-
    (   find_predicate(Indicator, Found)
    ->  Number = Found
    ;   \+ known(store_exists),
        known(refusal(Refusal))
    ->  throw(Refusal)
    ;   main_connection(Connection),
        backend(Connection, next_number(Number)),
        identity(Indicator, Identity),
        sql('INSERT INTO cuatro_predicates VALUES ($1, $2, $3, $4)', [Number|Identity], _)
    ).

% The loader renames a module that has the name of a library, but only if the library came first.
identity(Module:Name/Arity, [ModuleText, NameText, Arity]) :-
    ( atom_concat('own ', Declared, Module) -> true ; Declared = Module ),
    atom_string(Declared, ModuleText),
    atom_string(Name, NameText).

% For after a rollback, which may have taken some of them away.
forget_predicates :-
    forget(predicate(_, _, _, _)).
