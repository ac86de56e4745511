% The incremental solvers. A store is store(Atoms, Variables, Memory, Verdict): the simplified
% constraints, the variables through which resolution can reach them, what the solver has kept from
% its last search, and `satisfiable` or `undecided`.
%
% Memory is `none` or memory(Nodes, Discarded), whose nodes have bindings for Variables. The solver
% `incremental` keeps its whole frontier in Nodes. `heuristic` keeps only the last witness, and in
% Discarded the earlier ones that failed. `scratch` keeps nothing.

:- module(equational_solvers,
          [ empty_store/1, store_atoms/2, is_unchanged/2, add_constraints/5, decide/3, is_decided/1
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(equational/narrowing), [root/3, search/4]).
:- use_module(library(equational/numerals), [unify/3]).
:- use_module(library(equational/run)).
:- use_module(library(equational/selection), [is_solved/2]).
:- use_module(library(equational/simplify), [simplify/4]).
:- use_module(library(equational/trace), [note/2]).
:- use_module(library(lists), [append/3, member/2]).

empty_store(store([], [], none, satisfiable)).

store_atoms(store(Atoms, _, _, _), Atoms).

is_decided(store(_, _, _, satisfiable)).

%!  is_unchanged(+New, +Store) is semidet.
is_unchanged([], store(_, Variables, _, _)) :-
    term_variables(Variables, Now),
    Now == Variables.

%!  add_constraints(+Run, +New, +Allowance, +Store0, -Store) is semidet.
%   Fails if the whole set is unsatisfiable. With the allowance Calls-Steps, Store is `endless` if
%   rewriting takes more than Calls, and undecided if the search takes more than Steps.
add_constraints(Run, New, Calls-Steps, Store0, Store) :-
    Store0 = store(Old, _, _, _),
    run_theory(Run, Theory),
    run_settings(Run, Settings),
    (   within_calls(simplify_both(Run, Old, New, Added, Atoms), Calls, Settings, Ended)
    ->  account(Run, Old-New)
    ;   account(Run, Old-New),
        note(Run, clash),
        fail
    ),
    (   Ended == false
    ->  Store = endless
    ;   note(Run, constraints(Atoms)),
        (   is_solved(Theory, Atoms)
        ->  solved_store(Atoms, Store)
        ;   check(Run, Added, Atoms, Steps, Store0, Store)
        )
    ).

account(Run, Atoms) :-
    weigh(Run, Atoms),
    spend_calls(Run).

simplify_both(Run, Old, New, Added, Atoms) :-
    run_theory(Run, Theory),
    run_wanted(Run, Wanted),
    simplify(Theory, Wanted, New, Added),
    (   Old == []
    ->  Atoms = Added
    ;   append(Old, Added, All),
        simplify(Theory, Wanted, All, Atoms)
    ).

solved_store(Atoms, store(Atoms, Variables, none, satisfiable)) :-
    term_variables(Atoms, Variables).

%!  decide(+Run, +Store0, -Store) is semidet.
%   Searches on, up to the step limit, if Store0 is undecided.
decide(Run, Store0, Store) :-
    (   is_decided(Store0)
    ->  Store = Store0
    ;   store_atoms(Store0, Atoms),
        check(Run, [], Atoms, all, Store0, Store)
    ).

check(Run, Added, Atoms, Steps, store(_, Before, Memory0, _), Store) :-
    term_variables(Before-Added, Variables),
    Problem = problem(Run, Variables, Atoms, Steps),
    run_setting(Run, solver(Solver)),
    solve(Solver, Memory0, change(Before, Variables, Added), Problem, Verdict, Memory),
    note(Run, verdict(Verdict, Variables)),
    new_store(Verdict, Variables, Atoms, Memory, Store).

new_store(unique(Bindings, Rest), Bindings, _, _, Store) :-
    solved_store(Rest, Store).
new_store(witness(_), Variables, Atoms, Memory, store(Atoms, Variables, Memory, satisfiable)).
new_store(undecided, Variables, Atoms, Memory, store(Atoms, Variables, Memory, undecided)).

solve(scratch, _, _, Problem, Verdict, none) :-
    restart(Problem, [], Outcome),
    verdict(Outcome, Verdict).
solve(incremental, Memory, Change, Problem, Verdict, memory(Frontier, [])) :-
    (   Memory = memory(Nodes, _)
    ->  Problem = problem(Run, _, _, Steps),
        carried(Run, Nodes, Change, Carried),
        note(Run, frontier(Carried)),
        search(Carried, task(Run, witness, []), Steps, Outcome)
    ;   restart(Problem, [], Outcome)
    ),
    verdict(Outcome, Verdict),
    frontier(Outcome, Frontier).
solve(heuristic, Memory, Change, Problem, Verdict, memory(Witnesses, Discarded)) :-
    Problem = problem(Run, _, _, Steps),
    ( Memory = memory(Last, Earlier) -> true ; Last-Earlier = []-[] ),
    carried(Run, Last, Change, Trial),
    trial_steps(Steps, Allowed),
    search(Trial, task(Run, witness, []), Allowed, Tried),
    (   Tried = found(Node, _)
    ->  note(Run, reused),
        discarded(Run, Earlier, Change, Discarded),
        witness_verdict(Node, Verdict),
        Witnesses = [Node]
    ;   refuted(Tried, Last, Earlier, Failed),
        discarded(Run, Failed, Change, Discarded),
        ( Last == [] -> true ; note(Run, restart(Discarded)) ),
        restart(Problem, Discarded, Outcome),
        verdict(Outcome, Verdict),
        ( Outcome = found(Node, _) -> Witnesses = [Node] ; Witnesses = [] )
    ).

% The witness may have a tree without end, which must not keep the restart from its turn.
trial_steps(Steps, Allowed) :-
    ( Steps == all -> Allowed = 5000 ; Allowed = Steps ).

restart(problem(Run, Variables, Atoms, Steps), Discarded, Outcome) :-
    root(Variables, Atoms, Frontier),
    maplist(arg(1), Discarded, Failed),
    search(Frontier, task(Run, witness, Failed), Steps, Outcome).

% The outcome is from a whole tree, so a solution with no other branch left is the only one.
verdict(found(Node, Rest), Verdict) :-
    (   Rest == []
    ->  Node = node(Bindings, Atoms, _, _),
        Verdict = unique(Bindings, Atoms)
    ;   witness_verdict(Node, Verdict)
    ).
verdict(paused(_), undecided).
verdict(exhausted, unsatisfiable).

witness_verdict(node(Bindings, _, _, _), witness(Bindings)).

frontier(found(Node, Rest), [Node|Rest]).
frontier(paused(Rest), Rest).
frontier(exhausted, []).

% A witness that has constraints of its own says nothing of the instances that break them.
refuted(Tried, Last, Earlier, Failed) :-
    (   Tried == exhausted,
        Last = [Node],
        Node = node(_, [], _, _)
    ->  Failed = [Node|Earlier]
    ;   Failed = Earlier
    ).

discarded(Run, Nodes, change(Before, Variables, _), Carried) :-
    carried(Run, Nodes, change(Before, Variables, []), Carried).

% The nodes that agree with the bindings made since they were, with the new constraints added.
carried(Run, Nodes, change(Before, Variables, Added), Carried) :-
    usual_calls(Calls),
    run_theory(Run, Theory),
    findall(node(Variables, Atoms, Cost, simplify(Calls)),
            (   member(node(Bindings, Old, Cost, _), Nodes),
                unify(Theory, Bindings, Before),
                append(Old, Added, Atoms)
            ),
            Carried),
    weigh(Run, Carried).
