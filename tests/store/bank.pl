% Transfers between accounts. Each is logged in its own transaction, so the log must account for
% every balance.

:- stored([balance/2, transfer/4, job/1]).
:- integrity(not_overdrawn, ( balance(_, Amount), Amount < 0 )).

accounts(20).
opening_balance(1000).

:- current_prolog_flag(argv, Arguments), last(Arguments, Where), store_attach(Where).

open_accounts :-
    accounts(Count),
    opening_balance(Amount),
    store_transaction(forall(between(1, Count, Account), assertz(balance(Account, Amount)))).

% Prints the name of each transfer once it is committed.
transfers(Teller, Count) :-
    set_random(seed(Teller)),
    forall(between(1, Count, Serial),
           (   random_between(1, 20, From),
               random_between(1, 20, To),
               store_transaction(move(Teller-Serial, From, To, 1)),
               format("~q.~n", [Teller-Serial]),
               flush_output
           )).

move(Name, From, To, Amount) :-
    add_to(From, -Amount),
    assertz(transfer(Name, From, To, Amount)),
    add_to(To, Amount).

add_to(Account, Change) :-
    retract(balance(Account, Old)),
    New is Old + Change,
    assertz(balance(Account, New)).

% Outside any transaction, and longer than a page.
watch_total(Times) :-
    forall(between(1, Times, _), aggregate_all(sum(Amount), balance(_, Amount), 20000)).

audit(ReportFile) :-
    accounts(Count),
    aggregate_all(count, balance(_, _), Count),
    forall(between(1, Count, Account), balance_agrees(Account)),
    read_file_to_terms(ReportFile, Reported, []),
    forall(member(Name, Reported), aggregate_all(count, transfer(Name, _, _, _), 1)).

balance_agrees(Account) :-
    opening_balance(Opening),
    aggregate_all(sum(Amount), transfer(_, Account, _, Amount), Paid),
    aggregate_all(sum(Amount), transfer(_, _, Account, Amount), Received),
    Expected is Opening - Paid + Received,
    findall(Amount, balance(Account, Amount), [Expected]).

% The second rule holds the transaction open, once the first is checked, until the other process
% has got as far or has had time to.
leave(Own, Other) :-
    integrity(one_stays, \+ job(_)),
    integrity(meeting, ( open(Own, write, Stream), close(Stream), await(Other, 30), fail )),
    catch(retract(job(Own)), error(integrity_violation(one_stays, _), _), true).

await(File, Tries) :-
    (   ( Tries =:= 0 ; exists_file(File) )
    ->  true
    ;   sleep(0.01),
        Left is Tries - 1,
        await(File, Left)
    ).
