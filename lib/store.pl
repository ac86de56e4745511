% Facts on disk, with transactions, several users and integrity rules. They are kept in an SQLite
% file or on a PostgreSQL server.

:- module(store,
          [ stored/1, store_table/3, integrity/2, store_attach/1, store_attach/2, store_detach/0,
            store_transaction/1, store_backup/1
          ]).

:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(store/backup), [backup/1]).
:- use_module(library(store/connection), [detach/0, in_transaction/0]).
:- use_module(library(store/declarations), [declare_rule/2, declare_stored/1, declare_table/3]).
:- use_module(library(store/messages), []).
:- use_module(library(store/places), [discreetly/1]).
:- use_module(library(store/schema), [attach/2]).
:- use_module(library(store/transactions), [transaction/1]).

:- meta_predicate stored(:), store_table(:, +, +), integrity(+, 0), store_transaction(0).

%!  stored(:Indicators) is det.
%   Declares that the facts of each Name/Arity in a list or a comma list are in the attached store,
%   where calls, assertz/1, asserta/1, retract/1, retractall/1 and clause/2 find them.
stored(Indicators) :-
    declare_stored(Indicators).

%!  store_table(:Indicator, +Table, +Columns) is det.
%   Declares that Name/Arity has a fact for each row of an SQL table or view of the attached
%   database, with the values of a list of Columns as its arguments.
store_table(Indicator, Table, Columns) :-
    must_be(atom, Table),
    must_be(list(atom), Columns),
    declare_table(Indicator, Table, Columns).

%!  integrity(+Name, :Goal) is det.
%   Declares that Goal must have no solution when a transaction commits, in place of any rule of
%   that Name in the same module.
integrity(Name, Goal) :-
    must_be(ground, Name),
    strip_module(Goal, _, Plain),
    must_be(callable, Plain),
    declare_rule(Name, Goal).

%!  store_attach(+Where) is det.
%!  store_attach(+Where, +Options) is det.
%   Attaches an SQLite file, which need not exist, or the PostgreSQL database of a `postgresql://`
%   URI or a `dbname=...` string, in place of any other store. The option timeout(Seconds) bounds
%   each wait for another user's lock, and is 60.
store_attach(Where) :-
    store_attach(Where, []).

store_attach(Where, Given) :-
    discreetly(( must_be(text, Where),
                 '$option_list'(Given, Options),
                 must_be(list, Options),
                 forall(member(Option, Options), check_option(Option))
               )),
    option(timeout(Seconds), Options, 60),
    check_no_transaction(detach, store_attach/1),
    text_to_string(Where, Text),
    '$note_revision',
    attach(Text, Seconds).

check_option(Option) :-
    must_be(nonvar, Option),
    (   Option = timeout(Seconds)
    ->  must_be(number, Seconds),
        ( Seconds >= 0 -> true ; domain_error(not_less_than_zero, Seconds) )
    ;   domain_error(store_option, Option)
    ).

%!  store_detach is det.
%   Closes the attached store, if there is one.
store_detach :-
    check_no_transaction(detach, store_detach/0),
    '$note_revision',
    detach.

check_no_transaction(Action, Caller) :-
    (   in_transaction
    ->  '$error'(permission_error(Action, store, in_transaction), Caller)
    ;   true
    ).

%!  store_transaction(:Goal) is semidet.
%   Runs Goal once, serialisably, and again after a conflict; commits its updates if it succeeds
%   and breaks no integrity rule, and otherwise undoes them.
store_transaction(Goal) :-
    transaction(Goal).

%!  store_backup(+File) is det.
%   Copies the attached store, as it is at one moment, to a new SQLite file that store_attach/1
%   opens. Other users may go on writing meanwhile.
store_backup(File) :-
    must_be(text, File),
    check_no_transaction(back_up, store_backup/1),
    text_to_string(File, Text),
    backup(Text).
