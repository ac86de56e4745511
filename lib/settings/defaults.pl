% Working out the default of a setting, and reading a value from the environment.

:- module(settings_defaults, [default_value/4, text_value/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [existence_error/2, must_be/2]).
:- use_module(library(lists), [append/3]).

%!  default_value(+Default, +Module, +Type, -Value) is det.
default_value(Default, Module, Type, Value) :-
    (   \+ callable(Default)
    ->  Value = Default
    ;   settings:eval_default(Default, Type, Own)
    ->  Value = Own
    ;   is_reference(Default)
    ->  referred(Default, Module, Type, Value)
    ;   number_kind(Type, Kind)
    ->  without_references(Module, Default, Expression),
        evaluated(Kind, Expression, Value)
    ;   combined(Type, Default, Module, Combined)
    ->  Value = Combined
    ;   Value = Default
    ).

is_reference(setting(_)).
is_reference(env(_)).
is_reference(env(_, _)).

referred(setting(Name), Module, _, Value) :-
    settings:setting(Module:Name, Value).
referred(env(Variable), _, Type, Value) :-
    (   getenv(Variable, Text)
    ->  text_value(Type, Text, Value)
    ;   existence_error(environment_variable, Variable)
    ).
referred(env(Variable, Otherwise), Module, Type, Value) :-
    (   getenv(Variable, Text)
    ->  text_value(Type, Text, Value)
    ;   default_value(Otherwise, Module, Type, Value)
    ).

number_kind(integer, integer).
number_kind(nonneg, integer).
number_kind(positive_integer, integer).
number_kind(negative_integer, integer).
number_kind(float, float).
number_kind(number, number).
number_kind(between(Low, _), Kind) :-
    ( integer(Low) -> Kind = integer ; Kind = float ).

evaluated(integer, Expression, Value) :-
    Value is round(Expression).
evaluated(float, Expression, Value) :-
    Value is float(Expression).
evaluated(number, Expression, Value) :-
    Value is Expression.

without_references(Module, Term, Expression) :-
    (   \+ compound(Term)
    ->  Expression = Term
    ;   is_reference(Term)
    ->  referred(Term, Module, number, Expression)
    ;   compound_name_arguments(Term, Name, Operands),
        maplist(without_references(Module), Operands, Plain),
        compound_name_arguments(Expression, Name, Plain)
    ).

combined(atom, Left + Right, Module, Value) :-
    default_value(Left, Module, atom, Front),
    default_value(Right, Module, atom, Back),
    atomic_list_concat([Front, Back], Value).
combined(list(Type), Left + Right, Module, Value) :-
    default_value(Left, Module, list(Type), Front),
    default_value(Right, Module, list(Type), Back),
    must_be(list, Front),
    append(Front, Back, Value).
combined(list(Type), [First|Rest], Module, [Value|Values]) :-
    default_value(First, Module, Type, Value),
    default_value(Rest, Module, list(Type), Values).

%!  text_value(+Type, +Text, -Value) is det.
text_value(Type, Text, Value) :-
    must_be(nonvar, Type),
    (   settings:convert_text(Type, Text, Own)
    ->  Value = Own
    ;   read_as(Type, Text, Read),
        must_be(Type, Read),
        Value = Read
    ).

read_as(Type, Text, Value) :-
    (   memberchk(Type, [atom, boolean])
    ->  atom_string(Value, Text)
    ;   Type == string
    ->  text_to_string(Text, Value)
    ;   term_to_atom(Term, Text),
        (   ( memberchk(Type, [integer, float]) ; Type = between(_, _) )
        ->  number_kind(Type, Kind),
            evaluated(Kind, Term, Value)
        ;   Value = Term
        )
    ).
