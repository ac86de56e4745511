% The entry point of a script, and the parsing of its command line.

:- module(main,
          [ main/0, argv_options/3, argv_options/4, argv_usage/1,
            cli_parse_debug_options/2, cli_enable_development_system/0
          ]).

:- use_module(library(apply), [exclude/3]).
:- use_module(library(debug), [debug/1]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(main/usage), [declared/2, option_flag/2, print_usage/2]).
:- use_module(library(option), [option/2, option/3]).

:- meta_predicate
    argv_options(:, -, -),
    argv_options(:, -, -, +),
    argv_usage(:).

:- multifile prolog:message//1.

:- dynamic interactive/0.

%!  main is semidet.
%   Calls main/1 with the arguments of the command line, in the module that defines it.
main :-
    current_prolog_flag(argv, Arguments),
    main_module(Module),
    call(Module:main, Arguments),
    !,
    (   retract(interactive)
    ->  prolog
    ;   true
    ).

main_module(Module) :-
    (   ( Module = user ; current_module(Module) ),
        current_predicate(Module:main/1)
    ->  true
    ;   Module = user
    ).

%!  cli_enable_development_system is det.
%   Makes main/0 enter the top level when main/1 is done.
cli_enable_development_system :-
    retractall(interactive),
    assertz(interactive).

%!  cli_parse_debug_options(+Options, -Rest) is det.
%   Acts on the options debug(Topic), spy(Predicate) and interactive(true); Rest has the others.
cli_parse_debug_options(Options, Rest) :-
    exclude(debug_option, Options, Rest).

debug_option(interactive(true)) :-
    cli_enable_development_system.
debug_option(debug(Text)) :-
    term_to_atom(Topic, Text),
    debug(Topic).
debug_option(spy(Text)) :-
    term_to_atom(Predicate, Text),
    spy(user:Predicate).
debug_option(gspy(Text)) :-
    debug_option(spy(Text)).

%!  argv_usage(:Level) is det.
%   Prints the help that opt_type/3, opt_help/2 and opt_meta/2 describe, as a message of the kind
%   Level; debug gives plain text.
argv_usage(Module:Level) :-
    print_usage(Module, Level).

%!  argv_options(:Arguments, -Positional, -Options) is det.
%   Parses Arguments as the caller's opt_type(Flag, Name, Type) facts describe, and halts on a bad
%   one; with no such facts, --name=value gives name(value), and --name and --no-name a boolean.
argv_options(Module:Arguments, Positional, Options) :-
    (   current_predicate(Module:opt_type/3)
    ->  argv_options(Module:Arguments, Positional, Options, [on_error(halt(1))])
    ;   must_be(list, Arguments),
        untyped(Arguments, Positional0, Options0),
        Positional-Options = Positional0-Options0
    ).

untyped([], [], []).
untyped([Argument|Arguments], Positional, Options) :-
    (   Argument == '--'
    ->  Positional = Arguments,
        Options = []
    ;   atom_concat('--', Long, Argument)
    ->  untyped_option(Long, Option),
        Options = [Option|Others],
        untyped(Arguments, Positional, Others)
    ;   Positional = [Argument|Others],
        untyped(Arguments, Others, Options)
    ).

untyped_option(Long, Option) :-
    (   split_assignment(Long, Words, Text)
    ->  ( atom_number(Text, Value) -> true ; Value = Text )
    ;   atom_concat('no-', Words, Long)
    ->  Value = false
    ;   Words = Long,
        Value = true
    ),
    underscored(Words, Name),
    Option =.. [Name, Value].

split_assignment(Long, Words, Text) :-
    once(sub_atom(Long, Before, 1, After, =)),
    sub_atom(Long, 0, Before, _, Words),
    sub_atom(Long, _, After, 0, Text).

underscored(Words, Name) :-
    atomic_list_concat(Parts, -, Words),
    atomic_list_concat(Parts, '_', Name).

%!  argv_options(:Arguments, -Positional, -Options, +Settings) is det.
%   As argv_options/3 with opt_type/3, but a bad argument raises an error unless Settings has
%   on_error(halt(Status)); with options_after_arguments(false) the options must come first.
argv_options(Module:Arguments, Positional, Options, Settings) :-
    must_be(list, Arguments),
    option(options_after_arguments(Mixed), Settings, true),
    catch(typed(Arguments, Module, Mixed, Positional0, Options0),
          error(Formal, Context),
          bad_arguments(error(Formal, Context), Settings)),
    Positional-Options = Positional0-Options0.

bad_arguments(error(opt_error(unknown_option(Module:Flag)), _), _) :-
    memberchk(Flag, [h, ?, help]),
    \+ declared(Module, opt_type(_, help, boolean)),
    !,
    print_usage(Module, debug),
    halt(0).
bad_arguments(Error, Settings) :-
    (   option(on_error(halt(Status)), Settings)
    ->  print_message(error, Error),
        halt(Status)
    ;   throw(Error)
    ).

typed([], _, _, [], []).
typed([Argument|Arguments], Module, Mixed, Positional, Options) :-
    (   Argument == '--'
    ->  Positional = Arguments,
        Options = []
    ;   flags(Argument, Module, Options, Others, Arguments, Rest)
    ->  typed(Rest, Module, Mixed, Positional, Others)
    ;   Mixed == false
    ->  Positional = [Argument|Arguments],
        Options = []
    ;   Positional = [Argument|Others],
        typed(Arguments, Module, Mixed, Others, Options)
    ).

% These rules run over the arguments that follow, of which a flag may take one as its value.
flags(Argument, Module, [Option|Options], Options) -->
    { atom_concat('--', Long, Argument) },
    !,
    long_flag(Long, Module, Name, Value),
    { Option =.. [Name, Value] }.
flags(Argument, Module, Options, Others) -->
    { atom_chars(Argument, [-, Letter|Letters]) },
    short_flags([Letter|Letters], Module, Options, Others).

long_flag(Long, Module, Name, Value) -->
    { split_assignment(Long, Words, Text) },
    !,
    { underscored(Words, Flag),
      flag_type(Module, Flag, Name, Type),
      value(Type, Long, Text, Value)
    }.
long_flag(Long, Module, Name, Value) -->
    { underscored(Long, Flag) },
    (   { negated_switch(Module, Flag, Name, Value) }
    ->  []
    ;   { flag_type(Module, Flag, Name, Type) },
        (   { switch(Type, Value) }
        ->  []
        ;   next_value(Type, Flag, Value)
        )
    ).

negated_switch(Module, Flag, Name, Value) :-
    \+ declared(Module, opt_type(Flag, _, _)),
    member(Prefix, [no_, no]),
    atom_concat(Prefix, Plain, Flag),
    declared(Module, opt_type(Plain, Name, Type)),
    switch(Type, Given),
    opposite(Given, Value).

switch(boolean, true).
switch(boolean(Value), Value).

opposite(true, false).
opposite(false, true).

short_flags([], _, Options, Options) -->
    [].
short_flags([Flag|Letters], Module, [Option|Options], Others) -->
    { flag_type(Module, Flag, Name, Type),
      Option =.. [Name, Value]
    },
    (   { switch(Type, Value) }
    ->  short_flags(Letters, Module, Options, Others)
    ;   { Options = Others },
        short_value(Letters, Type, Flag, Value)
    ).

short_value([], Type, Flag, Value) -->
    next_value(Type, Flag, Value).
short_value([Letter|Letters], Type, Flag, Value) -->
    { atom_chars(Text, [Letter|Letters]),
      value(Type, Flag, Text, Value)
    }.

next_value(Type, Flag, Value) -->
    (   [Text]
    ->  { value(Type, Flag, Text, Value) }
    ;   { option_error(missing_value(Flag, Type)) }
    ).

flag_type(Module, Flag, Name, Type) :-
    (   declared(Module, opt_type(Flag, Name, Type))
    ->  true
    ;   option_error(unknown_option(Module:Flag))
    ).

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
