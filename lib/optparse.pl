% Parsing a command line by a specification of its options, which also gives a text of help.
%
% A specification is a list with a list for each option, which may have these terms:
%
% | term | meaning |
% |---|---|
% | opt(Key) | The option comes out as Key(Value). This term is required. |
% | shortflags(Letters) | It is given as `-n 5` or `-n5`. |
% | longflags(Names) | It is given as `--number 5` or `--number=5`. |
% | type(Type) | `boolean`, `atom`, `integer`, `float` or `term`, which is the default. |
% | default(Value) | Its value if it is not given; otherwise that is unbound. |
% | meta(Name) | What the help calls its value. |
% | help(Text) | An atom, which is filled into lines, or a list of lines. |
%
% A boolean needs no value, and `--no-name` makes it false. A program adds a type by a clause for
% optparse:parse_type(Type, Codes, Value).

:- module(optparse, [opt_arguments/3, opt_parse/4, opt_parse/5, opt_help/2]).

:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2, existence_error/2, must_be/2]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(optparse/help), [help_text/2]).
:- use_module(library(optparse/specification), [checked_options/3]).

:- multifile parse_type/3, prolog:error_message//1.
:- dynamic parse_type/3.

%!  opt_arguments(+Specification, -Options, -Positional) is det.
%   As opt_parse/4 on the flag `argv`.
opt_arguments(Specification, Options, Positional) :-
    current_prolog_flag(argv, Arguments),
    opt_parse(Specification, Arguments, Options, Positional).

%!  opt_parse(+Specification, +Arguments, -Options, -Positional) is det.
%!  opt_parse(+Specification, +Arguments, -Options, -Positional, +How) is det.
%   Options has the defaults of the options that the atoms Arguments do not give, and then those
%   that they give. Positional has the other Arguments. An unknown flag is an error. How may have
%   output_functor(Name), for options of the form Name(Key, Value); duplicated_flags(Keep), with
%   `keeplast` (the default), `keepfirst` or `keepall`; and allow_empty_flag_spec(false), which
%   refuses an option that has no flag.
opt_parse(Specification, Arguments, Options, Positional) :-
    opt_parse(Specification, Arguments, Options, Positional, []).

opt_parse(Specification, Arguments, Options, Positional, How) :-
    option(output_functor(Functor), How, 'OPTION'),
    option(duplicated_flags(Keep), How, keeplast),
    option(allow_empty_flag_spec(AllowsEmpty), How, true),
    must_be(atom, Functor),
    must_be(atom, Keep),
    must_be(boolean, AllowsEmpty),
    must_be(list(atom), Arguments),
    checked_options(Specification, AllowsEmpty, Known),
    arguments(Arguments, Known, Given, Others),
    kept(Keep, Given, Kept),
    maplist(default_pair, Known, AllDefaults),
    first_of_each(AllDefaults, Kept, Defaults),
    append(Defaults, Kept, Pairs),
    maplist(result(Functor), Pairs, Results),
    Options-Positional = Results-Others.

default_pair(option(Key, _, _, _, Default, _, _), Key-Default).

kept(Keep, Given, Kept) :-
    (   Keep == keepall
    ->  Kept = Given
    ;   Keep == keepfirst
    ->  first_of_each(Given, [], Kept)
    ;   Keep == keeplast
    ->  reverse(Given, Backwards),
        first_of_each(Backwards, [], Last),
        reverse(Last, Kept)
    ;   domain_error(keep_flag, Keep)
    ).

first_of_each([], _, []).
first_of_each([Key-Value|Pairs], Seen, Firsts) :-
    (   memberchk(Key-_, Seen)
    ->  first_of_each(Pairs, Seen, Firsts)
    ;   Firsts = [Key-Value|Others],
        first_of_each(Pairs, [Key-Value|Seen], Others)
    ).

result(Functor, Key-Value, Option) :-
    ( Functor == 'OPTION' -> Option =.. [Key, Value] ; Option =.. [Functor, Key, Value] ).

arguments([], _, [], []).
arguments([Argument|Arguments], Known, Given, Positional) :-
    (   flag_parts(Argument, Known, Flag, Attached)
    ->  Given = [Pair|More],
        flag_pair(Flag, Attached, Known, Pair, Arguments, Rest),
        arguments(Rest, Known, More, Positional)
    ;   Positional = [Argument|More],
        arguments(Arguments, Known, Given, More)
    ).

% Attached is [Text] if Argument has the value too, or else [].
flag_parts(Argument, Known, Flag, Attached) :-
    (   atom_concat(--, Long, Argument)
    ->  (   sub_atom(Long, Before, 1, After, =)
        ->  sub_atom(Long, 0, Before, _, Flag),
            sub_atom(Long, _, After, 0, Text),
            Attached = [Text]
        ;   Flag-Attached = Long-[]
        ),
        is_flag(Flag, Known)
    ;   sub_atom(Argument, 0, 1, _, -),
        sub_atom(Argument, 1, 1, _, Flag),
        is_flag(Flag, Known),
        sub_atom(Argument, 2, _, 0, Text),
        (   sub_atom(Text, 0, 1, _, =)
        ->  throw(error(syntax_error('disallowed: <shortflag>=<value>'), context(_, Argument)))
        ;   exclude(==(''), [Text], Attached)
        )
    ).

% What is not known is a flag if it looks like a word, so that -5 is positional.
is_flag(Flag, Known) :-
    (   option_of(Flag, Known, _, _)
    ->  true
    ;   atom_chars(Flag, [First|Others]),
        is_letter(First),
        maplist(is_in_word, Others)
    ).

is_letter(Character) :-
    char_type(Character, csymf).

is_in_word(Character) :-
    ( Character == (-) -> true ; is_letter(Character) ).

option_of(Flag, Known, Key, Type) :-
    member(option(Key, Short, Long, Type, _, _, _), Known),
    ( memberchk(Flag, Short) ; memberchk(Flag, Long) ),
    !.

flag_pair(Flag, Attached, Known, Key-Value, Arguments, Rest) :-
    (   option_of(Flag, Known, Key, Type)
    ->  value_text(Attached, Type, Text, Arguments, Rest),
        parsed(Type, Flag, Text, Value)
    ;   Attached == [],
        atom_concat('no-', Positive, Flag),
        option_of(Positive, Known, Key, boolean)
    ->  Value-Rest = false-Arguments
    ;   existence_error(commandline_option, Flag)
    ).

value_text([Text], _, Text, Arguments, Arguments).
value_text([], Type, Text, Arguments, Rest) :-
    (   Arguments = [Text|Rest],
        ( Type \== boolean ; memberchk(Text, [true, false]) )
    ->  true
    ;   ( Type == boolean -> Text = true ; Text = '' ),
        Rest = Arguments
    ).

parsed(Type, Flag, Text, Value) :-
    (   catch(parse(Type, Text, Parsed), error(syntax_error(Cause), _),
              bad_value(syntax_error(Cause), Flag, Text))
    ->  Value = Parsed
    ;   bad_value(type_error(flag_value, Type), Flag, Text)
    ).

parse(Type, Text, Value) :-
    atom_codes(Text, Codes),
    parse_type(Type, Codes, Value).
parse(boolean, Text, Text) :-
    memberchk(Text, [true, false]).
parse(atom, Text, Text).
parse(integer, Text, Value) :-
    number_of(Text, Value),
    integer(Value).
parse(float, Text, Value) :-
    number_of(Text, Value),
    float(Value).
parse(term, Text, Value) :-
    term_to_atom(Value, Text).

number_of(Text, Number) :-
    atom_codes(Text, Codes),
    number_codes(Number, Codes).

bad_value(Formal, Flag, Text) :-
    format(atom(Remark), "the option ~w is given ~q", [Flag, Text]),
    throw(error(Formal, context(_, Remark))).

%!  opt_help(+Specification, -Help) is det.
%   Help is an atom with a table of the options that have flags.
opt_help(Specification, Help) :-
    checked_options(Specification, true, Known),
    help_text(Known, Help).

prolog:error_message(type_error(Kind, Type)) -->
    { Kind == flag_value },
    ['expected a value of the type ~q'-[Type]].
