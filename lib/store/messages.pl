% The words of the store's errors.

:- module(store_messages, []).

:- multifile prolog:error_message//1.

prolog:error_message(Formal) -->
    { nonvar(Formal) },
    words(Formal).

words(store_error(Kind, Message)) -->
    { trouble(Kind, Words) },
    ['~w: ~w'-[Words, Message]].
words(integrity_violation(Name, Instance)) -->
    { copy_term_nat(Instance, Copy), numbervars(Copy, 0, _, [singletons(true)]) },
    ['the integrity rule ~q is broken, so the transaction was undone'-[Name], nl],
    ['~W'-[Copy, [quoted(true), numbervars(true), spacing(next_argument), max_depth(30)]]].
words(existence_error(store_plugin, Name)) -->
    { needs(Name, System, Package) },
    ['the plug-in for ~w, cuatro-plugins/~w.so, is not installed'-[System, Name], nl],
    ['install ~w and pkg-config, and build Cuatro again'-[Package]].
words(domain_error(postgresql_scheme, Scheme)) -->
    ['a store is the name of a file or a postgresql:// URI, not ~w://'-[Scheme]].
words(permission_error(detach, store, in_transaction)) -->
    ['a store cannot be attached or detached inside a transaction'].
words(permission_error(back_up, store, in_transaction)) -->
    ['a store cannot be backed up inside a transaction'].
words(permission_error(create, backup, File)) -->
    ['a backup does not replace a file, and ~w exists'-[File]].
words(domain_error(backup_file, server)) -->
    ['a backup goes to a file, not to a server'].
words(permission_error(open, attached_store, File)) -->
    ['~w cannot be written, because it is part of a store that is attached'-[File]].
words(permission_error(store, procedure, Indicator)) -->
    ['~q cannot be stored, because it has clauses already'-[Indicator]].
words(permission_error(store, rule, Rule)) -->
    ['only facts can be stored, not the rule ~p'-[Rule]].
words(permission_error(load, stored_procedure, Indicator)) -->
    ['~q is stored, so a file cannot give it clauses'-[Indicator], nl],
    ['add facts to it with assertz/1'].
words(permission_error(reference, stored_procedure, Indicator)) -->
    ['~q is stored, so its facts have no clause references'-[Indicator]].
words(permission_error(abolish, stored_procedure, Indicator)) -->
    ['~q is stored, so it cannot be abolished; retractall/1 erases its facts'-[Indicator]].
words(permission_error(modify, table_procedure, Indicator)) -->
    ['~q cannot be changed, because it reads an SQL table'-[Indicator]].

trouble(cannot_open, 'the store cannot be opened').
trouble(conflict, 'the transaction kept conflicting with others').
trouble(connection_lost, 'the connection to the store is lost').
trouble(damaged, 'the store is damaged').
trouble(detached, 'no store is attached').
trouble(full, 'the disk of the store is full').
trouble(interrupted, 'an operation on the store was interrupted').
trouble(io, 'the store cannot be read or written').
trouble(locked, 'another user has kept the store locked for too long').
trouble(newer_format, 'the store is in a newer format').
trouble(not_a_store, 'this is not a store').
trouble(read_only, 'the store does not permit this').
trouble(sql, 'the database reports an error').
trouble(too_large, 'the fact is too large for the store').

needs(sqlite, 'SQLite', 'libsqlite3-dev').
needs(postgres, 'PostgreSQL', 'libpq-dev').
