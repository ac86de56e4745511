% Arithmetic functions written in Prolog. Clauses loaded after the declaration are rewritten to
% call them; is/2 itself does not know them. `arithmetic:evaluable(Expression)` is true if is/2
% knows every function in Expression, which may hold variables.

:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

:- use_module(library(common/terms), [conjunction/2]).
:- use_module(library(error), [must_be/2, type_error/2]).

:- meta_predicate
    arithmetic_function(:),
    arithmetic_expression_value(:, -).

% The most general term of each declared function, and its module. A program may add clauses.
:- multifile evaluable/2.
:- dynamic evaluable/2.

%!  arithmetic_function(:Indicator) is det.
%   Makes Name/Arity a function, computed by the predicate Name with one more argument.
arithmetic_function(Module:Indicator) :-
    (   Indicator = Name/Arity
    ->  must_be(atom, Name),
        must_be(nonneg, Arity),
        functor(Function, Name, Arity),
        ( evaluable(Function, Module) -> true ; assertz(evaluable(Function, Module)) )
    ;   type_error(predicate_indicator, Indicator)
    ).

%!  arithmetic_expression_value(:Expression, -Value) is det.
%   As Value is Expression, where Expression may hold declared functions.
arithmetic_expression_value(Module:Expression, Value) :-
    (   function_call(Expression, Module, Result, Goals, [])
    ->  call_all(Goals, Module)
    ;   expression(Module, Expression, Plain, Goals, []),
        call_all(Goals, Module),
        Result is Plain
    ),
    Value = Result.

call_all([], _).
call_all([Goal|Goals], Module) :-
    call(Module:Goal),
    call_all(Goals, Module).

evaluable(Expression) :-
    (   ( var(Expression) ; number(Expression) )
    ->  true
    ;   string(Expression)
    ->  string_length(Expression, 1)
    ;   Expression = [_|Tail]
    ->  Tail == []
    ;   Expression = roundtoward(Inner, _)
    ->  evaluable(Inner)
    ;   '$is_function'(Expression),
        forall(( compound(Expression), arg(_, Expression, Operand) ), evaluable(Operand))
    ).

% Fails if Goal uses no declared function.
expand_arithmetic(Goal, Module, Expanded) :-
    phrase(arithmetic_goal(Goal, Module), Goals),
    Goals \== [Goal],
    conjunction(Goals, Expanded).

arithmetic_goal(Result is Expression, Module) -->
    !,
    (   function_call(Expression, Module, Result)
    ->  []
    ;   expression(Module, Expression, Plain),
        [Result is Plain]
    ).
arithmetic_goal(Comparison, Module) -->
    { comparison(Comparison) },
    operands(Module, Comparison, Plain),
    [Plain].

comparison(_ =:= _).
comparison(_ =\= _).
comparison(_ < _).
comparison(_ > _).
comparison(_ =< _).
comparison(_ >= _).

% Plain is Expression with a variable for each declared function; the goals bind those.
expression(Module, Expression, Plain) -->
    (   { \+ callable(Expression) }
    ->  { Plain = Expression }
    ;   function_call(Expression, Module, Plain)
    ->  []
    ;   { compound(Expression) }
    ->  operands(Module, Expression, Plain)
    ;   { Plain = Expression }
    ).

operands(Module, Term, Plain) -->
    { compound_name_arguments(Term, Name, Operands) },
    expressions(Operands, Module, PlainOperands),
    { compound_name_arguments(Plain, Name, PlainOperands) }.

expressions([], _, []) -->
    [].
expressions([Expression|Expressions], Module, [Plain|Plains]) -->
    expression(Module, Expression, Plain),
    expressions(Expressions, Module, Plains).

function_call(Expression, Module, Result) -->
    { callable(Expression),
      functor(Expression, Name, Arity),
      functor(Function, Name, Arity),
      evaluable(Function, Owner),
      Expression =.. [Name|Arguments]
    },
    arguments(Arguments, Module, Result, Values),
    { Goal =.. [Name|Values],
      visible(Goal, Owner, Module)
    },
    [Goal].

visible(_, Module, Module).
visible(_, user, _).
visible(Goal, Owner, Module) :-
    predicate_property(Module:Goal, imported_from(Owner)).

arguments([], _, Result, [Result]) -->
    [].
arguments([Argument|Arguments], Module, Result, [Value|Values]) -->
    expression(Module, Argument, Plain),
    (   { callable(Plain) }
    ->  [Value is Plain]
    ;   { Value = Plain }
    ),
    arguments(Arguments, Module, Result, Values).

:- multifile system:goal_expansion/2.
:- dynamic system:goal_expansion/2.

system:goal_expansion(Goal, Expanded) :-
    \+ \+ evaluable(_, _),
    prolog_load_context(module, Module),
    expand_arithmetic(Goal, Module, Expanded).
