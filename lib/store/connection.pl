% The connections to the attached database. The main one runs the transactions; a reader holds a
% snapshot for one open call outside them.
%
% A connection is Backend:Handle. The back end is a module, store_sqlite or store_postgres, with the
% routines of its plug-in (see src/plugins/driver.h) and the SQL that differs between the two.

:- module(store_connection,
          [ server/3, connect/2, connect_main/2, disconnect/1, adopt/2, detach/0, main_connection/1,
            backend/2, sql/3, sql/4, known/1, remember/1, forget/1, transaction_depth/1,
            set_depth/1, in_transaction/0, guarded/1, spoiled/1, clear_spoiled/0, roll_back/1,
            take_reader/1, release_reader/1
          ]).

:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(store/places), [place/3]).

:- meta_predicate guarded(0).

:- dynamic
    loaded/1,           % Name of a plug-in
    attached/2,         % Server, its main Connection
    reader/2,           % Connection, `idle` or `busy`
    known/1,            % what has been found out about the attached database
    spoiled/1.          % Error after which the open transaction cannot go on

most_readers(8).

% How many seconds pass before a server that has refused a reader is asked again.
refusal_lasts(5).

server(Where, Patience, server(Backend, Target, Patience)) :-
    place(Where, Name, Target),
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

% This engine's own connections may be all that the server allows. It needs a moment to notice that
% they have gone.
connect_main(Server, Connection) :-
    Server = server(Backend, Target, _),
    Refusal = error(store_error(cannot_open, _), _),
    (   attached(server(Backend, Target, _), Main)
    ->  catch(connect(Server, Connection), Refusal,
              (   forall(( Own = Main ; reader(Own, idle) ), backend(Own, sql_drop_link)),
                  sleep(0.2),
                  connect(Server, Connection)
              ))
    ;   connect(Server, Connection)
    ).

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
    backend(Connection, run(Statement, Parameters, Rows)).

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
    catch(Backend:sql_roll_back(Handle), error(store_error(connection_lost, _), _), true).

% Readers.

% Fails if all the readers are busy, and there can be no more.
take_reader(Reader) :-
    (   retract(reader(Idle, idle))
    ->  ( begin_reading(Idle) -> Reader = Idle ; take_reader(Reader) )
    ;   aggregate_all(count, reader(_, _), Count),
        most_readers(Most),
        Count < Most,
        new_reader(Reader),
        begin_reading(Reader)
    ).

new_reader(Reader) :-
    '$steady_time'(Now),
    \+ ( known(no_readers_until(Time)), Now < Time ),
    attached(Server, _),
    catch(connect(Server, Reader), error(store_error(cannot_open, _), _), note_refusal).

note_refusal :-
    '$steady_time'(Now),
    refusal_lasts(Seconds),
    Time is Now + Seconds,
    forget(no_readers_until(_)),
    remember(no_readers_until(Time)),
    fail.

% Fails for a reader that the server has closed while it was idle.
begin_reading(Reader) :-
    catch(backend(Reader, begin(snapshot)), Ball,
          (   disconnect(Reader),
              Ball \= error(store_error(_, _), _),
              throw(Ball)
          )),
    assertz(reader(Reader, busy)).

% To commit keeps the session's settings.
release_reader(Reader) :-
    Reader = Backend:Handle,
    (   retract(reader(Reader, busy)),
        (   Backend:sql_in_transaction(Handle)
        ->  catch(Backend:sql_tidy(Handle, 'COMMIT'), error(store_error(_, _), _), fail)
        ;   true
        )
    ->  assertz(reader(Reader, idle))
    ;   disconnect(Reader)
    ).
