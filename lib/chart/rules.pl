% Reading grammar rules back from their clauses, as lists of steps that do not mention the input:
%
%   tokens(List)   push(List)   action(Goal)   cut   or(Steps, Steps)
%   if(Steps, Then, Else)       soft_if(Steps, Then, Else)
%   call(Site, Module:NonTerminal), where Site is a number for its place in the program

:- module(chart_rules,
          [ nonterminal_kind/2, body_steps/3, qualified/3, direct_call/2, simple_steps/3, cuts/1
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(common/bodies), [has_cut/1]).
:- use_module(library(common/goals), [qualified_head/3]).
:- use_module(library(common/terms), [extended/3, is_among/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [contains_var/2]).

:- dynamic known_kind/4.        % Head, Module, Revision, Kind

%!  nonterminal_kind(+Module:Name//Arity, -Kind) is det.
%   Kind is defined(Home, Arguments, rules(Indicator, Rules, false)), where Arguments is `meta` or
%   `plain`, and Rules has NonTerminal-Steps for each clause. A procedure that is best left to the
%   engine is `undefined`, `lexical` if it has only tokens in its rules, or `native` if it is built
%   in or tabled, or does more with its lists than a rule can.
nonterminal_kind(Module:Name//Arity, Kind) :-
    Longer is Arity + 2,
    functor(Head, Name, Longer),
    (   '$revision'(Module, Head, Revision),
        known_kind(Head, Module, Revision, Known)
    ->  Kind = Known
    ;   predicate_property(Module:Head, implementation_module(Home))
    ->  procedure_kind(Home:Name//Arity, Head, Kind),
        '$revision'(Module, Head, Revision),
        retractall(known_kind(Head, Module, _, _)),
        assertz(known_kind(Head, Module, Revision, Kind))
    ;   Kind = undefined
    ).

procedure_kind(Indicator, Head, Kind) :-
    Indicator = Home:_,
    (   member(Property, [built_in, foreign, tabled]),
        predicate_property(Home:Head, Property)
    ->  Kind = native
    ;   forall(clause(Home:Head, Body), is_lexical(Body))
    ->  Kind = lexical
    ;   findall((Head :- Body), clause(Home:Head, Body), Clauses),
        maplist(clause_rule(Home), Clauses, Rules)
    ->  arguments(Home:Head, Arguments),
        Kind = defined(Home, Arguments, rules(Indicator, Rules, false))
    ;   Kind = native
    ).

arguments(Head, Arguments) :-
    ( predicate_property(Head, meta_predicate(_)) -> Arguments = meta ; Arguments = plain ).

is_lexical(Body) :-
    (   Body = (First, Second)
    ->  First = (_ = _),
        is_lexical(Second)
    ;   memberchk(Body, [true, _ = [_|_]])
    ).

%!  body_steps(+Module, +Body, -Steps) is det.
body_steps(Module, Body, Steps) :-
    dcg_translate_rule((body --> Body), Clause),
    clause_rule(Module, Clause, body-Steps).

%!  qualified(+Module, +NonTerminal, -Qualified) is det.
%   Qualified is NonTerminal with Module on its meta-arguments.
qualified(Module, NonTerminal, Qualified) :-
    extended(NonTerminal, [_, _], Goal),
    qualified_head(Module, Goal, Head),
    without_lists(Head, Qualified, _, _).

% The lists must be threaded through the body, and be used for nothing else.
clause_rule(Module, (Head :- Body), NonTerminal-Steps) :-
    without_lists(Head, NonTerminal, List0, List),
    Threaded = (First = List0, Body, Last = List),
    steps(Threaded, in(Module, Head-Body), [First], Lists, Steps, []),
    Lists = [Final|_],
    Final == Last,
    term_variables(NonTerminal-Steps, Variables),
    \+ ( member(Used, Lists), is_among(Variables, Used) ).

without_lists(Goal, NonTerminal, List0, List) :-
    compound(Goal),
    Goal =.. [Name|Arguments],
    once(append(Own, [List0, List], Arguments)),
    NonTerminal =.. [Name|Own].

% Lists0 has the variables that have stood for the input so far, with the current one first.
steps(Goal, Place, Lists0, Lists) -->
    { Place = in(Module, Clause), Lists0 = [Current|_] },
    (   { Goal == true }
    ->  { Lists = Lists0 }
    ;   { \+ contains_var(Current, Goal), \+ has_cut(Goal) }
    ->  [action(Module:Goal)],
        { Lists = Lists0 }
    ;   { Goal = Inner:Plain }
    ->  steps(Plain, in(Inner, Clause), Lists0, Lists)
    ;   construct(Goal, Place, Lists0, Lists)
    ->  []
    ).

construct(!, _, Lists, Lists) -->
    !,
    [cut].
construct((First, Second), Place, Lists0, Lists) -->
    !,
    steps(First, Place, Lists0, Lists1),
    steps(Second, Place, Lists1, Lists).
construct((Left ; Right), Place, Lists0, Lists) -->
    !,
    { branch(Left, Place, Lists0, LeftLists, Step, Else),
      steps(Right, Place, Lists0, RightLists, Else, []),
      joined(LeftLists, RightLists, Lists)
    },
    [Step].
construct(Goal, Place, Lists0, Lists) -->
    { conditional(Goal, _, _, _, _, _, _) },
    !,
    { branch(Goal, Place, Lists0, Lists, Step, [action(fail)]) },
    [Step].
construct(\+ Goal, Place, Lists0, Lists) -->
    !,
    { steps(Goal, Place, Lists0, Inner, Steps, []), union(Lists0, Inner, Lists) },
    [if(Steps, [action(fail)], [])].
construct(Left = Right, _, Lists0, Lists) -->
    !,
    ( equation(Left, Right, Lists0, Lists) -> [] ; equation(Right, Left, Lists0, Lists) ).
construct('$append'(Tokens, Rest, List), in(_, Clause), Lists0, Lists) -->
    !,
    construct(any_tokens(Tokens, List, Rest), in(chart_rules, Clause), Lists0, Lists).
construct(Goal, in(Module, Clause), Lists0, Lists) -->
    { without_lists(Goal, NonTerminal, List, Rest),
      Lists0 = [Current|_],
      List == Current,
      variant_hash(Clause-Goal, Site)
    },
    [call(Site, Module:NonTerminal)],
    equation(After, Rest, [After|Lists0], Lists).

any_tokens(Tokens, List, Rest) :-
    append(Tokens, Rest, List).

branch(Goal, Place, Lists0, Lists, Step, Else) :-
    (   conditional(Goal, Condition, Action, Step, If, Then, Else)
    ->  steps(Condition, Place, Lists0, Lists1, If, []),
        steps(Action, Place, Lists1, Lists, Then, [])
    ;   Step = or(Steps, Else),
        steps(Goal, Place, Lists0, Lists, Steps, [])
    ).

conditional((Condition -> Action), Condition, Action, if(If, Then, Else), If, Then, Else).
conditional((Condition *-> Action), Condition, Action, soft_if(If, Then, Else), If, Then, Else).

joined([Left|Lefts], [Right|Rights], Lists) :-
    Left == Right,
    union([Left|Lefts], Rights, Lists).

union(First, Second, Variables) :-
    term_variables(First-Second, Variables).

equation(Variable, List, Lists, [Next|Lists]) -->
    { Lists = [Current|_], var(Variable), front(List, Tokens, Tail) },
    (   { Variable == Current }
    ->  { Next = Tail, Step = tokens(Tokens) }
    ;   { Tail == Current, Next = Variable, Step = push(Tokens) }
    ),
    { \+ is_among(Lists, Next) },
    ( { Tokens == [] } -> [] ; [Step] ).

front(List, Tokens, Tail) :-
    (   var(List)
    ->  Tokens = [],
        Tail = List
    ;   List = [Token|More],
        Tokens = [Token|Others],
        front(More, Others, Tail)
    ).

%!  direct_call(+Written, -Call) is semidet.
%   Call is the nonterminal that Written calls, through call//N or not. Fails if that is not known
%   yet.
direct_call(Written, Call) :-
    Written = Module:NonTerminal,
    (   compound(NonTerminal),
        compound_name_arguments(NonTerminal, call, [Qualified|Arguments])
    ->  strip_module(Module:Qualified, Inner, Closure),
        callable(Closure),
        Closure \= _:_,
        extended(Closure, Arguments, Longer),
        direct_call(Inner:Longer, Call)
    ;   atom(Module),
        NonTerminal \= phrase(_),
        Call = Written
    ).

%!  simple_steps(+Steps, +Guard, -Simple) is det.
%   Simple has Guard-Step for each step, at any depth, that has no others inside. Its Guard is
%   `guarded` if a cut or a condition may take its first answer, and is otherwise that of Steps.
simple_steps(Steps, Guard, Simple) :-
    simple_steps(Steps, Guard, Simple, []).

simple_steps([], _) --> [].
simple_steps([Step|Rest], Outer) -->
    { cuts(Rest) -> Guard = guarded ; Guard = Outer },
    (   { branches(Step, Left, Right) }
    ->  ( { Step = or(_, _) } -> [] ; { arg(1, Step, If) }, simple_steps(If, guarded) ),
        simple_steps(Left, Guard),
        simple_steps(Right, Guard)
    ;   [Guard-Step]
    ),
    simple_steps(Rest, Outer).

%!  cuts(+Steps) is semidet.
%   Steps may cut the rule that they are in.
cuts([Step|Steps]) :-
    (   Step == cut
    ->  true
    ;   branches(Step, Left, Right),
        ( cuts(Left) ; cuts(Right) )
    ->  true
    ;   cuts(Steps)
    ).

branches(or(Left, Right), Left, Right).
branches(if(_, Then, Else), Then, Else).
branches(soft_if(_, Then, Else), Then, Else).
