% Declaring which options a predicate takes, asking about them, and checking the calls of a program.
%
% The options of the built-ins that open, read, write and load files are declared already.

:- module(predicate_options,
          [ predicate_options/3, assert_predicate_options/4, retractall_predicate_options/0,
            current_option_arg/2, current_predicate_option/3, current_predicate_options/3,
            check_predicate_option/3, check_predicate_options/0, check_predicate_options/1,
            derive_predicate_options/0, derived_predicate_options/1, derived_predicate_options/3
          ]).

:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(common/declarations), [declare_now/1]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(predicate_options/calls),
              [check_calls/1, options_read/3, program_predicate/1]).
:- use_module(library(predicate_options/table),
              [ add_derived/3, check_option/3, checked_entry/3, derived/3, forget_derived/0,
                indicated/2, is_new/3, option_position/2, takes/3, value_fits/2
              ]).

:- meta_predicate
    predicate_options(:, +, +),
    assert_predicate_options(:, +, +, ?),
    current_option_arg(:, ?),
    current_predicate_option(:, ?, ?),
    current_predicate_options(:, ?, ?),
    check_predicate_option(:, +, +),
    check_predicate_options(:),
    derived_predicate_options(:, ?, ?).

:- multifile system:term_expansion/2.

%!  predicate_options(:Indicator, +Position, +Options) is det.
%   As a directive, declares that the argument at Position is a list of options. Each of Options is
%   Name(Type), with a type of must_be/2; Name(-Type), for a result; or pass_to(Other, Position),
%   which adds the options of another predicate. It does not change how the predicate runs.
predicate_options(Indicator, Position, Options) :-
    declare_now(predicate_options(Indicator, Position, Options)).

declaration(Qualified, Position, Options, Module:Head, Entries) :-
    must_be(ground, Qualified),
    must_be(positive_integer, Position),
    must_be(list, Options),
    strip_module(Qualified, Module, Indicator),
    (   '$indicator_pattern'(Indicator, Name, Arity)
    ->  functor(Head, Name, Arity)
    ;   throw(error(type_error(predicate_indicator, Indicator), _))
    ),
    maplist(checked_entry(Module), Options, Entries).

%!  assert_predicate_options(:Indicator, +Position, +Options, ?New) is semidet.
%   Adds to the declaration at run time, and New says whether that changes it. If New is `false`
%   and it would change, fails and adds nothing.
assert_predicate_options(Indicator, Position, Options, New) :-
    declaration(Indicator, Position, Options, Predicate, Entries),
    include(is_new(Predicate, Position), Entries, Added),
    ( Added == [] -> New = false ; New = true ),
    forall(member(Entry, Added), add_derived(Predicate, Position, Entry)).

%!  retractall_predicate_options is det.
%   Forgets what assert_predicate_options/4 and derive_predicate_options/0 have added.
retractall_predicate_options :-
    forget_derived.

%!  current_option_arg(:Indicator, ?Position) is nondet.
%   The argument at Position is declared to be a list of options.
current_option_arg(Indicator, Position) :-
    option_argument(Indicator, _, Position).

option_argument(Indicator, Predicate, Position) :-
    indicated(Indicator, Predicate),
    option_position(Predicate, Position).

%!  current_predicate_options(:Indicator, ?Position, ?Options) is nondet.
%   Options is the sorted list of the Name(Type) that the argument takes, with those that it passes
%   on.
current_predicate_options(Indicator, Position, Options) :-
    option_argument(Indicator, Predicate, Position),
    findall(Option, takes(Predicate, Position, Option), Repeated),
    sort(Repeated, Options).

%!  current_predicate_option(:Indicator, ?Position, ?Option) is nondet.
%   The argument takes Option, whose value has the declared type if it is bound.
current_predicate_option(Indicator, Position, Option) :-
    option_argument(Indicator, Predicate, Position),
    (   var(Option)
    ->  takes(Predicate, Position, Declared),
        functor(Declared, Name, Arity),
        functor(Option, Name, Arity)
    ;   functor(Option, Name, Arity),
        functor(Declared, Name, Arity),
        once(( takes(Predicate, Position, Declared), value_fits(Declared, Option) ))
    ).

%!  check_predicate_option(:Indicator, +Position, +Option) is semidet.
%   Raises existence_error(option, Option) if the argument does not take Option, or the error for a
%   value of the wrong type. Fails if the argument is not declared to be a list of options.
check_predicate_option(Indicator, Position, Option) :-
    once(option_argument(Indicator, Predicate, Position)),
    check_option(Predicate, Position, Option).

%!  check_predicate_options is det.
%!  check_predicate_options(:Indicator) is det.
%   Prints a warning for each wrong option in the clauses of the program, or of one predicate. It
%   sees the lists that are written in a call, or given to a variable by =/2 before it.
check_predicate_options :-
    forall(program_predicate(Predicate), check_calls(Predicate)).

check_predicate_options(Indicator) :-
    must_be(ground, Indicator),
    forall(indicated(Indicator, Predicate), check_calls(Predicate)).

%!  derive_predicate_options is det.
%   Declares the options of each predicate of the program that hands an argument to option/2,3,
%   to select_option/3,4, or to a predicate whose options are declared.
derive_predicate_options :-
    findall(Predicate, program_predicate(Predicate), Predicates),
    derive(Predicates).

derive(Predicates) :-
    findall(Predicate,
            (   member(Predicate, Predicates),
                options_read(Predicate, Position, Entry),
                is_new(Predicate, Position, Entry),
                add_derived(Predicate, Position, Entry)
            ),
            Changed),
    ( Changed == [] -> true ; derive(Predicates) ).

%!  derived_predicate_options(:Indicator, ?Position, ?Options) is nondet.
%   Options is the sorted list of what has been derived or asserted for the argument.
derived_predicate_options(Indicator, Position, Options) :-
    option_argument(Indicator, Predicate, Position),
    findall(Entry, derived(Predicate, Position, Entry), Entries),
    Entries \== [],
    Predicate = Module:_,
    maplist(as_written(Module), Entries, Written),
    sort(Written, Options).

as_written(Module, Entry, Option) :-
    (   Entry = pass_to(Module:Indicator, Position)
    ->  Option = pass_to(Indicator, Position)
    ;   Option = Entry
    ).

%!  derived_predicate_options(+Module) is det.
%   Prints those of Module as directives.
derived_predicate_options(Module) :-
    must_be(atom, Module),
    forall(derived_predicate_options(Module:Indicator, Position, Options),
           portray_clause((:- predicate_options(Indicator, Position, Options)))).

system:term_expansion((:- predicate_options(Indicator, Position, Options)),
                      [predicate_options_table:declared(Head, Module, Position, Entries)]) :-
    prolog_load_context(module, Context),
    declaration(Context:Indicator, Position, Options, Module:Head, Entries).
