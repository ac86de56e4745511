% Finding the arguments of grammar rules that only carry results out, as a parse tree does.
%
% Each call has a new variable in such a place, and nothing ever looks at that variable: it goes
% only into such arguments of the head, or into a term that `=` gives to another variable of its
% sort. Without these arguments the rules succeed, fail and raise just as they did, but an ambiguous
% phrase has one answer and not one for each of its trees.

:- module(chart_slices, [erased_places/3]).

:- use_module(library(apply), [include/3, partition/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(chart/rules), [cuts/1, direct_call/2]).
:- use_module(library(common/index), [index_values/3, pairs_index/2]).
:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_subtract/3]).

%!  erased_places(+Definitions, +Steps, -Erased) is det.
%   Erased is the ordered set of each such Indicator-Place, in a parse that begins with Steps.
erased_places(Definitions, Steps, Erased) :-
    findall(Indicator-Place,
            (   member(Indicator-rules(Indicator, _), Definitions),
                Indicator = _:_//Arity,
                between(1, Arity, Place)
            ),
            Places),
    sort(Places, All),
    list_to_assoc(Definitions, Names),
    settle(All, Definitions, Names, Steps, Erased).

settle(Erased0, Definitions, Names, Top, Erased) :-
    pairs_index(Erased0, Index),
    findall(Place,
            (   Erased0 \== [],
                (   Indicator-Head-Steps = none-top-Top
                ;   member(Indicator-rules(Indicator, Rules), Definitions),
                    member(Head-Steps, Rules)
                ),
                needed_place(Indicator, Head, Steps, slice(Names, Index), Place)
            ),
            Found),
    sort(Found, Needed),
    (   Needed == []
    ->  Erased = Erased0
    ;   ord_subtract(Erased0, Needed, Fewer),
        settle(Fewer, Definitions, Names, Top, Erased)
    ).

needed_place(Indicator, Head, Steps, Slice, Place) :-
    Slice = slice(_, Erased),
    argument_uses(Head, Indicator, Erased, [], HeadUses, []),
    include(is_seen, HeadUses, Kept),
    uses(Steps, Slice, [], Uses, Kept),
    partition(is_seen, Uses, Seen, Outputs),
    spoiled(Outputs, Seen, output(_, place(Place), _)).

% A use is seen(Term), or output(Term, Source, Branch). Source is place(Place), or value(Value) for
% an equation. Branch has Fork-Side for each disjunction around it.

is_seen(seen(_)).

% What is spoiled is seen, and may spoil more.
spoiled(Outputs, Seen, Spoiled) :-
    term_variables(Seen, Watched),
    partition(is_spoiled(Outputs, Watched), Outputs, Bad, Good),
    Bad \== [],
    ( member(Spoiled, Bad) ; spoiled(Good, Bad-Seen, Spoiled) ).

is_spoiled(Outputs, Watched, output(Term, _, Branch)) :-
    (   ( nonvar(Term) ; is_among(Watched, Term) )
    ->  true
    ;   include(may_meet(Term, Branch), Outputs, [_, _|_])
    ).

may_meet(Variable, Branch, output(Term, _, Other)) :-
    Term == Variable,
    \+ ( member(Fork-Side, Branch), member(Same-Way, Other), Same == Fork, Side \== Way ).

uses([], _, _) --> [].
uses([Step|Rest], Slice, Branch) -->
    ( { cuts(Rest) } -> step_uses(Step, directly, Branch) ; step_uses(Step, Slice, Branch) ),
    uses(Rest, Slice, Branch).

step_uses(Step, Slice, Branch) -->
    (   { fork(Step, Condition, Left, Right) }
    ->  [seen(Condition)],
        uses(Left, Slice, [Fork-left|Branch]),
        uses(Right, Slice, [Fork-right|Branch])
    ;   { Step = action(_:Goal) }
    ->  goal_uses(Goal, Branch)
    ;   { Step = call(_, Written),
          Slice = slice(Names, Erased),
          direct_call(Written, Module:Call),
          functor(Call, Name, Arity),
          get_assoc(Module:Name//Arity, Names, rules(Indicator, _))
        }
    ->  argument_uses(Call, Indicator, Erased, Branch)
    ;   [seen(Step)]
    ).

fork(or(Left, Right), [], Left, Right).
fork(if(Condition, Then, Else), Condition, Then, Else).
fork(soft_if(Condition, Then, Else), Condition, Then, Else).

goal_uses(Goal, Branch) -->
    (   { nonvar(Goal), Goal = (First, Second) }
    ->  goal_uses(First, Branch),
        goal_uses(Second, Branch)
    ;   { nonvar(Goal), Goal = (Left = Right) }
    ->  { var(Left) -> Target-Value = Left-Right ; Target-Value = Right-Left },
        [output(Target, value(Value), Branch)]
    ;   [seen(Goal)]
    ).

argument_uses(NonTerminal, Indicator, Erased, Branch) -->
    { NonTerminal =.. [_|Arguments], index_values(Erased, Indicator, Numbers) },
    place_uses(Arguments, Indicator-1, Numbers, Branch).

place_uses([], _, _, _) --> [].
place_uses([Argument|Arguments], Indicator-Number, Erased, Branch) -->
    (   { memberchk(Number, Erased) }
    ->  [output(Argument, place(Indicator-Number), Branch)]
    ;   [seen(Argument)]
    ),
    { Next is Number + 1 },
    place_uses(Arguments, Indicator-Next, Erased, Branch).
