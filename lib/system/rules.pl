% Single-sided rules: Head, Guard => Body.
%
% A rule is stored as a clause whose leading tests match the head without binding the goal. After
% the last rule comes a clause that raises the error for a goal that none has matched.
:- module('$rules', [rule/2, rule/3, '$load_rule'/4, '$assert_rule'/4, '$no_rule'/1]).

:- meta_predicate rule(:, -), rule(:, -, ?).

'$load_rule'(Rule, Names, Stream, Owner) :-
    '$source_module'(Module),
    translate(Module, Rule, Clause, Goal),
    add(Goal, '$store'(Clause, Names, Stream, Owner), store(Stream, Owner)).

store(Stream, Owner, Clause) :-
    '$store'(Clause, [], Stream, Owner).

'$assert_rule'(Context, Rule, InFront, Reference) :-
    translate(Context, Rule, Clause, Goal),
    (   InFront == true
    ->  add(Goal, asserta(Context:Clause, Reference), assertz)
    ;   add(Goal, assertz(Context:Clause, Reference), assertz)
    ).

% The last resort goes back after the rules, even if the new one is refused.
add(Module:Goal, AddRule, Add) :-
    LastResort = Module:(Goal :- '$no_rule'(Module:Goal)),
    (   '$drop_last_resort'(Module:Goal)
    ->  setup_call_cleanup(true, AddRule, call(Add, LastResort))
    ;   call(AddRule),
        call(Add, LastResort)
    ).

translate(Context, (Left => Body), (Module:General :- Tests, Guard, !, Body), Home:Goal) :-
    (   nonvar(Left),
        Left = (Qualified, WholeGuard)
    ->  '$check_spine'(WholeGuard)
    ;   Qualified = Left,
        WholeGuard = true
    ),
    strip_module(Context:Qualified, Module, Head),
    '$must_be'(callable, Head),
    general_term(Head, General, [], Seen, true, HeadTests),
    match_guard(WholeGuard, Seen, HeadTests, Tests, Guard),
    functor(Head, Name, Arity),
    functor(Goal, Name, Arity),
    home(Module:Goal, Home).

% Clauses for an imported dynamic or multifile procedure go to it.
home(Module:Goal, Home) :-
    (   '$procedure'(Module:Goal, procedure(Other, Flags, _, _, _)),
        Other \== Module,
        ( memberchk(dynamic, Flags) ; memberchk(multifile, Flags) ),
        functor(Goal, Name, Arity),
        '$procedures'(Module, Name, Indicators),
        memberchk(Name/Arity, Indicators)
    ->  Home = Other
    ;   Home = Module
    ).

% At the start of a guard, Variable = Pattern is matched like the head. Its tests stay together, so
% that rule/2 can tell them from those of the head.
match_guard(Goals, Seen0, Tests0, Tests, Guard) :-
    (   nonvar(Goals),
        Goals = (First, Rest)
    ->  true
    ;   First-Rest = Goals-true
    ),
    (   First == true,
        Rest \== true
    ->  match_guard(Rest, Seen0, Tests0, Tests, Guard)
    ;   nonvar(First),
        First = (A, B)
    ->  ( Rest == true -> Later = B ; Later = (B, Rest) ),
        match_guard((A, Later), Seen0, Tests0, Tests, Guard)
    ;   is_match(First, Seen0, Variable, Pattern)
    ->  match(Pattern, Variable, Seen0, Seen, true, Group),
        match_guard(Rest, Seen, (Tests0, Group), Tests, Guard)
    ;   Tests-Guard = Tests0-Goals
    ).

is_match(Goal, Seen, Variable, Pattern) :-
    nonvar(Goal),
    ( Goal = (Variable = Pattern) ; Goal = (Pattern = Variable) ),
    var(Variable),
    nonvar(Pattern),
    is_seen(Variable, Seen),
    !.

is_seen(Variable, Seen) :-
    '$member'(Earlier, Seen),
    Earlier == Variable,
    !.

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
        \+ is_seen(Pattern, Seen0)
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
        '$clause_origin'(Reference, Home:_, _, _),
        '$has_rules'(Home:Head)
    ->  as_written(Head, Body, Rule)
    ;   Body == true
    ->  Rule = Head
    ;   Rule = (Head :- Body)
    ).

as_written(Head, (Tests, Rest, !, Body), (Left => Body)) :-
    undo_tests(Tests, Rest, Guard),
    (   Guard == true
    ->  Left = Head
    ;   Left = (Head, Guard)
    ).

undo_tests(true, Guard, Guard).
undo_tests((Tests, Test), Rest, Guard) :-
    (   Test = (_, _)
    ->  undo_group(Test, Match),
        ( Rest == true -> Later = Match ; Later = (Match, Rest) )
    ;   undo_test(Test),
        Later = Rest
    ),
    undo_tests(Tests, Later, Guard).

undo_test(Test) :-
    (   Test = nonvar(_)
    ->  true
    ;   Test =.. [_, Same, Same]
    ).

undo_group((Tests, Test), Variable = Pattern) :-
    (   ( Tests = true ; Tests = (true, nonvar(_)) )
    ->  Test =.. [_, Variable, Pattern]
    ;   undo_test(Test),
        undo_group(Tests, Variable = Pattern)
    ).
