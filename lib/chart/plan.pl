% Which nonterminals a body reaches, and whether tables can stand in for the search there. The
% result is kept until one of those nonterminals changes.
%
% A plan is plan(Roots, Size, Noise, Whole). Roots are the calls in the body and Size is the number
% of rules. Noise is `silent` if they only read tokens, and `noisy` if they run other goals. Whole
% is their version with all arguments.

:- module(chart_plan,
          [plan_for/2, is_current/1, is_left_recursive/1, plan_slice/3, plan_version/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(chart/recursion), [has_left_recursion/1]).
:- use_module(library(chart/rules), [direct_call/2, nonterminal_kind/2, simple_steps/3]).
:- use_module(library(chart/slices), [erased_places/3]).
:- use_module(library(chart/versions), [add_version/3, forget_version/1]).
:- use_module(library(common/terms), [conjunction/2]).
:- use_module(library(lists), [member/2]).

:- dynamic known_plan/2,        % Hash of the roots, Plan or none(Roots); if nothing has changed
           known_version/3,     % Roots, Erased, Version
           known_recursion/2,   % Whole, `true` or `false`
           known_slice/3.       % Whole, the Steps of the last body, Erased

%!  plan_for(+Steps, -Plan) is semidet.
%   Fails if a call is not known before it runs, or if a cut or a condition has to choose among the
%   answers of a left-recursive nonterminal.
plan_for(Steps, Plan) :-
    simple_steps(Steps, free, Simple),
    needs(Simple, Needs),
    sort(Needs, Roots),
    (   current_plan(Roots, Known)
    ->  Plan = Known
    ;   new_plan(Roots, Plan)
    ),
    Plan = plan(_, _, _, _).

current_plan(Roots, Plan) :-
    term_hash(Roots, Hash),
    known_plan(Hash, Plan),
    arg(1, Plan, Roots),
    !.

%!  is_current(+Plan) is semidet.
is_current(Plan) :-
    Plan = plan(Roots, _, _, _),
    current_plan(Roots, Plan).

% A need is Guard-Indicator, `action`, or `unknown`.
needs([], []).
needs([Guard-Step|Steps], Needs) :-
    (   Step = call(_, Written)
    ->  (   direct_call(Written, Module:NonTerminal)
        ->  functor(NonTerminal, Name, Arity),
            Needs = [Guard-(Module:Name//Arity)|Others]
        ;   Needs = [unknown|Others]
        )
    ;   Step = action(_)
    ->  Needs = [action|Others]
    ;   Needs = Others
    ),
    needs(Steps, Others).

new_plan(Roots, Plan) :-
    term_hash(Roots, Hash),
    forall(( clause(known_plan(Hash, Old), _, Reference), arg(1, Old, Roots) ), erase(Reference)),
    forall(retract(known_version(Roots, _, Version)),
           (   forget_version(Version),
               retractall(known_recursion(Version, _)),
               retractall(known_slice(Version, _, _))
           )),
    survey(Roots, Found),
    (   suits_tables(Found)
    ->  definitions(Found, Definitions),
        rule_count(Definitions, Size),
        ( is_noisy(Found) -> Noise = noisy ; Noise = silent ),
        Plan = plan(Roots, Size, Noise, Whole),
        new_version(Roots, Definitions, [], Whole)
    ;   Plan = none(Roots)
    ),
    findall(Check, ( member((_-Indicator)-_, Found), unchanged(Indicator, Check) ), Checks),
    conjunction(Checks, Body),
    assertz((known_plan(Hash, Plan) :- Body)).

unchanged(Module:Name//Arity, '$revision'(Module, Head, Revision)) :-
    Longer is Arity + 2,
    functor(Head, Name, Longer),
    '$revision'(Module, Head, Revision).

% Found has Need-Kind for all that Roots lead to.
survey(Roots, Found) :-
    empty_assoc(Empty),
    visit(Roots, Empty, Seen),
    assoc_to_list(Seen, Found).

visit([], Seen, Seen).
visit([Need|Needs], Seen0, Seen) :-
    (   get_assoc(Need, Seen0, _)
    ->  Seen2 = Seen0
    ;   Need = Guard-Indicator
    ->  nonterminal_kind(Indicator, Kind),
        put_assoc(Need, Seen0, Kind, Seen1),
        findall(Further, further_need(Kind, Guard, Further), All),
        sort(All, Distinct),
        visit(Distinct, Seen1, Seen2)
    ;   put_assoc(Need, Seen0, none, Seen2)
    ),
    visit(Needs, Seen2, Seen).

further_need(defined(_, meta, _), _, unknown).
further_need(defined(_, plain, rules(Indicator, Rules, _)), Guard, Need) :-
    (   Need = Guard-Indicator
    ;   member(_-Steps, Rules),
        simple_steps(Steps, Guard, Simple),
        needs(Simple, Needs),
        member(Need, Needs)
    ).

suits_tables(Found) :-
    \+ memberchk(unknown-_, Found),
    \+ ( memberchk((guarded-_)-defined(_, _, _), Found),
         findall(Indicator-Kind, member((guarded-Indicator)-Kind, Found), Guarded),
         has_left_recursion(Guarded)
       ).

is_noisy(Found) :-
    member(Need-Kind, Found),
    ( Need == action ; Kind == native ; Kind == undefined ),
    !.

definitions([], []).
definitions([Entry|Found], Definitions) :-
    (   Entry = (free-Written)-defined(_, _, rules(Indicator, Rules, _))
    ->  Definitions = [Written-rules(Indicator, Rules)|Others]
    ;   Definitions = Others
    ),
    definitions(Found, Others).

rule_count(Definitions, Size) :-
    findall(rule, ( member(Own-rules(Own, Rules), Definitions), member(_, Rules) ), All),
    length(All, Size).

%!  is_left_recursive(+Plan) is semidet.
is_left_recursive(plan(Roots, _, _, Whole)) :-
    (   known_recursion(Whole, Known)
    ->  true
    ;   survey(Roots, Found),
        findall(Indicator-Kind, member((_-Indicator)-Kind, Found), All),
        sort(1, @<, All, Kinds),
        ( has_left_recursion(Kinds) -> Known = true ; Known = false ),
        assertz(known_recursion(Whole, Known))
    ),
    Known == true.

%!  plan_slice(+Plan, +Steps, -Erased) is det.
%   Erased has the arguments that only carry results out, as Indicator-Place.
plan_slice(Plan, Steps, Erased) :-
    Plan = plan(_, _, Noise, Whole),
    ( Noise == silent -> maplist(without_patterns, Steps, General) ; General = Steps ),
    (   known_slice(Whole, Last, Known),
        Last =@= General
    ->  Erased = Known
    ;   plan_rules(Plan, Definitions),
        erased_places(Definitions, General, Erased),
        retractall(known_slice(Whole, _, _)),
        assertz(known_slice(Whole, General, Erased))
    ).

% Where no goal can tell, the tables may pass over a pattern for the tree, and allow too much.
without_patterns(Step, General) :-
    (   Step = call(Site, Written)
    ->  direct_call(Written, Module:Call),
        Call =.. [Name|Arguments],
        maplist(without_pattern, Arguments, Loose),
        Plain =.. [Name|Loose],
        General = call(Site, Module:Plain)
    ;   General = Step
    ).

without_pattern(Argument, Loose) :-
    ( compound(Argument), \+ ground(Argument) -> true ; Loose = Argument ).

% Definitions has Written-rules(Indicator, Rules) for each nonterminal that gets tables.
plan_rules(plan(Roots, _, _, _), Definitions) :-
    survey(Roots, Found),
    definitions(Found, Definitions).

%!  plan_version(+Plan, +Erased, -Version) is det.
%   Version names the compiled rules without the arguments Erased.
plan_version(Plan, Erased, Version) :-
    Plan = plan(Roots, _, _, Whole),
    (   Erased == []
    ->  Version = Whole
    ;   known_version(Roots, Erased, Known)
    ->  Version = Known
    ;   plan_rules(Plan, Definitions),
        new_version(Roots, Definitions, Erased, Version)
    ).

% The count of inferences is a number that no other version has, finished or interrupted.
new_version(Roots, Definitions, Erased, Version) :-
    statistics(inferences, Version),
    add_version(Version, Definitions, Erased),
    assertz(known_version(Roots, Erased, Version)).
