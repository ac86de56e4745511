% Finding from their text whether grammar rules may be left-recursive.
%
% The rules here thread what is known of each nonterminal: its kind at first, then `open` while its
% rules are gone through, and then its fate, which is that it `reads` a token or `may_vanish`. They
% fail on coming to one that is open.

:- module(chart_recursion, [has_left_recursion/1]).

:- use_module(library(apply), [foldl/5]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(chart/rules), [direct_call/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_values/2]).

%!  has_left_recursion(+Kinds) is semidet.
%   Kinds has Indicator-Kind for some nonterminals and all that they call.
has_left_recursion(Kinds) :-
    list_to_assoc(Kinds, Known),
    pairs_keys(Kinds, Indicators),
    \+ foldl(nonterminal_fate, Indicators, _, Known, _).

nonterminal_fate(Indicator, Fate, Known0, Known) :-
    get_assoc(Indicator, Known0, State),
    (   State = fate(Fate)
    ->  Known = Known0
    ;   put_assoc(Indicator, Known0, open, Known1),
        kind_fate(State, Indicator, Fate, Known1, Known2),
        put_assoc(Indicator, Known2, fate(Fate), Known)
    ).

kind_fate(native, _, may_vanish) --> [].
kind_fate(undefined, _, reads) --> [].
kind_fate(lexical, Module:Name//Arity, Fate) -->
    { functor(NonTerminal, Name, Arity),
      (   call(Module:NonTerminal, List, Rest),
          ( var(List) ; nonvar(Rest) )
      ->  Fate = may_vanish
      ;   Fate = reads
      )
    }.
kind_fate(defined(_, _, rules(_, Rules, _)), _, Fate) -->
    { pairs_values(Rules, Bodies) },
    alternatives(Bodies, Fate).

alternatives(Bodies, Fate) -->
    foldl(steps_fate, Bodies, Fates),
    { memberchk(may_vanish, Fates) -> Fate = may_vanish ; Fate = reads }.

% What is pushed back may be all that was read.
steps_fate([], may_vanish) --> [].
steps_fate([Step|Steps], Fate) -->
    step_fate(Step, First),
    (   { First == may_vanish }
    ->  steps_fate(Steps, Fate)
    ;   { memberchk(push(_), Steps) -> Fate = may_vanish ; Fate = reads }
    ).

step_fate(tokens(_), reads) --> [].
step_fate(push(_), may_vanish) --> [].
step_fate(action(_), may_vanish) --> [].
step_fate(cut, may_vanish) --> [].
step_fate(or(Left, Right), Fate) -->
    alternatives([Left, Right], Fate).
step_fate(if(Condition, Then, Else), Fate) -->
    { append(Condition, Then, Both) },
    alternatives([Both, Else], Fate).
step_fate(soft_if(Condition, Then, Else), Fate) -->
    step_fate(if(Condition, Then, Else), Fate).
step_fate(call(_, Written), Fate) -->
    { direct_call(Written, Module:NonTerminal), functor(NonTerminal, Name, Arity) },
    nonterminal_fate(Module:Name//Arity, Fate).
