% The declared options. A predicate is Module:Head, in the module that defines it. An entry is
% Name(Type, ...) or pass_to(Module:Indicator, Position).

:- module(predicate_options_table,
          [ checked_entry/3, indicated/2, home/2, option_position/2, takes/3, is_new/3,
            derived/3, add_derived/3, forget_derived/0, value_fits/2, check_option/3
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(common/declarations), [in_module/3]).
:- use_module(library(error), [existence_error/2, is_of_type/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(predicate_options/built_in), [built_in_options/3]).

:- multifile declared/4.

:- dynamic
    declared/4,         % Head, Module, Position, Entries
    added/4.            % Head, Module, Position, Entry

checked_entry(Module, Option, Entry) :-
    must_be(callable, Option),
    (   Option = pass_to(Other, Position)
    ->  strip_module(Module:Other, Home, Indicator),
        Entry = pass_to(Home:Indicator, Position)
    ;   Option =.. [Name|Modes],
        maplist(without_plus, Modes, Types),
        Entry =.. [Name|Types]
    ).

without_plus(Mode, Type) :-
    ( subsumes_term(+(_), Mode) -> Mode = +(Type) ; Type = Mode ).

%!  indicated(+Indicator, -Predicate) is nondet.
%   If Indicator is not ground, goes through the predicates that have options in its module.
indicated(Module:Name/Arity, Predicate) :-
    atom(Module),
    atom(Name),
    integer(Arity),
    functor(Head, Name, Arity),
    declared(Head, Module, _, _),
    !,
    Predicate = Module:Head.
indicated(Qualified, Predicate) :-
    in_module(Qualified, Module, Indicator),
    (   ground(Module:Indicator)
    ->  '$indicator_pattern'(Indicator, Name, Arity),
        functor(Head, Name, Arity),
        home(Module:Head, Predicate)
    ;   findall(Module:Name/Arity, ( entry(Module:Head, _, _), functor(Head, Name, Arity) ), All),
        sort(All, Indicators),
        member(Module:Name/Arity, Indicators),
        Indicator = Name/Arity,
        functor(Head, Name, Arity),
        Predicate = Module:Head
    ).

%!  home(+Goal, -Predicate) is det.
home(Module:Goal, Home:Head) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    (   entries(Module:Head, _, _)
    ->  Home = Module
    ;   predicate_property(Module:Head, implementation_module(Owner))
    ->  ( module_property(Owner, class(system)) -> Home = system ; Home = Owner )
    ;   Home = Module
    ).

entry(Predicate, Position, Entry) :-
    entries(Predicate, Position, Entries),
    member(Entry, Entries).

entries(Module:Head, Position, Entries) :-
    declared(Head, Module, Position, Entries).
entries(Module:Head, Position, [Entry]) :-
    added(Head, Module, Position, Entry).
entries(system:Head, Position, Entries) :-
    built_in_options(Head, Position, Entries).

%!  option_position(+Predicate, ?Position) is nondet.
option_position(Predicate, Position) :-
    (   entries(Predicate, First, _),
        \+ ( entries(Predicate, Other, _), Other \== First )
    ->  Position = First
    ;   findall(Each, entries(Predicate, Each, _), Repeated),
        sort(Repeated, Positions),
        member(Position, Positions)
    ).

%!  takes(+Predicate, +Position, ?Option) is nondet.
%   Option is Name(Type, ...). Predicates may pass options to each other in a circle.
takes(Predicate, Position, Option) :-
    takes(Predicate, Position, [], Option).

takes(Predicate, Position, Passed, Option) :-
    \+ memberchk(Predicate-Position, Passed),
    entry(Predicate, Position, Entry),
    (   Entry = pass_to(Indicator, There)
    ->  ground(Indicator),
        indicated(Indicator, Other),
        takes(Other, There, [Predicate-Position|Passed], Option)
    ;   Option = Entry
    ).

% An option of any type adds nothing to one of the same name.
is_new(Predicate, Position, Entry) :-
    (   Entry =.. [Name, any]
    ->  functor(Known, Name, 1)
    ;   Known = Entry
    ),
    \+ entry(Predicate, Position, Known).

derived(Module:Head, Position, Entry) :-
    added(Head, Module, Position, Entry).

add_derived(Module:Head, Position, Entry) :-
    assertz(added(Head, Module, Position, Entry)).

forget_derived :-
    retractall(added(_, _, _, _)).

% Values.

value_fits(Declared, Option) :-
    \+ ( value_type(Declared, Option, Value, Type), \+ is_of_type(Type, Value) ).

% A value that is not yet known in full may still come to have its type.
value_type(Declared, Option, Value, Type) :-
    compound(Declared),
    functor(Declared, _, Arity),
    between(1, Arity, Index),
    arg(Index, Declared, Mode),
    arg(Index, Option, Value),
    nonvar(Value),
    nonvar(Mode),
    (   Mode = -(_)
    ->  Type = var
    ;   Mode = callable + _
    ->  Type = callable
    ;   ( ground(Value) ; memberchk(Mode, [atom, boolean, integer, nonneg, number]) )
    ->  Type = Mode
    ).

%!  check_option(+Predicate, +Position, ?Option) is det.
check_option(Predicate, Position, Option) :-
    (   var(Option)
    ->  true
    ;   functor(Option, Name, Arity),
        functor(Declared, Name, Arity),
        (   takes(Predicate, Position, Declared),
            value_fits(Declared, Option)
        ->  true
        ;   takes(Predicate, Position, Declared)
        ->  forall(value_type(Declared, Option, Value, Type), must_be(Type, Value))
        ;   existence_error(option, Option)
        )
    ).
