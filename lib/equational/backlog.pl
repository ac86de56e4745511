% The proofs of a fair search whose constraints are still open. They share one narrowing frontier,
% in which a proof starts at the cost of its depth, so the simplest answers of all come first.
%
% A backlog is backlog(Inbox, Proofs, Queue, Answered). Proofs maps a number to Variables-Atoms, and
% the bindings of each node are Number-Variables. The inbox is filled during a round, and survives
% backtracking: inbox(Seen, New).

:- module(equational_backlog, [empty_backlog/1, is_unused/1, add_to_backlog/4, work_off/5]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(equational/narrowing)).
:- use_module(library(equational/resolution), [give_up/3]).
:- use_module(library(equational/run), [is_exhausted/1]).
:- use_module(library(lists), [reverse/2]).
:- use_module(library(nb_set), [add_nb_set/3, empty_nb_set/1, size_nb_set/2]).

empty_backlog(backlog(inbox(Seen, []), Proofs, Queue, [])) :-
    empty_nb_set(Seen),
    empty_assoc(Proofs),
    empty_queue(Queue).

is_unused(backlog(inbox(Seen, _), _, _, _)) :-
    size_nb_set(Seen, 0).

%!  add_to_backlog(+Backlog, +Depth, +Variables, +Atoms) is det.
%   Each round finds the proofs of the earlier ones again; they are added once.
add_to_backlog(backlog(Inbox, _, _, _), Depth, Variables, Atoms) :-
    Inbox = inbox(Seen, Earlier),
    (   add_nb_set(Variables-Atoms, Seen, true)
    ->  size_nb_set(Seen, Number),
        nb_setarg(2, Inbox, [proof(Number, Depth, Variables-Atoms)]),
        arg(2, Inbox, New),
        nb_linkarg(2, New, Earlier)
    ;   true
    ).

%!  work_off(+Backlog, +Run, +Aim, +Steps, -Outcome) is multi.
%   Outcome is answer(Variables, Atoms) for each one found within Steps, and lastly rest(Backlog).
work_off(Backlog0, Run, Aim, Steps, Outcome) :-
    Backlog0 = backlog(Inbox, _, _, _),
    arg(2, Inbox, Latest),
    nb_setarg(2, Inbox, []),
    reverse(Latest, New),
    foldl(admit(Aim), New, Backlog0, Backlog),
    stop_after(Run, Steps, Stop),
    work(Backlog, Run, Aim, Stop, Outcome).

admit(Aim, proof(Number, Depth, Proof), Backlog0, backlog(Inbox, Proofs, Queue, Answered)) :-
    Backlog0 = backlog(Inbox, Proofs0, Queue0, Answered),
    put_assoc(Number, Proofs0, Proof, Proofs),
    Proof = Variables-Atoms,
    ( Aim == witness -> Bindings = Number-[] ; Bindings = Number-Variables ),
    add_root(Bindings, Atoms, Depth, Queue0, Queue).

work(backlog(Inbox, Proofs, Queue0, Answered0), Run, Aim, Stop, Outcome) :-
    explore(Queue0, task(Run, Aim, Answered0), Stop, Ending),
    (   Ending = found(node(Number-Values, _, _, _), Queue)
    ->  (   Aim == witness
        ->  get_assoc(Number, Proofs, Variables-Atoms),
            Answered = [Number-[]|Answered0]
        ;   Variables-Atoms = Values-[],
            Answered = Answered0
        ),
        (   Outcome = answer(Variables, Atoms)
        ;   work(backlog(Inbox, Proofs, Queue, Answered), Run, Aim, Stop, Outcome)
        )
    ;   Ending = paused(Queue),
        is_exhausted(Run)
    ->  first_node(Queue, node(Number-_, _, _, _)),
        get_assoc(Number, Proofs, _-Atoms),
        give_up(Run, [], Atoms)
    ;   ( Ending = paused(Queue) -> true ; empty_queue(Queue) ),
        Outcome = rest(backlog(Inbox, Proofs, Queue, Answered0))
    ).
