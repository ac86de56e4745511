% Functional notation: each Dict.Function in a clause becomes a variable, which a call of '.'/3 binds
% just before the goal that it stood in. '$without_dots'/2 comes here only for a term that has one.
:- module('$dots', ['$expand_dots'/2, '$call_with_dots'/1]).

:- use_module(library(expansion/closures), [new_variables/3]).
:- use_module(library(expansion/specifiers), [goal_specifiers/3]).

'$expand_dots'(Term, Clause) :-
    '$source_module'(Module),
    plain_clause(Term, Module, Plain),
    Clause = Plain.

'$call_with_dots'(Goal) :-
    '$expand_dots'((:- Goal), (:- Plain)),
    call(user:Plain).

% A literal '$dot'/2 would be expanded in this file too.
is_dot(Term, Dict, Function) :-
    compound(Term),
    compound_name_arity(Term, '$dot', 2),
    arg(1, Term, Dict),
    arg(2, Term, Function).

plain_clause(Qualifier:Term, Context, Qualifier:Plain) :-
    subsumes_term('$source_location'(_, _), Qualifier),
    !,
    plain_clause(Term, Context, Plain).
plain_clause(Module:Rule, _, Module:Plain) :-
    atom(Module),
    '$member'(Form, [(_ :- _), (_ => _), _ := _]),
    subsumes_term(Form, Rule),
    !,
    plain_clause(Rule, Module, Plain).
plain_clause((:- Goal), Module, (:- Plain)) :-
    !,
    body(Goal, Module, Plain).
plain_clause((?- Goal), Module, (?- Plain)) :-
    !,
    body(Goal, Module, Plain).
plain_clause((Left => Body), Module, (NewLeft => Plain)) :-
    !,
    (   nonvar(Left),
        Left = (Head, Guard)
    ->  body(Guard, Module, NewGuard),
        NewLeft = (NewHead, NewGuard)
    ;   Left-NewLeft = Head-NewHead
    ),
    body(Body, Module, NewBody),
    head(Head, NewHead, Plain, NewBody).
plain_clause((Head :- Body), Module, Clause) :-
    !,
    body(Body, Module, NewBody),
    plain_rule(Head, NewBody, Clause).
plain_clause(Fact, _, Clause) :-
    plain_rule(Fact, true, Clause).

% The value of a function is evaluated after its body, which may bind what it is made of.
plain_rule(Head, Body, Clause) :-
    (   function_head(Head, Result, Expression, Defined)
    ->  value(Expression, Result, Evaluations, true),
        Goals = (Body, Evaluations)
    ;   Defined-Goals = Head-Body
    ),
    head(Defined, NewHead, NewBody, Goals),
    without_true(NewBody, Shorter),
    ( Shorter == true -> Clause = NewHead ; Clause = (NewHead :- Shorter) ).

function_head(Head, Result, Expression, Defined) :-
    nonvar(Head),
    Head = (Call := Expression),
    function_call(Call, Result, Defined).

function_call(Call, Result, Head) :-
    (   is_dot(Call, Dict, Function)
    ->  '$must_be'(compound, Function),
        compound_name_arguments(Function, Name, Arguments),
        '$append'(Arguments, [Dict, Result], All),
        Head =.. [Name|All]
    ;   nonvar(Call),
        Call = Module:Inner,
        Head = Module:InnerHead,
        function_call(Inner, Result, InnerHead)
    ).

without_true(Goals, Shorter) :-
    (   nonvar(Goals),
        Goals = (First, Rest)
    ->  without_true(Rest, Others),
        (   Others == true
        ->  Shorter = First
        ;   First == true
        ->  Shorter = Others
        ;   Shorter = (First, Others)
        )
    ;   Shorter = Goals
    ).

% Like the predicates below, this puts the evaluations in front of the goals in its last argument.
head(Head, Plain, Goals, Rest) :-
    strip_module(Head, _, Unqualified),
    (   is_dot(Unqualified, _, _)
    ->  '$error'(syntax_error(dot_between_clauses), _)
    ;   value(Head, Plain, Goals, Rest)
    ).

value(Term, Plain, Goals, Rest) :-
    (   \+ compound(Term)
    ->  Plain-Goals = Term-Rest
    ;   Term = [First|Others]
    ->  Plain = [NewFirst|NewOthers],
        value(First, NewFirst, Goals, Later),
        value(Others, NewOthers, Later, Rest)
    ;   is_dot(Term, Dict, Function)
    ->  value([Dict|Function], [NewDict|NewFunction], Goals,
              ('.'(NewDict, NewFunction, Plain), Rest))
    ;   compound_name_arguments(Term, Name, Arguments),
        value(Arguments, News, Goals, Rest),
        compound_name_arguments(Plain, Name, News)
    ).

% A chain of goals is not searched for dots anew at each link.
body(Goal, Module, Plain) :-
    (   compound(Goal),
        compound_name_arguments(Goal, Name, [First, Second]),
        memberchk(Name, [',', ;, ->, *->])
    ->  Plain =.. [Name, NewFirst, NewSecond],
        body(First, Module, NewFirst),
        body(Second, Module, NewSecond)
    ;   '$has_dots'(Goal)
    ->  goal(Goal, Module, Last, Plain, Last)
    ;   Plain = Goal
    ).

% A goal such as p(a).q(b) can only have lost the space after a full stop.
goal(Goal, _, call(Plain), Goals, Rest) :-
    is_dot(Goal, Dict, _),
    !,
    (   ( var(Dict) ; is_dict(Dict) ; is_list(Dict) ; is_dot(Dict, _, _) )
    ->  value(Goal, Plain, Goals, Rest)
    ;   '$error'(syntax_error(dot_between_clauses), _)
    ).
goal(Module:Goal, _, Module:Plain, Goals, Goals) :-
    atom(Module),
    !,
    body(Goal, Module, Plain).
goal(Goal, Module, Plain, Goals, Rest) :-
    (   goal_specifiers(Module, Goal, Specifiers)
    ->  Goal =.. [Name|Arguments],
        arguments(Specifiers, Arguments, Module, News, Goals, Rest),
        Plain =.. [Name|News]
    ;   value(Goal, Plain, Goals, Rest)
    ).

arguments([], [], _, [], Goals, Goals).
arguments([Specifier|Specifiers], [Argument|Arguments], Module, [New|News], Goals, Rest) :-
    argument(Specifier, Argument, Module, New, Goals, Later),
    arguments(Specifiers, Arguments, Module, News, Later, Rest).

% What is in a closure is evaluated before the call, unless it is in the body of a lambda.
argument(Specifier, Argument, Module, New, Goals, Rest) :-
    (   ( Specifier == 0 ; Specifier == branch )
    ->  body(Argument, Module, New),
        Goals = Rest
    ;   Specifier == (^)
    ->  quantified(Argument, Module, New),
        Goals = Rest
    ;   integer(Specifier),
        nonvar(Argument),
        inner_closure(Argument, Specifier, Module, Inner, Count, Home, NewInner, New)
    ->  argument(Count, Inner, Home, NewInner, Goals, Rest)
    ;   value(Argument, New, Goals, Rest)
    ).

% A closure that lacks Count0 arguments holds one that lacks Count. The last two arguments are
% another inner closure, and the same outer one around that.
inner_closure(Module:Inner, Count, _, Inner, Count, Module, New, Module:New) :-
    atom(Module).
inner_closure(Left>>Inner, Count0, Module, Inner, Count, Module, New, Left>>New) :-
    nonvar(Left),
    ( Left = _/Parameters -> true ; Parameters = Left ),
    is_list(Parameters),
    \+ '$has_dots'(Left),
    length(Parameters, Taken),
    Count is max(0, Count0 - Taken).
inner_closure(\Inner, Count, Module, Inner, Count, Module, New, \New).
inner_closure(Variable^Inner, Count0, Module, Inner, Count, Module, New, Variable^New) :-
    \+ '$has_dots'(Variable),
    Count is Count0 - 1.

% The new variables must not split the answers of bagof/3.
quantified(Goal, Module, Plain) :-
    (   nonvar(Goal),
        Goal = Variable^Inner
    ->  Plain = Variable^NewInner,
        quantified(Inner, Module, NewInner)
    ;   subsumes_term(_:_^_, Goal),
        Goal = Home:Inner,
        atom(Home)
    ->  Plain = Home:NewInner,
        quantified(Inner, Home, NewInner)
    ;   body(Goal, Module, Body),
        new_variables(Goal, Body, Variables),
        ( Variables == [] -> Plain = Body ; Plain = Variables^Body )
    ).
