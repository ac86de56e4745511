% Compiling grammar rules for outline.pl, in whose module the goals run.
%
% A version of the rules leaves out some arguments, or none. There a nonterminal is known by a key,
% which has a name of its own and the arguments that are kept.

:- module(chart_versions, [add_version/3, forget_version/1, call_key/4, rule/5, steps_goal/6]).

:- use_module(library(chart/rules), [cuts/1, direct_call/2]).
:- use_module(library(common/index), [index_values/3, pairs_index/2]).
:- use_module(library(common/terms), [extended/3]).
:- use_module(library(lists), [member/2]).

%!  call_key(?NonTerminal, ?Module, ?Version, ?Key) is nondet.
%!  rule(?Key, ?Token, ?Run, ?From, ?To) is nondet.
%   Token is the one at From, so that indexing passes over the rules that begin with another.
:- dynamic call_key/4, rule/5.

%!  add_version(+Version, +Definitions, +Erased) is det.
%   Definitions has Written-rules(Indicator, Rules) for each name by which a nonterminal is called.
add_version(Version, Definitions, Erased) :-
    pairs_index(Erased, Index),
    forall(member(Written-rules(Indicator, _), Definitions),
           add_key(Version, Index, Written, Indicator)),
    forall(( member((Home:Own)-rules(Home:Own, Rules), Definitions), member(Rule, Rules) ),
           add_rule(Version, Home, Rule)).

add_key(Version, Index, Module:Name//Arity, Indicator) :-
    functor(NonTerminal, Name, Arity),
    NonTerminal =.. [_|Arguments],
    index_values(Index, Indicator, Erased),
    kept(Arguments, 1, Erased, Kept),
    format(atom(KeyName), '~q ~q', [Indicator, Version]),
    Key =.. [KeyName|Kept],
    assertz(call_key(NonTerminal, Module, Version, Key)).

kept([], _, _, []).
kept([Argument|Arguments], Place, Erased, Kept) :-
    ( memberchk(Place, Erased) -> Kept = Others ; Kept = [Argument|Others] ),
    Next is Place + 1,
    kept(Arguments, Next, Erased, Others).

add_rule(Version, Home, NonTerminal-Steps) :-
    once(call_key(NonTerminal, Home, Version, Key)),
    ignore(Steps = [tokens([Token|_])|_]),
    steps_goal(Steps, Version, Run, From, To, Goal),
    assertz((rule(Key, Token, Run, From, To) :- chart_outline:Goal)).

%!  forget_version(+Version) is det.
forget_version(Version) :-
    forall(retract(call_key(_, _, Version, Key)), retractall(rule(Key, _, _, _, _))).

%!  steps_goal(+Steps, +Version, ?Run, ?From, ?To, -Goal) is det.
%   To may be bound when Goal runs, so only the last step sees it.
steps_goal(Steps, Version, Run, From, To, Goal) :-
    goal(Steps, tabled(Version, Run), From, To, Goal).

% A table has its answers in an order of its own. So a call whose first answer a cut or a condition
% may take is made `directly`.
goal([], _, From, To, From = To).
goal([Step|Rest], Manner, From, To, Goal) :-
    (   reads_nothing(Step, First)
    ->  Goal = (First, Others),
        goal(Rest, Manner, From, To, Others)
    ;   Rest == []
    ->  step_goal(Step, Manner, From, To, Goal)
    ;   Goal = (First, Others),
        ( cuts(Rest) -> Own = directly ; Own = Manner ),
        step_goal(Step, Own, From, Next, First),
        goal(Rest, Manner, Next, To, Others)
    ).

reads_nothing(action(Goal), Goal).
reads_nothing(cut, !).

step_goal(tokens([Token|Tokens]), Manner, From, To, Goal) :-
    (   Tokens == []
    ->  Goal = token(Token, From, To)
    ;   Goal = (token(Token, From, Next), Others),
        step_goal(tokens(Tokens), Manner, Next, To, Others)
    ).
step_goal(push(Tokens), _, From, To, pushback(Tokens, From, To)).
step_goal(or(Left, Right), Manner, From, To, (true, First ; Second)) :-
    goal(Left, Manner, From, To, First),
    goal(Right, Manner, From, To, Second).
step_goal(if(Condition, Then, Else), Manner, From, To, (If -> First ; Second)) :-
    branches(Condition, Then, Else, Manner, From, To, If, First, Second).
step_goal(soft_if(Condition, Then, Else), Manner, From, To, (If *-> First ; Second)) :-
    branches(Condition, Then, Else, Manner, From, To, If, First, Second).
step_goal(resume(_, _, Steps), Manner, From, To, Goal) :-
    goal(Steps, Manner, From, To, Goal).
step_goal(call(_, Written), Manner, From, To, Goal) :-
    direct_call(Written, Module:NonTerminal),
    (   Manner = tabled(Version, Run),
        call_key(NonTerminal, Module, Version, Key)
    ->  Goal = derives(Key, Run, From, To)
    ;   extended(Module:NonTerminal, [List, Rest], Call),
        Goal = (list_at(From, List), Call, rest_at(Rest, From, To))
    ).

branches(Condition, Then, Else, Manner, From, To, If, First, Second) :-
    goal(Condition, directly, From, Next, If),
    goal(Then, Manner, Next, To, First),
    goal(Else, Manner, From, To, Second).
