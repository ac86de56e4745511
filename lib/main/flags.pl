% Parsing the flags of a command line, with or without declarations of their types.

:- module(main_flags, [untyped/3, typed/5]).

:- use_module(library(lists), [member/2]).
:- use_module(library(main/usage), [declared/2]).
:- use_module(library(main/values), [option_error/1, value/4]).

%!  untyped(+Arguments, -Positional, -Options) is det.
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

%!  typed(+Arguments, +Module, +Mixed, -Positional, -Options) is det.
%   If Mixed is true, flags may follow positional arguments.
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
