% Compiling the terms of a rule to goals that give their values.
%
% A site is site(Theory, Shared, Slots). The calls among Shared go through the memory. Slots pairs
% each call that may be made in one branch of a conditional, and again elsewhere, with a variable
% that is bound to value(Value) once it has been made.
%
% The state is Known-Goals, where Known pairs each call that has surely been made with its value.

:- module(equational_values, [site/4, value_code/5, successor_code/4]).

:- use_module(library(apply), [foldl/5, foldl/6, maplist/3]).
:- use_module(library(common/terms), [conjunction/2, is_among/2]).
:- use_module(library(equational/code)).
:- use_module(library(equational/numerals), [is_successor/3]).
:- use_module(library(equational/recursion), [is_recursive/2]).
:- use_module(library(equational/rules), [call_in/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module(library(pairs), [pairs_keys/2]).

%!  site(+Theory, +Left, +Alternatives, -Site) is det.
%   Alternatives has rule(Number, Literals, Right) for each of the rules that share the side Left.
site(Theory, Left, Alternatives, site(Theory, Shared, Slots)) :-
    all(Left, Call, ( member(rule(Number, _, _), Alternatives), Theory:shared(Number, Left, Call) ),
        Shared),
    all(Left, Call, repeated_in_branch(Theory, Alternatives, Call), Repeated),
    pairs_keys(Slots, Repeated).

% Like findall/3, but the solutions keep the variables of Left.
all(Left, Template, Goal, Solutions) :-
    findall(Left-Template, Goal, Pairs),
    maplist(key_value(Left), Pairs, Solutions).

key_value(Key, Key-Value, Value).

repeated_in_branch(Theory, Alternatives, Call) :-
    call_in(Theory, Alternatives, Conditional),
    Theory:conditional(Conditional, Branches, _),
    member(Index, Branches),
    arg(Index, Conditional, Branch),
    call_in(Theory, Branch, Call),
    is_recursive(Theory, Call),
    occurrences_of_var(Call, Alternatives, Count),
    Count > 1.

%!  value_code(+Site, +Term, -Value, +State0, -State) is det.
value_code(Site, Term, Value, Known-Goals, State) :-
    Site = site(Theory, _, Slots),
    (   var(Term)
    ->  Value-State = Term-(Known-Goals)
    ;   \+ Theory:function(Term)
    ->  data_code(Site, Term, Value, Known-Goals, State)
    ;   paired(Known, Term, Value)
    ->  State = Known-Goals
    ;   paired(Slots, Term, Slot)
    ->  call_code(Site, Term, New, Known-Calls, _-[Slot = value(New)]),
        conjunction(Calls, Make),
        Goals = [( nonvar(Slot) -> true ; Make ), Slot = value(Value)|Rest],
        State = [Term-Value|Known]-Rest
    ;   call_code(Site, Term, Value, Known-Goals, Later-Rest),
        State = [Term-Value|Later]-Rest
    ).

paired(Pairs, Term, Value) :-
    member(Key-Value, Pairs),
    Key == Term.

data_code(Site, Term, Value, State0, State) :-
    Term =.. [Name|Arguments],
    foldl(value_code(Site), Arguments, Values, State0, Known-Goals),
    Applied =.. [Name|Values],
    arg(1, Site, Theory),
    (   successor_code(Theory, Applied, Value, Goal)
    ->  Goals = [Goal|Rest],
        State = Known-Rest
    ;   Value-State = Applied-(Known-Goals)
    ).

%!  successor_code(+Theory, +Successor, -Value, -Goal) is semidet.
successor_code(Theory, Successor, Value, Goal) :-
    is_successor(Theory, Successor, Less),
    var(Less),
    Goal = ( integer(Less), Less >= 0 -> Value is Less + 1 ; Value = Successor ).

call_code(Site, Call, Value, State0, Known-Rest) :-
    Site = site(Theory, Shared, _),
    Call =.. [Name|Arguments],
    findall(Index, nth1(Index, Arguments, _), Indexes),
    ( Theory:conditional(Call, Branches, Cases) -> true ; Branches = [] ),
    foldl(strict_code(Site, Branches), Indexes, Arguments, Values, State0, State1),
    foldl(branch_code(Site, Branches, Cases, Values), Indexes, Arguments, State1, Known-Goals),
    Applied =.. [Name|Values],
    ( is_among(Shared, Call) -> Prefix = 'recall ' ; Prefix = 'rewrite ' ),
    code_goal(Prefix, Applied, [Value], Goal),
    Goals = [Goal|Rest].

strict_code(Site, Branches, Index, Argument, Value, State0, State) :-
    (   can_wait(Site, Branches, Index, Argument)
    ->  State = State0
    ;   value_code(Site, Argument, Value, State0, State)
    ).

can_wait(site(Theory, _, _), Branches, Index, Argument) :-
    memberchk(Index, Branches),
    call_in(Theory, Argument, Call),
    is_recursive(Theory, Call),
    !.

% A branch is left out if the case that will be taken does not use it. Its value is then never seen.
branch_code(Site, Branches, Cases, Values, Index, Argument, Known-Goals, Known-Rest) :-
    (   can_wait(Site, Branches, Index, Argument)
    ->  arg(1, Site, Theory),
        copy_term(Cases, Own),
        use_test(Own, Theory, Values, Index, IsUsed, Test),
        nth1(Index, Values, Value),
        value_code(Site, Argument, Result, Known-Calls, _-[Value = Result]),
        conjunction(Calls, Make),
        Goals = [Test, ( IsUsed == true -> Make ; Value = [] )|Rest]
    ;   Goals = Rest
    ).

use_test([], _, _, _, IsUsed, IsUsed = true).
use_test([case(Left, Unused)|Cases], Theory, Values, Index, IsUsed, Test) :-
    Left =.. [_|Patterns],
    foldl(case_match(Theory), Patterns, Values, []-Goals, _-[]),
    conjunction(Goals, Matches),
    ( memberchk(Index, Unused) -> Truth = false ; Truth = true ),
    Test = ( Matches -> IsUsed = Truth ; Otherwise ),
    use_test(Cases, Theory, Values, Index, IsUsed, Otherwise).

% The value may be a term, or have served an earlier case, so the tests work on a variable of theirs.
case_match(Theory, Pattern, Value, Seen-Goals, State) :-
    (   var(Pattern),
        \+ is_among(Seen, Pattern)
    ->  Pattern = Value,
        State = [Pattern|Seen]-Goals
    ;   Goals = [Own = Value|Rest],
        match(Theory, Pattern, Own, Seen-Rest, State)
    ).
