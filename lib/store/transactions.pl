% Transactions: nesting, integrity rules, and trying again after a conflict.

:- module(store_transactions, [transaction/1, update/1]).

:- use_module(library(store/connection),
              [ backend/2, clear_spoiled/0, guarded/1, in_transaction/0, main_connection/1,
                roll_back/1, set_depth/1, spoiled/1, sql/3, transaction_depth/1
              ]).
:- use_module(library(store/schema), [ensure_store/0, forget_predicates/0]).
:- use_module(library(store/views), [forget_erasures/1, now/1]).

:- meta_predicate transaction(0), update(0).

:- dynamic integrity_rule/3.    % Name, Module, Goal

% The later attempts lock out other writers, so that a long transaction is not starved.
attempts([shared, shared, exclusive, exclusive, exclusive, exclusive, exclusive, exclusive]).

transaction(Goal) :-
    transaction_depth(Depth),
    (   Depth =:= 0
    ->  ensure_store,
        main_connection(Connection),
        attempts(Attempts),
        attempt(Attempts, Connection, Goal)
    ;   nested(Depth, Goal)
    ).

% Runs one of the library's own updates, as a whole or not at all.
update(Goal) :-
    (   in_transaction
    ->  guarded(once(Goal))
    ;   transaction(Goal)
    ).

attempt([Mode|Modes], Connection, Goal) :-
    clear_spoiled,
    outcome(run_and_commit(Connection, Mode, Goal), roll_back(Connection), Outcome),
    (   Outcome == true
    ->  true
    ;   is_conflict(Outcome),
        Modes \== []
    ->  attempt(Modes, Connection, Goal)
    ;   pass_on(Outcome)
    ).

% Outcome is `true`, `false` or raised(Ball); unless it is `true`, Undo has run. That is a clean-up
% handler, since nothing runs after a catch/3 of an abort.
outcome(Goal, Undo, Outcome) :-
    now(Start),
    Cause = cause(false),
    (   catch(setup_call_catcher_cleanup(true, once(Goal), Ending, end(Ending, Start, Undo, Cause)),
              Ball, true)
    ->  ( var(Ball) -> Outcome = true ; raised_outcome(Ball, Cause, Outcome) )
    ;   arg(1, Cause, Outcome)
    ).

end(exit, _, _, _) :-
    !.
end(_, Start, Undo, Cause) :-
    forall(spoiled(Error), nb_setarg(1, Cause, raised(Error))),
    forget_predicates,
    forget_erasures(Start),
    '$note_revision',
    call(Undo).

% A goal that has caught a conflict may well go on to some other error.
raised_outcome(Ball, cause(Cause), Outcome) :-
    (   is_conflict(Cause),
        subsumes_term(error(_, _), Ball)
    ->  Outcome = Cause
    ;   Outcome = raised(Ball)
    ).

is_conflict(Outcome) :-
    subsumes_term(raised(error(store_error(conflict, _), _)), Outcome).

pass_on(raised(Ball)) :-
    '$rethrow'(Ball).

run_and_commit(Connection, Mode, Goal) :-
    backend(Connection, begin(Mode)),
    set_depth(1),
    flag('$store_savepoints', _, 0),
    once(Goal),
    guarded(check_savepoints),
    forall(integrity_rule(Name, Module, Rule), check_rule(Name, Module, Rule)),
    backend(Connection, commit),
    set_depth(0).

check_rule(Name, Module, Rule) :-
    (   call(Module:Rule)
    ->  throw(error(integrity_violation(Name, Rule), _))
    ;   true
    ).

% The open savepoints are counted, since an exception can strike while one is being undone.
nested(Depth, Goal) :-
    Inner is Depth + 1,
    flag('$store_savepoints', Number, Number + 1),
    savepoint("SAVEPOINT", Number),
    outcome(( set_depth(Inner), Goal, set_depth(Depth) ), undo_nested(Number), Outcome),
    (   Outcome == true
    ->  savepoint("RELEASE", Number),
        flag('$store_savepoints', Open, Open - 1)
    ;   pass_on(Outcome)
    ).

% This mends a spoiled transaction, unless it has met a conflict or the database has ended it.
undo_nested(Number) :-
    (   spoiled(Error),
        is_conflict(raised(Error))
    ->  true
    ;   clear_spoiled,
        catch(( tidy("ROLLBACK TO", Number), tidy("RELEASE", Number) ),
              error(store_error(_, _), _), true)
    ),
    flag('$store_savepoints', _, Number).

savepoint(Command, Number) :-
    savepoint_statement(Command, Number, Statement),
    sql(Statement, [], _).

tidy(Command, Number) :-
    savepoint_statement(Command, Number, Statement),
    main_connection(Connection),
    backend(Connection, sql_tidy(Statement)).

savepoint_statement(Command, Number, Statement) :-
    format(string(Statement), "~w nested_~d", [Command, Number]).

check_savepoints :-
    (   flag('$store_savepoints', 0, 0)
    ->  true
    ;   throw(error(store_error(interrupted, 'an inner transaction is unfinished'), _))
    ).
