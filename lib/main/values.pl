% The values of flags, and the errors about flags.

:- module(main_values, [value/4, option_error/1]).

:- use_module(library(main/usage), [option_flag/2]).
:- use_module(library(option), [option/2]).

:- multifile prolog:message//1.

%!  value(+Type, +Flag, +Text, -Value) is det.
value(Type, Flag, Text, Value) :-
    (   convert(Type, Text, Value)
    ->  true
    ;   option_error(value_type(Flag, Type, Text))
    ).

convert('|'(Left, Right), Text, Value) :-
    ( convert(Left, Text, Value) ; convert(Right, Text, Value) ).
convert(boolean, Text, Value) :-
    downcase_atom(Text, Word),
    memberchk(Word-Value, [true-true, on-true, '1'-true, false-false, off-false, '0'-false]).
convert(boolean(_), Text, Value) :-
    convert(boolean, Text, Value).
convert(number, Text, Value) :-
    atom_number(Text, Value).
convert(integer, Text, Value) :-
    atom_number(Text, Value),
    integer(Value).
convert(float, Text, Value) :-
    atom_number(Text, Number),
    Value is float(Number).
convert(nonneg, Text, Value) :-
    convert(integer, Text, Value),
    Value >= 0.
convert(natural, Text, Value) :-
    convert(integer, Text, Value),
    Value >= 1.
convert(between(Low, High), Text, Value) :-
    (   ( float(Low) ; float(High) )
    ->  convert(float, Text, Value)
    ;   convert(integer, Text, Value)
    ),
    Low =< Value,
    Value =< High.
convert(atom, Text, Text).
convert(oneof(Choices), Text, Text) :-
    memberchk(Text, Choices).
convert(string, Text, Value) :-
    atom_string(Text, Value).
convert(file, File, File).
convert(file(Access), File, File) :-
    (   ( File == (-) ; access_file(File, Access) )
    ->  true
    ;   option_error(access_file(File, Access))
    ).
convert(term, Text, Value) :-
    term_string(Value, Text).
convert(term(Options), Text, Value) :-
    term_string(Term, Text, Options),
    (   option(variable_names(Bindings), Options)
    ->  Value = Term-Bindings
    ;   Value = Term
    ).

option_error(Problem) :-
    throw(error(opt_error(Problem), _)).

prolog:message(error(opt_error(Problem), _)) -->
    problem(Problem).

problem(unknown_option(_:Flag)) -->
    { option_flag(Flag, Text) },
    [ 'Unknown option: ~w (-h for help)'-[Text] ].
problem(missing_value(Flag, Type)) -->
    { option_flag(Flag, Text) },
    [ 'Option ~w requires an argument (of type ~p)'-[Text, Type] ].
problem(value_type(Flag, Type, Found)) -->
    { option_flag(Flag, Text) },
    [ 'Option ~w requires '-[Text] ], expected(Type), [ ' (found ~w)'-[Found] ].
problem(access_file(File, Access)) -->
    [ 'Cannot access file ~w in mode ~w'-[File, Access] ].

expected(nonneg) -->
    !,
    [ 'a non-negative integer'-[] ].
expected(natural) -->
    !,
    [ 'a positive integer'-[] ].
expected(between(Low, High)) -->
    !,
    [ 'a number ~w..~w'-[Low, High] ].
expected(oneof(Choices)) -->
    !,
    { atomic_list_concat(Choices, ', ', Text) },
    [ 'one of ~w'-[Text] ].
expected('|'(Left, Right)) -->
    !,
    expected(Left), [ ' or '-[] ], expected(Right).
expected(Type) -->
    [ 'an argument of type ~p'-[Type] ].
