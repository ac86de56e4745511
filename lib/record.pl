% Naming the arguments of a compound term, with predicates to make, read and change it.

:- module(record, [(record)/1, current_record/2, current_record_predicate/2, op(1150, fx, record)]).

:- use_module(library(apply), [foldl/4, maplist/3, maplist/4]).
:- use_module(library(common/declarations),
              [declare_now/1, declared_items/2, field_parts/4, type_check/3, type_test/3]).
:- use_module(library(common/terms), [conjunction/2]).
:- use_module(library(error), [is_of_type/2, permission_error/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, nth1/3, nth1/4]).

:- meta_predicate
    current_record(?, :),
    current_record_predicate(?, :).

:- multifile declared/5, defined/3, error:has_type/2, system:term_expansion/2.

:- dynamic
    declared/5,         % Name, Module, Declaration, Term, the Goal that tests whether Term is one
    defined/3.          % Name, Module, Indicators

%!  record(+Declarations) is det.
%   The directive `:- record point(x:integer=0, y:integer=0), ...` declares records. A field is
%   Name:Type=Default, where the type and the default may be left out. A type is one of must_be/2,
%   or the name of a record, and is checked whenever the field is set. For `point` and its field
%   `x`, these predicates are defined:
%
%   | predicate | meaning |
%   |---|---|
%   | `default_point(-Point)` | Each field has its default, or is unbound. |
%   | `make_point(+Fields, -Point)` | The same, but for Fields, such as `[x(1)]`. |
%   | `make_point(+Fields, -Point, -Rest)` | Rest has the Fields that a point lacks. |
%   | `is_point(@Term)` | Term is a point, and each field has its type. |
%   | `point_x(?Point, ?X)` | X is that field. |
%   | `point_data(?Name, ?Point, ?Value)` | Value is the field Name. |
%   | `set_x_of_point(+X, +Old, -New)` | New is Old with another X. |
%   | `set_x_of_point(+X, !Point)` | Changes Point, as setarg/3 does. |
%   | `nb_set_x_of_point(+X, !Point)` | Changes Point, as nb_setarg/3 does. |
%   | `set_point_field(+Field, +Old, -New)` | New is Old with Field, such as `x(1)`. |
%   | `set_point_fields(+Fields, +Old, -New)` | The same for a list. |
%   | `set_point_fields(+Fields, +Old, -New, -Rest)` | Rest has the Fields that a point lacks. |
record(Declarations) :-
    declare_now(record(Declarations)).

%!  current_record(?Name, :Declaration) is nondet.
%   The record Name was declared in the module of Declaration.
current_record(Name, Module:Declaration) :-
    declared(Name, Module, Declaration, _, _).

%!  current_record_predicate(?Name, :Indicator) is nondet.
%   The declaration of the record Name defined the predicate Indicator.
current_record_predicate(Name, Module:Indicator) :-
    defined(Name, Module, Indicators),
    member(Indicator, Indicators).

record_clauses(Module, Declaration, [Declared, Defined|Clauses], Tail) :-
    Declaration =.. [Name|Written],
    maplist(field(Module), Written, Fields, Defaults),
    must_be_distinct(Fields, Declaration),
    Default =.. [Name|Defaults],
    goal([is_, Name], [Term], Test),
    definitions(Name, Fields, Default, Test, Own, []),
    maplist(clause_indicator, Own, Repeated),
    list_to_set(Repeated, Indicators),
    Declared = (record):declared(Name, Module, Declaration, Term, Test),
    Defined = (record):defined(Name, Module, Indicators),
    append(Own, Tail, Clauses).

clause_indicator(Clause, Name/Arity) :-
    ( Clause = (Head :- _) -> true ; Head = Clause ),
    functor(Head, Name, Arity).

definitions(Name, Fields, Default, Test) -->
    { goal([default_, Name], [Default], DefaultClause),
      findall(slot(Field, Index), nth1(Index, Fields, Field), Slots)
    },
    test_clause(Name, Fields, Test),
    [DefaultClause],
    make_clauses(Name),
    foldl(data_clause(Default), Slots),
    list_clauses(Name),
    field_clauses(Slots, Default),
    foldl(access_clauses(Default), Slots).

field(Module, Written, Name:Type, Default) :-
    field_parts(Written, Name, WrittenType, Default),
    resolved_type(WrittenType, Module, Type).

resolved_type(Written, Module, Type) :-
    (   Written = list(Element),
        nonvar(Element)
    ->  Type = list(Resolved),
        resolved_type(Element, Module, Resolved)
    ;   atom(Written),
        \+ is_of_type(type, Written)
    ->  Type = record(Module:Written)
    ;   Type = Written
    ).

must_be_distinct(Fields, Declaration) :-
    (   append(_, [Name:_|Later], Fields),
        memberchk(Name:_, Later)
    ->  functor(Declaration, Record, _),
        permission_error(redefine, field, Record:Name)
    ;   true
    ).

goal(Parts, Arguments, Goal) :-
    atomic_list_concat(Parts, Name),
    Goal =.. [Name|Arguments].

test_clause(Name, Fields, Head) -->
    { arg(1, Head, Term),
      maplist(field_test, Fields, Values, Tests),
      Record =.. [Name|Values],
      conjunction([nonvar(Term), Term = Record|Tests], Body)
    },
    [(Head :- Body)].

field_test(_:Type, Value, Test) :-
    type_test(Type, Value, Test).

make_clauses(Name) -->
    { goal([make_, Name], [Fields, Record], Make),
      goal([make_, Name], [Fields, Record, Rest], MakeSome),
      goal([default_, Name], [Old], Default),
      goal([set_, Name, '_fields'], [Fields, Old, Record, []], Set),
      goal([set_, Name, '_fields'], [Fields, Old, Record, Rest], SetSome)
    },
    [(Make :- Default, Set), (MakeSome :- Default, SetSome)].

list_clauses(Name) -->
    { List = [set_, Name, '_fields'],
      goal(List, [Fields, Old, New], All),
      goal(List, [Fields, Old, New, []], NoneLeft),
      goal(List, [[], Old, Old, []], Done),
      goal(List, [[Field|Fields], Old, New, Rest], Step),
      goal([set_, Name, '_field'], [Field, Old, Changed], Set),
      goal(List, [Fields, Changed, New, Rest], AfterSetting),
      goal(List, [Fields, Old, New, Others], AfterSkipping)
    },
    [(All :- NoneLeft), Done, (Step :- Set -> AfterSetting ; Rest = [Field|Others], AfterSkipping)].

% Old and New are fresh records like Sample, which differ in that New has Value at Index.
differing(Sample, Index, Value, Name, Old, New) :-
    functor(Sample, Name, Arity),
    functor(Old, Name, Arity),
    Old =.. [_|OldValues],
    nth1(Index, OldValues, _, Others),
    nth1(Index, NewValues, Value, Others),
    New =.. [Name|NewValues].

data_clause(Sample, slot(Field:_, Index)) -->
    { differing(Sample, Index, Value, Name, _, Record),
      goal([Name, '_data'], [Field, Record, Value], Clause)
    },
    [Clause].

field_clauses([], Name) -->
    { goal([set_, Name, '_field'], [_, _, _], Head) },
    [(Head :- fail)].
field_clauses([Slot|Slots], Sample) -->
    foldl(field_clause(Sample), [Slot|Slots]).

field_clause(Sample, slot(Field:Type, Index)) -->
    { differing(Sample, Index, Value, Name, Old, New),
      Setting =.. [Field, Value],
      goal([set_, Name, '_field'], [Setting, Old, New], Head),
      type_check(Type, Value, Check)
    },
    [(Head :- Check)].

access_clauses(Sample, slot(Field:Type, Index)) -->
    { differing(Sample, Index, Value, Name, Old, New),
      goal([Name, '_', Field], [New, Value], Get),
      goal([set_, Field, '_of_', Name], [Value, Record], Assign),
      goal([set_, Field, '_of_', Name], [Value, Old, New], Replace),
      goal([nb_set_, Field, '_of_', Name], [Value, Record], Keep),
      type_check(Type, Value, Check)
    },
    [ Get,
      (Assign :- Check, setarg(Index, Record, Value)),
      (Replace :- Check),
      (Keep :- Check, nb_setarg(Index, Record, Value))
    ].

% Of several records with one name, a module means the one whose predicates it sees.
error:has_type(record(Module:Name), Term) :-
    declared(Name, Home, _, Term, Test),
    ( Home == Module ; predicate_property(Module:Test, implementation_module(Home)) ),
    !,
    call(Home:Test).

system:term_expansion((:- record(Declarations)), Clauses) :-
    prolog_load_context(module, Module),
    declared_items(Declarations, Items),
    foldl(record_clauses(Module), Items, Clauses, []).
