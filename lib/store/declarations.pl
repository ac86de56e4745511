% Declaring stored predicates, tables and integrity rules, and what the engine passes on for them.
% A declaration in a file belongs to that file, so loading it again starts afresh.

:- module(store_declarations, [declare_stored/1, declare_table/3, declare_rule/2]).

:- use_module(library(error), [domain_error/2, must_be/2, permission_error/3, type_error/2]).
:- use_module(library(store/facts), [add_fact/2, retract_fact/1, retract_facts/1, stored_fact/1]).
:- use_module(library(store/tables), [table_row/3]).
:- use_module(library(store/transactions), []).

:- dynamic declared/4.          % Name, Arity, Module, `facts` or table(Name, Columns)

declare_stored(Qualified) :-
    strip_module(Qualified, Module, Indicators),
    must_be(nonvar, Indicators),
    (   Indicators == []
    ->  true
    ;   ( Indicators = [First|Rest] ; Indicators = (First, Rest) )
    ->  declare_stored(Module:First),
        declare_stored(Module:Rest)
    ;   indicated_head(Module:Indicators, Head),
        declare(Head, facts)
    ).

declare_table(Indicator, Table, Columns) :-
    indicated_head(Indicator, Module:Head),
    functor(Head, _, Arity),
    (   Arity > 0,
        length(Columns, Arity)
    ->  declare(Module:Head, table(Table, Columns))
    ;   domain_error(column_for_each_argument, Columns)
    ).

indicated_head(Qualified, Module:Head) :-
    strip_module(Qualified, Module, Indicator),
    must_be(nonvar, Indicator),
    (   Indicator = Name/Arity
    ->  must_be(atom, Name),
        must_be(nonneg, Arity),
        functor(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

declare(Module:Head, Source) :-
    functor(Head, Name, Arity),
    (   '$procedure'(Module:Head, procedure(Module, Flags, Count, _, _)),
        Count > 0
    ->  ( memberchk(stored, Flags) -> true ; permission_error(store, procedure, Name/Arity) )
    ;   dynamic(Module:Name/Arity),
        add_clause(Module:(Head :- '$external'(call, Module:Head, true))),
        '$make_static'(Module:Head),
        '$make_external'(Module:Name/Arity)
    ),
    retractall(declared(Name, Arity, Module, _)),
    assertz(declared(Name, Arity, Module, Source)).

declare_rule(Name, Qualified) :-
    strip_module(Qualified, Module, Goal),
    retractall(store_transactions:integrity_rule(Name, Module, _)),
    add_clause(store_transactions:integrity_rule(Name, Module, Goal)).

add_clause(Clause) :-
    (   '$loading'(Owner, _, Stream)
    ->  '$load_clause'(Clause, [], Stream, Owner, _)
    ;   assertz(Clause)
    ).

% What the engine passes on; see src/routines/clause.c.

system:'$external'(Operation, Module:Head, Body) :-
    functor(Head, Name, Arity),
    once(declared(Name, Arity, Module, Source)),
    (   ( Operation == call ; Operation == clause )
    ->  Body = true,
        find(Source, Module:Head)
    ;   Source \== facts
    ->  permission_error(modify, table_procedure, Name/Arity)
    ;   Operation == retract
    ->  Body = true,
        retract_fact(Module:Head)
    ;   Operation == retractall
    ->  retract_facts(Module:Head)
    ;   Operation == reference
    ->  permission_error(reference, stored_procedure, Name/Arity)
    ;   Body \== true
    ->  permission_error(store, rule, (Head :- Body))
    ;   Operation == asserta
    ->  add_fact(Module:Head, -1)
    ;   add_fact(Module:Head, 1)
    ).

find(facts, Head) :-
    stored_fact(Head).
find(table(Name, Columns), _:Head) :-
    table_row(Name, Columns, Head).
