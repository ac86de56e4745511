% Tabling: remembering the answers of calls. manual/tabling.md is the guide.
:- module('$tabling',
          [ (table)/1, untable/1, current_table/2, abolish_module_tables/1, abolish_private_tables/0,
            abolish_shared_tables/0, abolish_nonincremental_tables/0, abolish_nonincremental_tables/1,
            '$join_values'/5, '$table_option'/2
          ]).

:- meta_predicate table(:), untable(:), current_table(:, -).

:- dynamic
    join/3,                             % Module:Name/Arity, Position, Closure
    declared/2.                         % Module:Name/Arity, Options

:- multifile system:'$forget_module'/1.

system:'$forget_module'(Module) :-
    retractall(join(Module:_, _, _)),
    retractall(declared(Module:_, _)).

%!  table(:Specifiers) is det.
%   Has the answers of each variant of a call remembered. A specifier is Name/Arity, Name//Arity or a
%   head whose arguments are answer modes. `as` may follow, with `variant`, `subsumptive`,
%   `incremental`, `opaque`, `dynamic`, `private`, `shared`, max_answers(Count),
%   subgoal_abstract(Size) and answer_abstract(Size).
table(Module:Specifiers) :-
    '$check_spine'(Specifiers),
    findall(Option,
            ( member(Flag-Option, [table_incremental-incremental, table_subsumptive-subsumptive]),
              '$flag'(Flag, true, _)
            ),
            Defaults),
    declare(Specifiers, Module, table(Defaults)).

%!  untable(:Specifiers) is det.
%   Undoes table/1.
untable(Module:Specifiers) :-
    '$check_spine'(Specifiers),
    declare(Specifiers, Module, untable([])).

declare(Specifier, _, _) :-
    var(Specifier),
    !,
    '$error'(instantiation_error, (table)/1).
declare([], _, _) :-
    !.
declare([First|Rest], Module, Action) :-
    !,
    declare((First, Rest), Module, Action).
declare((First, Rest), Module, Action) :-
    !,
    declare(First, Module, Action),
    declare(Rest, Module, Action).
declare(Module:Specifier, _, Action) :-
    !,
    '$must_be'(atom, Module),
    declare(Specifier, Module, Action).
declare(Specifier as Given, Module, Outer) :-
    !,
    Outer =.. [Verb, Inherited],
    add_options(Given, Inherited, Options),
    Action =.. [Verb, Options],
    declare(Specifier, Module, Action).
declare(Specifier, Module, Action) :-
    indicator_and_modes(Specifier, Indicator, Modes),
    modes(Modes, Module, Letters, Joins),
    (   '$member'(Letter, Letters),
        Letter \== '_'
    ->  atom_chars(Word, Letters)
    ;   Word = []
    ),
    carry_out(Action, Module:Indicator, Word),
    retractall(join(Module:Indicator, _, _)),
    add_joins(Joins, 1, Module:Indicator).

modes([], _, [], []).
modes([Mode|Modes], Module, [Letter|Letters], [Join|Joins]) :-
    mode(Module, Mode, Letter, Join),
    modes(Modes, Module, Letters, Joins).

add_joins([], _, _).
add_joins([Join|Joins], Position, Indicator) :-
    ( Join = by(Closure) -> assertz(join(Indicator, Position, Closure)) ; true ),
    Next is Position + 1,
    add_joins(Joins, Next, Indicator).

carry_out(untable(_), Indicator, _) :-
    '$set_tabling'(Indicator, none),
    retractall(declared(Indicator, _)).
carry_out(table(Options), Indicator, Modes) :-
    latest(Options, incremental, opaque, Incremental),
    latest(Options, subsumptive, variant, Subsumptive),
    limit(Options, subgoal_abstract, Modes, Subgoal),
    limit(Options, answer_abstract, Modes, Answer),
    limit(Options, max_answers, Modes, Count),
    '$set_tabling'(Indicator, options(Modes, Incremental, Subsumptive, Subgoal, Answer, Count)),
    ( memberchk(dynamic, Options) -> dynamic(Indicator) ; true ),
    retractall(declared(Indicator, _)),
    assertz(declared(Indicator, Options)).

% The list has the latest option first.
add_options(Option, _, _) :-
    var(Option),
    !,
    '$error'(instantiation_error, (table)/1).
add_options((First, Rest), Options0, Options) :-
    !,
    add_options(First, Options0, Options1),
    add_options(Rest, Options1, Options).
add_options(Option, Options, [Option|Options]) :-
    (   memberchk(Option, [variant, subsumptive, incremental, opaque, dynamic, private, shared])
    ->  true
    ;   memberchk(Option, [max_answers(Limit), subgoal_abstract(Limit), answer_abstract(Limit)])
    ->  '$must_be_count'(Limit, (table)/1)
    ;   '$error'(domain_error(table_option, Option), (table)/1)
    ).

latest(Options, On, Off, Setting) :-
    (   '$member'(Option, Options),
        memberchk(Option-Found, [On-true, Off-false])
    ->  Setting = Found
    ;   Setting = false
    ).

limit(Options, Name, Modes, Limit) :-
    Option =.. [Name, Limit],
    (   \+ memberchk(Option, Options)
    ->  Limit = infinite
    ;   memberchk(Option, Options),
        (   Modes == []
        ->  true
        ;   throw(error(domain_error(table_option, Option),
                        context(system:(table)/1, 'it cannot be combined with answer modes')))
        )
    ).

% For predicate_property/2.
'$table_option'(Module:Head, Option) :-
    functor(Head, Name, Arity),
    declared(Module:Name/Arity, Options),
    latest(Options, subsumptive, variant, Subsumptive),
    (   ( Subsumptive == true -> Option = subsumptive ; Option = variant )
    ;   '$member'(Option, Options),
        \+ memberchk(Option, [variant, subsumptive])
    ).

indicator_and_modes(Specifier, Name/Arity, Modes) :-
    (   ( Specifier = _/_ ; Specifier = _//_ )
    ->  (   ground(Specifier),
            '$indicator_pattern'(Specifier, Name, Arity)
        ->  Modes = []
        ;   '$error'(type_error(predicate_indicator, Specifier), (table)/1)
        )
    ;   callable(Specifier)
    ->  Specifier =.. [Name|Modes],
        length(Modes, Arity)
    ;   '$error'(type_error(predicate_indicator, Specifier), (table)/1)
    ).

% The letters are those of src/tabling/tables.h.
mode(Module, Mode, Letter, Join) :-
    (   var(Mode)
    ->  Letter-Join = '_'-none
    ;   memberchk(Mode-Letter, [index-'_', (+)-'_', min-(<), max-(>), first-f, (-)-f, last-l])
    ->  Join = none
    ;   join_closure(Mode, Module, Closure)
    ->  Letter-Join = j-by(Closure)
    ;   '$error'(domain_error(tabled_mode, Mode), (table)/1)
    ).

join_closure(sum, _, add).
join_closure(lattice(Name), Module, Closure) :-
    closure(Name, 3, Module, Closure).
join_closure(po(Name), Module, keep_if(Closure)) :-
    closure(Name, 2, Module, Closure).

closure(Qualified, Arity, Context, Module:Name) :-
    strip_module(Context:Qualified, Module, Specifier),
    callable(Specifier),
    (   Specifier = Inner/Arity
    ->  strip_module(Module:Inner, _, Name),
        atom(Name)
    ;   functor(Specifier, Name, Given),
        memberchk(Given, [0, Arity])
    ).

add(Old, New, Sum) :-
    Sum is Old + New.

keep_if(Order, Old, New, Kept) :-
    (   call(Order, Old, New)
    ->  Kept = Old
    ;   Kept = New
    ).

% The engine calls this for two answers that differ only in arguments with a mode.
'$join_values'(Indicator, Position, Old, New, Joined) :-
    join(Indicator, Position, Closure),
    call(Closure, Old, New, Joined),
    !.

%!  current_table(:Goal, -Status) is nondet.
%   There is a table for a variant of Goal, and it is `complete`, `incomplete` or `invalid`. An
%   unbound Goal ranges over the module's tables. The swi dialect gives a trie in place of Status.
current_table(Module:Goal, Table) :-
    (   var(Goal)
    ->  '$tabled_goals'(Module:_, Goals),
        '$member'(Module:Goal, Goals)
    ;   true
    ),
    '$table_status'(Module:Goal, Status),
    (   '$flag'(cuatro_dialect, swi, _)
    ->  copy_term(Module:Goal, Variant),
        Table = '$table'(Variant)
    ;   Table = Status
    ).

%!  abolish_module_tables(+Module) is det.
%   Forgets the tables of a module's predicates.
abolish_module_tables(Module) :-
    '$must_be'(atom, Module),
    '$abolish_tables'(Module:_, true).

%!  abolish_private_tables is det.
%!  abolish_shared_tables is det.
%   Forget the tables of the predicates that have not been declared `shared`, or of those that have.
abolish_private_tables :-
    abolish_declared(Options, \+ memberchk(shared, Options)).

abolish_shared_tables :-
    abolish_declared(Options, memberchk(shared, Options)).

%!  abolish_nonincremental_tables is det.
%!  abolish_nonincremental_tables(+Options) is det.
%   Forgets the tables that do not follow their data. One that is incomplete is an error, or stays
%   with the option on_incomplete(skip).
abolish_nonincremental_tables :-
    abolish_nonincremental_tables([]).

abolish_nonincremental_tables(Given) :-
    ( is_list(Given) -> Options = Given ; Options = [Given] ),
    option(on_incomplete(Action), Options, error),
    must_be(oneof([error, skip]), Action),
    '$tabled_goals'(_:_, All),
    exclude(is_incremental, All, Goals),
    partition(is_incomplete, Goals, Incomplete, Others),
    (   Action == error,
        Incomplete = [Goal|_]
    ->  '$error'(permission_error(abolish, incomplete_table, Goal), abolish_nonincremental_tables/1)
    ;   maplist('$abolish_table', Others)
    ).

is_incremental(Goal) :-
    predicate_property(Goal, incremental).

is_incomplete(Goal) :-
    '$table_status'(Goal, incomplete).

abolish_declared(Options, Test) :-
    forall(( declared(Module:Name/Arity, Options), call(Test) ),
           ( functor(Head, Name, Arity), '$abolish_tables'(Module:Head, true) )).
