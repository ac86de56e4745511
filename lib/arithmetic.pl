% Arithmetic functions written in Prolog. Clauses loaded after the declaration are rewritten to
% call them; is/2 itself does not know them.

:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

:- use_module(library(apply), [foldl/5]).
:- use_module(library(common/terms), [conjunction/2]).
:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(lists), [append/3]).

:- meta_predicate
    arithmetic_function(:),
    arithmetic_expression_value(:, -).

:- dynamic function/3.

%!  arithmetic_function(:Indicator) is det.
%   Makes Name/Arity a function, computed by the predicate Name with one more argument.
arithmetic_function(Module:Indicator) :-
    (   Indicator = Name/Arity
    ->  must_be(atom, Name),
        must_be(nonneg, Arity),
        retractall(function(Name, Arity, Module)),
        assertz(function(Name, Arity, Module))
    ;   type_error(predicate_indicator, Indicator)
    ).

%!  arithmetic_expression_value(:Expression, -Value) is det.
%   As Value is Expression, where Expression may hold declared functions.
arithmetic_expression_value(Module:Expression, Value) :-
    (   expand_arithmetic(Result is Expression, Module, Goal)
    ->  call(Module:Goal)
    ;   Result is Expression
    ),
    Value = Result.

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
    (   function_call(Expression, Module, Plain)
    ->  []
    ;   { compound(Expression) }
    ->  operands(Module, Expression, Plain)
    ;   { Plain = Expression }
    ).

operands(Module, Term, Plain) -->
    { compound_name_arguments(Term, Name, Operands) },
    foldl(expression(Module), Operands, PlainOperands),
    { compound_name_arguments(Plain, Name, PlainOperands) }.

function_call(Expression, Module, Result) -->
    { callable(Expression),
      functor(Expression, Name, Arity),
      function(Name, Arity, Owner),
      Expression =.. [Name|Arguments]
    },
    foldl(argument(Module), Arguments, Values),
    { append(Values, [Result], All),
      Goal =.. [Name|All],
      visible(Goal, Owner, Module)
    },
    [Goal].

visible(_, Module, Module).
visible(_, user, _).
visible(Goal, Owner, Module) :-
    predicate_property(Module:Goal, imported_from(Owner)).

argument(Module, Argument, Value) -->
    expression(Module, Argument, Plain),
    (   { callable(Plain) }
    ->  [Value is Plain]
    ;   { Value = Plain }
    ).

:- multifile system:goal_expansion/2.
:- dynamic system:goal_expansion/2.

system:goal_expansion(Goal, Expanded) :-
    \+ \+ function(_, _, _),
    prolog_load_context(module, Module),
    expand_arithmetic(Goal, Module, Expanded).
