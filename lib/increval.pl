% What incremental tables depend on, by the names that XSB has for that. manual/tabling.md is the guide.
:- module(increval,
          [ incr_assert/1, incr_asserta/1, incr_assertz/1, incr_retract/1, incr_retractall/1,
            is_incremental_subgoal/1, incr_directly_depends/2, incr_trans_depends/2,
            incr_invalid_subgoals/1, incr_is_invalid/1, incr_invalidate_call/1,
            incr_invalidate_calls/1, incr_table_update/0
          ]).

:- use_module(library(tabling/residue), [seen_from/3]).

:- meta_predicate
    incr_assert(:), incr_asserta(:), incr_assertz(:), incr_retract(:), incr_retractall(:),
    is_incremental_subgoal(:), incr_directly_depends(:, :), incr_trans_depends(:, :),
    incr_is_invalid(:), incr_invalidate_call(:), incr_invalidate_calls(:).

%!  incr_assert(:Clause) is det.
%!  incr_asserta(:Clause) is det.
%!  incr_assertz(:Clause) is det.
%!  incr_retract(:Clause) is nondet.
%!  incr_retractall(:Head) is det.
%   The same as the built-ins without `incr_`, which tables follow too.
incr_assert(Clause) :- assertz(Clause).
incr_asserta(Clause) :- asserta(Clause).
incr_assertz(Clause) :- assertz(Clause).
incr_retract(Clause) :- retract(Clause).
incr_retractall(Head) :- retractall(Head).

%!  is_incremental_subgoal(:Goal) is nondet.
%   Goal unifies with the goal of an incremental table.
is_incremental_subgoal(Qualified) :-
    incremental_table(Qualified, Table),
    matches(Qualified, Table).

incremental_table(Qualified, Table) :-
    '$tabled_goals'(Qualified, Tables),
    member(Table, Tables),
    predicate_property(Table, incremental).

matches(Qualified, Found) :-
    strip_module(Qualified, Module, Goal),
    ( subsumes_term(_:_, Goal) -> Goal = Found ; seen_from(Module, Found, Goal) ).

%!  incr_directly_depends(:User, :Used) is nondet.
%!  incr_trans_depends(:User, :Used) is nondet.
%   The incremental table of User has called Used, which is tabled or dynamic; or has come to call
%   it through other tables. A table that is known to need evaluating again has used nothing.
incr_directly_depends(User, Used) :-
    incremental_table(User, Table),
    '$table_uses'(Table, Goals),
    matches(User, Table),
    member(Goal, Goals),
    matches(Used, Goal).

incr_trans_depends(User, Used) :-
    incremental_table(User, Table),
    trie_new(Seen),
    reach([Table], Seen),
    matches(User, Table),
    trie_gen(Seen, Goal),
    matches(Used, Goal).

reach([], _).
reach([Table|Tables], Seen) :-
    ( '$table_uses'(Table, Goals) -> include(trie_insert(Seen), Goals, New) ; New = [] ),
    append(New, Tables, Next),
    reach(Next, Seen).

%!  incr_invalid_subgoals(-Goals) is det.
%   Goals is the sorted list of Module:Goal for the tables that a change may have affected.
incr_invalid_subgoals(Goals) :-
    '$tabled_goals'(_:_, Tables),
    include(incr_is_invalid, Tables, Invalid),
    sort(Invalid, Goals).

%!  incr_is_invalid(:Goal) is semidet.
%   The table of a variant of Goal is such a one.
incr_is_invalid(Goal) :-
    '$table_status'(Goal, invalid).

%!  incr_invalidate_calls(:Goal) is det.
%!  incr_invalidate_call(:Goal) is det.
%   Has the incremental tables whose goals unify with Goal evaluated again when they are next needed.
incr_invalidate_calls(Goal) :-
    forall(incremental_table(Goal, Table), '$invalidate_table'(Table)).

incr_invalidate_call(Goal) :-
    incr_invalidate_calls(Goal).

%!  incr_table_update is det.
%   Brings all invalid tables up to date now.
incr_table_update :-
    incr_invalid_subgoals(Goals),
    forall(member(Goal, Goals), ignore(Goal)).
