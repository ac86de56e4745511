% The connections to the attached database. The main one runs the transactions; a reader holds a
% snapshot for one open call outside them.
%
% A connection is Backend:Handle. The back end is a module, store_sqlite or store_postgres, with the
% routines of its plug-in (see src/plugins/driver.h) and the SQL that differs between the two.

:- module(store_connection,
          [ server/3, connect/2, disconnect/1, adopt/2, detach/0, main_connection/1, backend/2,
            sql/3, sql/4, known/1, remember/1, forget/1, transaction_depth/1, set_depth/1,
            in_transaction/0, guarded/1, spoiled/1, clear_spoiled/0, roll_back/1, take_reader/1,
            release_reader/1
          ]).

:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [member/2]).

:- meta_predicate guarded(0).

:- dynamic
    loaded/1,           % Name of a plug-in
    attached/2,         % Server, its main Connection
    reader/2,           % Connection, `idle` or `busy`
    known/1,            % what has been found out about the attached database
    spoiled/1.          % Error after which the open transaction cannot go on

most_readers(8).

% A file's name is made absolute, so that readers find it after a change of folder, and so that
% SQLite takes no name, such as :memory:, for anything else.
server(Where, Patience, server(Backend, Target, Patience)) :-
    (   member(Scheme, ["postgresql://", "postgres://"]),
        string_concat(Scheme, _, Where)
    ->  Name-Target = postgres-Where
    ;   once(sub_string(Where, Length, _, _, "://"))
    ->  sub_atom(Where, 0, Length, _, Scheme),
        domain_error(postgresql_scheme, Scheme)
    ;   Where == ""
    ->  domain_error(source_sink, '')
    ;   Name = sqlite,
        absolute_file_name(Where, Target)
    ),
    load_backend(Name, Backend).

load_backend(Name, Backend) :-
    use_module(library(store/Name), []),
    '$find_source'(library(store/Name), File),
    once('$module_file'(Backend, File)),
    (   loaded(Name)
    ->  true
    ;   '$load_plugin'(installed(Name), Backend)
    ->  assertz(loaded(Name))
    ;   throw(error(existence_error(store_plugin, Name), _))
    ).

connect(server(Backend, Target, Patience), Backend:Handle) :-
    plainly(Backend:open_database(Target, Patience, Handle)).

disconnect(Backend:Handle) :-
    Backend:sql_close(Handle).

% Makes a connection the main one.
adopt(Server, Connection) :-
    detach,
    assertz(attached(Server, Connection)).

detach :-
    forall(retract(reader(Reader, _)), disconnect(Reader)),
    forall(retract(attached(_, Main)), disconnect(Main)),
    forget(_).

% An exception can cut a transaction's clean-up short, and a host's inference limit skips it. That
% is made up for here.
main_connection(Connection) :-
    (   attached(_, Main)
    ->  ( is_abandoned(Main) -> forget(_), roll_back(Main) ; true ),
        Connection = Main
    ;   throw(error(store_error(detached, 'call store_attach/1 first'), _))
    ).

is_abandoned(Backend:Handle) :-
    \+ in_transaction,
    Backend:sql_in_transaction(Handle).

remember(Knowledge) :-
    assertz(known(Knowledge)).

forget(Knowledge) :-
    retractall(known(Knowledge)).

% Running statements.

% Calls a predicate of the back end, with the handle as a further first argument.
backend(Backend:Handle, Goal) :-
    Goal =.. [Name|Arguments],
    Whole =.. [Name, Handle|Arguments],
    (   in_transaction
    ->  guarded(plainly(Backend:Whole))
    ;   plainly(Backend:Whole)
    ).

sql(Statement, Parameters, Rows) :-
    main_connection(Connection),
    sql(Connection, Statement, Parameters, Rows).

sql(Connection, Statement, Parameters, Rows) :-
    backend(Connection, sql_run(Statement, Parameters, Rows)).

% Which of the plug-in's routines met an error is of no interest to the program.
plainly(Goal) :-
    catch(Goal, error(store_error(Kind, Message), _), throw(error(store_error(Kind, Message), _))).

% Transactions.

% The depth is a backtrackable variable, so that it is right after any exception.
transaction_depth(Depth) :-
    (   nb_current('$store_depth', Current)
    ->  Depth = Current
    ;   Depth = 0
    ).

set_depth(Depth) :-
    b_setval('$store_depth', Depth).

in_transaction :-
    transaction_depth(Depth),
    Depth > 0.

% After an exception here, the database may have rolled back or an update may be half done. So even
% if the program catches it, the transaction must do no more.
guarded(Goal) :-
    (   spoiled(Error)
    ->  throw(Error)
    ;   catch(Goal, Ball, ( spoil(Ball), throw(Ball) ))
    ).

spoil(Ball) :-
    (   spoiled(_)
    ->  true
    ;   subsumes_term(error(store_error(_, _), _), Ball)
    ->  assertz(spoiled(Ball))
    ;   assertz(spoiled(error(store_error(interrupted, 'the transaction cannot go on'), _)))
    ).

clear_spoiled :-
    retractall(spoiled(_)).

% Ends a connection's transaction, if it has one. To lose the connection ends it just as well.
roll_back(Backend:Handle) :-
    (   Backend:sql_in_transaction(Handle)
    ->  catch(Backend:sql_run(Handle, 'ROLLBACK', [], _),
              error(store_error(connection_lost, _), _), true)
    ;   true
    ).

% Readers.

% Fails if all the readers are busy.
take_reader(Reader) :-
    (   retract(reader(Idle, idle))
    ->  Reader = Idle
    ;   aggregate_all(count, reader(_, _), Count),
        most_readers(Most),
        Count < Most,
        attached(Server, _),
        connect(Server, Reader)
    ),
    backend(Reader, begin(snapshot)),
    assertz(reader(Reader, busy)).

release_reader(Reader) :-
    (   retract(reader(Reader, busy)),
        catch(sql(Reader, 'ROLLBACK', [], _), error(store_error(_, _), _), fail)
    ->  assertz(reader(Reader, idle))
    ;   disconnect(Reader)
    ).
