% The help text of a script, made from its opt_type/3, opt_help/2 and opt_meta/2 facts.

:- module(main_usage, [print_usage/2, declared/2, option_flag/2]).

:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(common/filling), [write_filled/3]).
:- use_module(library(lists), [append/3, list_to_set/2, max_list/2, member/2]).

line_width(79).

%!  declared(+Module, ?Fact) is nondet.
%   Fact holds in Module, which need not define its predicate.
declared(Module, Fact) :-
    functor(Fact, Name, Arity),
    current_predicate(Module:Name/Arity),
    call(Module:Fact).

%!  option_flag(+Flag, -Text) is det.
%   Text is Flag as it is typed: one dash before a letter, two before a word.
option_flag(Flag, Text) :-
    (   atom_length(Flag, 1)
    ->  atom_concat(-, Flag, Text)
    ;   atom_concat('--', Flag, Text)
    ).

%!  print_usage(+Module, +Level) is det.
%   Prints the help for the options of Module as a message of the kind Level.
print_usage(Module, Level) :-
    with_output_to(string(Output), write_usage(Module)),
    split_string(Output, "", "\n", [Text]),
    (   Level == debug
    ->  format(user_error, "~w~n", [Text])
    ;   print_message(Level, format("~w", [Text]))
    ).

write_usage(Module) :-
    ignore(write_section(Module, header)),
    command(Command),
    format("~NUsage: ~w", [Command]),
    (   write_section(Module, usage)
    ->  true
    ;   write(' [options]')
    ),
    format("~N~nOptions:~n"),
    write_options(Module),
    ignore(write_section(Module, footer)).

% The command is all of the command line that comes before the script's own arguments.
command(Command) :-
    current_prolog_flag(os_argv, All),
    current_prolog_flag(argv, Arguments),
    (   append([Program|Words], Arguments, All)
    ->  atomic_list_concat([Program|Words], ' ', Command)
    ;   All = [Command|_]
    ).

write_section(Module, Section) :-
    declared(Module, opt_help(help(Section), Help)),
    !,
    write_help(Module, Help).

write_help(Module, Elements) :-
    is_list(Elements),
    !,
    forall(member(Element, Elements), write_element(Element, Module)).
write_help(_, Text) :-
    write(Text).

write_element(nl, _) :-
    !,
    nl.
write_element(\Rule, Module) :-
    !,
    phrase(Module:Rule, Elements),
    write_help(Module, Elements).
write_element(ansi(_, Format, Arguments), _) :-
    !,
    format(Format, Arguments).
write_element(Format-Arguments, _) :-
    !,
    format(Format, Arguments).
write_element(Format, _) :-
    format(Format, []).

write_options(Module) :-
    findall(Flags-Help, option_row(Module, Flags, Help), Rows),
    maplist(flags_width, Rows, Widths),
    max_list(Widths, Width),
    forall(member(Row, Rows), write_row(Row, Width)).

flags_width(Flags-_, Width) :-
    atom_length(Flags, Width).

option_row(Module, '-h, -?, --help', "Show this help message and exit") :-
    \+ declared(Module, opt_type(_, help, boolean)).
option_row(Module, Flags, Help) :-
    findall(Name, declared(Module, opt_type(_, Name, _)), Repeated),
    list_to_set(Repeated, Names),
    member(Name, Names),
    findall(Text, flag_usage(Module, Name, Text), Texts),
    atomic_list_concat(Texts, ', ', Flags),
    (   declared(Module, opt_help(Name, Given))
    ->  with_output_to(string(Help), write_help(Module, Given))
    ;   Help = ""
    ).

flag_usage(Module, Name, Text) :-
    declared(Module, opt_type(Flag, Name, Type)),
    option_flag(Flag, Typed),
    (   functor(Type, boolean, _)
    ->  Text = Typed
    ;   placeholder(Module, Name, Type, Placeholder),
        ( atom_length(Flag, 1) -> Joint = ' ' ; Joint = (=) ),
        atomic_list_concat([Typed, Joint, Placeholder], Text)
    ).

placeholder(Module, Name, Type, Placeholder) :-
    (   declared(Module, opt_meta(Name, Placeholder))
    ->  true
    ;   functor(Type, TypeName, _),
        upcase_atom(TypeName, Placeholder)
    ).

write_row(Flags-Help, Width) :-
    format("~w~t~*|", [Flags, Width]),
    split_string(Help, " \n", "", Parts),
    exclude(==(""), Parts, Words),
    Indent is Width + 1,
    line_width(Limit),
    (   Words = [First|Others]
    ->  format(" ~w", [First]),
        write_filled(Others, Indent, Limit)
    ;   nl
    ).
