% Single-sided rules: Head, Guard => Body.
%
% A rule is stored as a clause whose leading tests match the head without binding the goal. After
% the last rule comes a clause that raises the error for a goal that none has matched.
:- module('$rules', [rule/2, rule/3, '$load_rule'/4, '$assert_rule'/4, '$no_rule'/1]).

:- meta_predicate rule(:, -), rule(:, -, ?).

'$load_rule'(Rule, Names, Stream, Owner) :-
    '$source_module'(Module),
    prepare(Module, Rule, Clause, LastResort),
    '$store'(Clause, Names, Stream, Owner),
    '$store'(LastResort, [], Stream, Owner).

'$assert_rule'(Module, Rule, InFront, Reference) :-
    prepare(Module, Rule, Clause, LastResort),
    (   InFront == true
    ->  asserta(Module:Clause, Reference)
    ;   assertz(Module:Clause, Reference)
    ),
    assertz(Module:LastResort).

prepare(Context, (Left => Body), (Module:General :- Tests, Guard, !, Body), LastResort) :-
    (   nonvar(Left),
        Left = (Qualified, Guard)
    ->  true
    ;   Qualified = Left,
        Guard = true
    ),
    strip_module(Context:Qualified, Module, Head),
    '$must_be'(callable, Head),
    general_term(Head, General, [], _, true, Tests),
    functor(Head, Name, Arity),
    functor(Goal, Name, Arity),
    LastResort = (Module:Goal :- '$no_rule'(Module:Goal)),
    forall(last_resort(Module:Goal, Reference), erase(Reference)).

last_resort(Module:Goal, Reference) :-
    '$procedure'(Module:Goal, procedure(Module, Flags, _, _, _)),
    \+ memberchk(foreign, Flags),
    clause(Module:Goal, Body, Reference),
    strip_module(Body, _, '$no_rule'(_)).

'$no_rule'(Module:Goal) :-
    functor(Goal, Name, Arity),
    (   Module == user
    ->  throw(error(existence_error(matching_rule, Goal), context(Name/Arity, _)))
    ;   '$error'(existence_error(matching_rule, Module:Goal), Module:Name/Arity)
    ).

% General has the same name as Pattern, and only new variables as its arguments.
general_term(Pattern, General, Seen0, Seen, Tests0, Tests) :-
    (   atom(Pattern)
    ->  General = Pattern,
        Seen-Tests = Seen0-Tests0
    ;   compound_name_arguments(Pattern, Name, Patterns),
        match_all(Patterns, Arguments, Seen0, Seen, Tests0, Tests),
        compound_name_arguments(General, Name, Arguments)
    ).

match_all([], [], Seen, Seen, Tests, Tests).
match_all([Pattern|Patterns], [Argument|Arguments], Seen0, Seen, Tests0, Tests) :-
    match(Pattern, Argument, Seen0, Seen1, Tests0, Tests1),
    match_all(Patterns, Arguments, Seen1, Seen, Tests1, Tests).

match(Pattern, Argument, Seen0, Seen, Tests0, Tests) :-
    (   compound(Pattern)
    ->  Opened = ((Tests0, nonvar(Argument)), Argument = General),
        general_term(Pattern, General, Seen0, Seen, Opened, Tests)
    ;   var(Pattern),
        \+ ( '$member'(Earlier, Seen0), Earlier == Pattern )
    ->  Argument = Pattern,
        Seen-Tests = [Pattern|Seen0]-Tests0
    ;   Seen-Tests = Seen0-(Tests0, Argument == Pattern)
    ).

%!  rule(:Head, -Rule) is nondet.
%!  rule(:Head, -Rule, ?Reference) is nondet.
%   Rule is a clause or a single-sided rule of Head's procedure, as it was written.
rule(Head, Rule) :-
    rule(Head, Rule, _).

rule(Qualified, Rule, Reference) :-
    strip_module(Qualified, Module, Pattern),
    (   callable(Pattern)
    ->  functor(Pattern, Name, Arity),
        functor(Head, Name, Arity)
    ;   true
    ),
    clause(Module:Head, Body, Reference),
    \+ strip_module(Body, _, '$no_rule'(_)),
    (   subsumes_term((_, _, !, _), Body),
        '$clause_origin'(Reference, Home:Indicator, _, _),
        has_rules(Home, Indicator)
    ->  as_written(Head, Body, Rule)
    ;   Body == true
    ->  Rule = Head
    ;   Rule = (Head :- Body)
    ).

has_rules(Module, Name/Arity) :-
    functor(Goal, Name, Arity),
    last_resort(Module:Goal, _).

as_written(Head, (Tests, Guard, !, Body), (Left => Body)) :-
    undo_tests(Tests),
    (   Guard == true
    ->  Left = Head
    ;   Left = (Head, Guard)
    ).

undo_tests(true).
undo_tests((Tests, Test)) :-
    undo_tests(Tests),
    (   Test = nonvar(_)
    ->  true
    ;   Test =.. [_, Same, Same]
    ).
