% Copying the attached store, as it is at one moment, to a new SQLite file.

:- module(store_backup, [backup/1]).

:- use_module(library(error), [domain_error/2, permission_error/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(store/connection),
              [ backend/2, connect/2, disconnect/1, main_connection/1, roll_back/1, server/3,
                sql/4
              ]).
:- use_module(library(store/places), [place/3]).
:- use_module(library(store/schema), [create_store/1, has_store/1]).

% The copy gets its name only once it is whole.
backup(Where) :-
    main_connection(Source),
    place(Where, Plugin, File),
    ( Plugin == sqlite -> true ; domain_error(backup_file, server) ),
    forall(( part(File, Part), access_file(Part, exist) ), permission_error(create, backup, Part)),
    current_prolog_flag(pid, Process),
    format(string(Partial), "~w.~d.partial", [File, Process]),
    setup_call_cleanup(remove(Partial),
                       ( write_copy(Source, Partial), rename_file(Partial, File) ),
                       remove(Partial)).

% SQLite would apply a log or a journal that it finds beside a database.
part(File, Part) :-
    member(Suffix, ['', '-wal', '-journal']),
    atom_concat(File, Suffix, Part).

remove(File) :-
    forall(( part(File, Part), exists_file(Part) ), delete_file(Part)).

write_copy(Source, File) :-
    server(File, 0, Server),
    setup_call_cleanup(connect(Server, Copy),
                       call_cleanup(once(copy(Source, Copy)), roll_back(Source)),
                       disconnect(Copy)).

% The first read takes the snapshot.
copy(Source, Copy) :-
    backend(Source, begin(snapshot)),
    ( has_store(Source) -> Tables = some ; Tables = none ),
    (   Source = Backend:_,
        Copy = Backend:Handle
    ->  backend(Source, sql_copy(Handle))
    ;   create_store(Copy),
        ( Tables == some -> copy_rows(Source, Copy) ; true )
    ).

copy_rows(Source, Copy) :-
    backend(Copy, begin(exclusive)),
    forall(( rows(Select, Insert), backend(Source, each_stored_row(Select, Row)) ),
           sql(Copy, Insert, Row, _)),
    backend(Copy, commit).

rows("SELECT id, module, name, arity FROM cuatro_predicates",
     'INSERT INTO cuatro_predicates VALUES ($1, $2, $3, $4)').
rows("SELECT predicate, position, fact FROM cuatro_facts",
     'INSERT INTO cuatro_facts VALUES ($1, $2, $3)').
rows("SELECT predicate, argument, key, position FROM cuatro_keys",
     'INSERT INTO cuatro_keys VALUES ($1, $2, $3, $4)').
rows("SELECT last_value FROM cuatro_numbers", 'UPDATE cuatro_numbers SET last_value = $1').
