% Tabling: remembering the answers of calls. manual/tabling.md is the guide.
:- module('$tabling',
          [ (table)/1, untable/1, tnot/1, current_table/2, abolish_table_subgoals/1,
            abolish_module_tables/1, '$join_values'/5
          ]).

:- meta_predicate table(:), untable(:), tnot(0), current_table(:, -), abolish_table_subgoals(:).

:- dynamic join/3.                      % Module:Name/Arity, Position, Closure

%!  table(:Specifiers) is det.
%   Has the answers of each variant of a call remembered. A specifier is Name/Arity, Name//Arity or a
%   head whose arguments are answer modes; `as incremental` may follow.
table(Module:Specifiers) :-
    '$check_spine'(Specifiers),
    declare(Specifiers, Module, variant).

%!  untable(:Specifiers) is det.
%   Undoes table/1.
untable(Module:Specifiers) :-
    '$check_spine'(Specifiers),
    declare(Specifiers, Module, none).

declare(Specifier, _, _) :-
    var(Specifier),
    !,
    '$error'(instantiation_error, (table)/1).
declare([], _, _) :-
    !.
declare([First|Rest], Module, Kind) :-
    !,
    declare((First, Rest), Module, Kind).
declare((First, Rest), Module, Kind) :-
    !,
    declare(First, Module, Kind),
    declare(Rest, Module, Kind).
declare(Module:Specifier, _, Kind) :-
    !,
    '$must_be'(atom, Module),
    declare(Specifier, Module, Kind).
declare(Specifier as Options, Module, Outer) :-
    !,
    apply_options(Options, Module:Specifier, Outer, Kind),
    declare(Specifier, Module, Kind).
declare(Specifier, Module, Kind) :-
    indicator_and_modes(Specifier, Indicator, Modes),
    maplist(mode(Module), Modes, Letters, Joins),
    (   member(Letter, Letters),
        Letter \== '_'
    ->  atom_chars(Word, Letters)
    ;   Word = []
    ),
    '$set_tabling'(Module:Indicator, Kind, Word),
    retractall(join(Module:Indicator, _, _)),
    forall(nth1(Position, Joins, by(Closure)), assertz(join(Module:Indicator, Position, Closure))).

% A subsumptive table has the same answers as a variant one, and an engine has no threads to share with.
apply_options(Option, _, _, _) :-
    var(Option),
    !,
    '$error'(instantiation_error, (table)/1).
apply_options((First, Rest), Specifier, Kind0, Kind) :-
    !,
    apply_options(First, Specifier, Kind0, Kind1),
    apply_options(Rest, Specifier, Kind1, Kind).
apply_options(incremental, _, _, incremental) :-
    !.
apply_options((dynamic), Specifier, Kind, Kind) :-
    !,
    dynamic(Specifier).
apply_options(Option, _, Kind, Kind) :-
    (   memberchk(Option, [variant, subsumptive, private, shared, opaque])
    ->  true
    ;   '$error'(domain_error(table_option, Option), (table)/1)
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

%!  tnot(:Goal) is semidet.
%   Goal, which is tabled, has no answer. It is an error if that depends on this very negation.
tnot(Goal) :-
    (   call_tabled(Goal)
    ->  fail
    ;   '$table_status'(Goal, incomplete)
    ->  strip_module(Goal, _, Plain),
        '$error'(permission_error(negate, incomplete_table, Plain), tnot/1)
    ;   true
    ).

call_tabled(Goal) :-
    strip_module(Goal, _, Plain),
    '$must_be'(callable, Plain),
    (   '$procedure'(Goal, procedure(_, Flags, _, _, _)),
        memberchk(tabled, Flags)
    ->  call(Goal)
    ;   functor(Plain, Name, Arity),
        '$error'(permission_error(tnot, non_tabled_procedure, Name/Arity), tnot/1)
    ).

%!  current_table(:Goal, -Status) is nondet.
%   There is a table for a variant of Goal, and it is `complete` or `incomplete`. An unbound Goal
%   ranges over the module's tables.
current_table(Module:Goal, Status) :-
    (   var(Goal)
    ->  '$tabled_goals'(Goals),
        member(Module:Goal, Goals)
    ;   true
    ),
    '$table_status'(Module:Goal, Status).

%!  abolish_table_subgoals(:Goal) is det.
%   Forgets the tables of the calls that unify with Goal.
abolish_table_subgoals(Context:Goal) :-
    '$must_be'(callable, Goal),
    (   '$procedure'(Context:Goal, procedure(Module, _, _, _, _))
    ->  abolish_matching(Module:Goal)
    ;   true
    ).

%!  abolish_module_tables(+Module) is det.
%   Forgets the tables of a module's predicates.
abolish_module_tables(Module) :-
    '$must_be'(atom, Module),
    abolish_matching(Module:_).

abolish_matching(Pattern) :-
    '$tabled_goals'(Goals),
    forall(( member(Goal, Goals), \+ Goal \= Pattern ), '$abolish_table'(Goal)).
