% The entry point of a script, and the parsing of its command line.

:- module(main,
          [ main/0, argv_options/3, argv_options/4, argv_usage/1,
            cli_parse_debug_options/2, cli_enable_development_system/0
          ]).

:- use_module(library(apply), [exclude/3]).
:- use_module(library(debug), [debug/1]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(main/flags), [typed/5, untyped/3]).
:- use_module(library(main/usage), [declared/2, print_usage/2]).
:- use_module(library(option), [option/2, option/3]).

:- meta_predicate
    argv_options(:, -, -),
    argv_options(:, -, -, +),
    argv_usage(:).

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

%!  argv_options(:Arguments, -Positional, -Options, +Settings) is det.
%   As argv_options/3 with opt_type/3, but a bad argument raises an error unless Settings has
%   on_error(halt(Status)); with options_after_arguments(false) the options must come first.
argv_options(Module:Arguments, Positional, Options, Settings) :-
    must_be(list, Arguments),
    option(options_after_arguments(Mixed), Settings, true),
    must_be(boolean, Mixed),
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
