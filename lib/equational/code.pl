% The pieces that compiled code is made of: its names, and the tests that match a pattern.

:- module(equational_code, [code_goal/4, rewrite_goal/3, match/5, match_inside/5]).

:- use_module(library(apply), [foldl/5]).
:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(equational/numerals), [is_successor/3]).
:- use_module(library(lists), [append/3]).

%!  code_goal(+Prefix, +Term, +Extra, -Goal) is det.
%   The prefix keeps the theory's symbols apart from Prolog's.
code_goal(Prefix, Term, Extra, Goal) :-
    Term =.. [Symbol|Arguments],
    atom_concat(Prefix, Symbol, Name),
    append(Arguments, Extra, All),
    Goal =.. [Name|All].

%!  rewrite_goal(+Call, ?Result, -Goal) is det.
rewrite_goal(Call, Result, Goal) :-
    code_goal('rewrite ', Call, [Result], Goal).

%!  match(+Theory, +Pattern, ?Value, +State0, -State) is det.
%   The state is Seen-Goals, with the variables met so far and an open list of tests, which bind no
%   variable of Value.
match(Theory, Pattern, Value, Seen-Goals, State) :-
    (   ( ground(Pattern) ; is_among(Seen, Pattern) )
    ->  Goals = [Value == Pattern|Rest],
        State = Seen-Rest
    ;   var(Pattern)
    ->  Value = Pattern,
        State = [Pattern|Seen]-Goals
    ;   Goals = [nonvar(Value), Test|Rest],
        match_inside(Theory, Pattern, Shell, Seen-Rest, State),
        (   is_successor(Theory, Shell, Less)
        ->  Test = ( integer(Value) -> Value > 0, Less is Value - 1 ; Value = Shell )
        ;   Test = (Value = Shell)
        )
    ).

%!  match_inside(+Theory, +Pattern, -Shell, +State0, -State) is det.
%   Shell has the outermost symbol of Pattern, and the tests are for its arguments.
match_inside(Theory, Pattern, Shell, State0, State) :-
    Pattern =.. [Name|Patterns],
    foldl(match(Theory), Patterns, Values, State0, State),
    Shell =.. [Name|Values].
