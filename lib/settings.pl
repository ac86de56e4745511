% The settings of an application: typed values with defaults, which can be saved to a file.
%
% A setting belongs to a module. Each change is sent by broadcast/1, as
% settings(changed(Module:Name, Old, New)).

:- module(settings,
          [ setting/4, setting/2, current_setting/1, setting_property/2,
            set_setting/2, set_setting_default/2, restore_setting/1,
            load_settings/1, load_settings/2, save_settings/0, save_settings/1,
            list_settings/0, list_settings/1, convert_setting_text/3
          ]).

:- use_module(library(broadcast), [broadcast/1]).
:- use_module(library(common/declarations), [declare_now/1, in_module/3]).
:- use_module(library(error), [existence_error/2, must_be/2, permission_error/3, type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(settings/defaults), [default_value/4, text_value/3]).

:- meta_predicate
    setting(:, +, +, +),
    setting(:, ?),
    current_setting(:),
    set_setting(:, +),
    set_setting_default(:, +),
    restore_setting(:).

:- multifile declared/6, eval_default/3, convert_text/3.
:- multifile system:term_expansion/2, prolog:error_message//1.

:- dynamic
    declared/6,         % Name, Module, Type, Default, Comment, File:Line
    new_default/3,      % Name, Module, Default
    given/3,            % Name, Module, Value; a file may give it before it is declared
    known/3,            % Name, Module, Value, until any setting changes
    default_file/1,
    unsaved/0,
    eval_default/3,
    convert_text/3.

%!  setting(:Name, +Type, +Default, +Comment) is det.
%   As a directive, declares a setting, with a Type of must_be/2. Default may be setting(Other),
%   env(Variable) or env(Variable, Otherwise). Those and plain values may be combined by arithmetic
%   for a type of numbers, and by `+` for `atom` and list(Type). A program adds other forms by
%   clauses for settings:eval_default(Default, Type, Value). Declaring the setting again with
%   another type or default is a permission error.
setting(Module:Name, Type, Default, Comment) :-
    declare_now(setting(Module:Name, Type, Default, Comment)).

declaration(Module:Name, Type, Default, Comment, Clauses) :-
    must_be(atom, Name),
    (   declared(Name, Module, OldType, OldDefault, _, _)
    ->  (   OldType-OldDefault =@= Type-Default
        ->  Clauses = []
        ;   permission_error(redefine, setting, Module:Name)
        )
    ;   forget_values,
        default_value(Default, Module, Type, Value),
        must_be(Type, Value),
        ( source_location(File, Line) -> Place = File:Line ; Place = (-) ),
        Clauses = [settings:declared(Name, Module, Type, Default, Comment, Place)]
    ).

%!  setting(:Name, ?Value) is nondet.
%   The setting Name has Value. If Name is given, it must exist.
setting(Module:Name, Value) :-
    (   atom(Module),
        atomic(Name)
    ->  value(Name, Module, Found)
    ;   enumerated(Module:Name, Home, Own),
        value(Own, Home, Found)
    ),
    Value = Found.

enumerated(Qualified, Module, Name) :-
    in_module(Qualified, Module, Name),
    declared(Name, Module, _, _, _, _).

value(Name, Module, Value) :-
    (   known(Name, Module, Value)
    ->  true
    ;   ( given(Name, Module, Value) -> true ; default(Name, Module, Value) ),
        assertz(known(Name, Module, Value))
    ).

% A default may refer to any other setting.
forget_values :-
    retractall(known(_, _, _)).

default(Name, Module, Value) :-
    (   declared(Name, Module, Type, Declared, _, _)
    ->  ( new_default(Name, Module, New) -> Default = New ; Default = Declared ),
        default_value(Default, Module, Type, Value)
    ;   existence_error(setting, Module:Name)
    ).

%!  current_setting(:Name) is nondet.
%   Name is declared. Module:Name goes through the settings of all modules.
current_setting(Qualified) :-
    enumerated(Qualified, _, _).

%!  setting_property(?Setting, ?Property) is nondet.
%   Setting, which is Module:Name, has type(Type), default(Value), comment(Text) and
%   source(File:Line).
setting_property(Module:Name, Property) :-
    (   nonvar(Property),
        ground(Module:Name)
    ->  once(property(Name, Module, Property))
    ;   property(Name, Module, Property)
    ).

property(Name, Module, Property) :-
    declared(Name, Module, Type, _, Comment, Place),
    (   Property = type(Type)
    ;   Property = default(Default),
        default(Name, Module, Value),
        Default = Value
    ;   Property = comment(Comment)
    ;   Property = source(Place)
    ).

% Changing.

%!  set_setting(:Name, +Value) is det.
%   Gives the setting Name a Value of its type.
set_setting(Module:Name, Value) :-
    must_be(atom, Name),
    (   declared(Name, Module, Type, _, _, _)
    ->  must_be(Type, Value),
        changing(Name, Module, give(Name, Module, Value))
    ;   existence_error(setting, Name)
    ).

give(Name, Module, Value) :-
    take_back(Name, Module),
    assertz(given(Name, Module, Value)).

take_back(Name, Module) :-
    retractall(given(Name, Module, _)),
    forget_values.

changing(Name, Module, Change) :-
    value(Name, Module, Old),
    call(Change),
    value(Name, Module, New),
    (   Old =@= New
    ->  true
    ;   ( unsaved -> true ; assertz(unsaved) ),
        broadcast(settings(changed(Module:Name, Old, New)))
    ).

%!  restore_setting(:Name) is det.
%   Gives the setting Name its default again.
restore_setting(Module:Name) :-
    must_be(atom, Name),
    (   declared(Name, Module, _, _, _, _)
    ->  changing(Name, Module, take_back(Name, Module))
    ;   take_back(Name, Module)
    ).

%!  set_setting_default(:Name, +Default) is det.
%   Replaces the default of the setting Name, and gives it that value. This is not broadcast.
set_setting_default(Module:Name, Default) :-
    must_be(atom, Name),
    (   declared(Name, Module, Type, _, _, _)
    ->  default_value(Default, Module, Type, Value),
        must_be(Type, Value),
        take_back(Name, Module),
        retractall(new_default(Name, Module, _)),
        assertz(new_default(Name, Module, Default))
    ;   existence_error(setting, Module:Name)
    ).

% Files.

%!  load_settings(+File) is det.
%!  load_settings(+File, +Options) is det.
%   Reads the facts setting(Module:Name, Value) of File, if it exists. The first File becomes that
%   of save_settings/0. A bad fact is reported and passed over. The value of a setting that is not
%   yet declared is kept for it, unless Options has undefined(error) in place of undefined(load).
load_settings(File) :-
    load_settings(File, []).

load_settings(File, Options) :-
    option(undefined(Undefined), Options, load),
    must_be(oneof([load, error]), Undefined),
    (   absolute_file_name(File, Path, [access(exist), file_errors(fail)])
    ->  ( unsaved -> After = true ; After = retractall(unsaved) ),
        setup_call_cleanup(open(Path, read, Stream, [encoding(utf8)]),
                           load_facts(Stream, Path, Undefined),
                           close(Stream)),
        call(After)
    ;   absolute_file_name(File, Path)
    ),
    ( default_file(_) -> true ; assertz(default_file(Path)) ).

load_facts(Stream, Path, Undefined) :-
    repeat,
    read_term(Stream, Fact, [module(settings), term_position(Position), syntax_errors(dec10)]),
    (   Fact == end_of_file
    ->  !
    ;   stream_position_data(line_count, Position, Line),
        catch(load_fact(Fact, Undefined), error(Formal, Context),
              '$report'(warning, error(Formal, Context), source(Path, Line, 1, ""))),
        fail
    ).

load_fact(Fact, Undefined) :-
    (   \+ ( Fact = setting(Module:Name, _), atom(Module), atom(Name) )
    ->  type_error(setting, Fact)
    ;   Fact = setting(Module:Name, Value),
        (   declared(Name, Module, _, _, _, _)
        ->  set_setting(Module:Name, Value)
        ;   Undefined == load
        ->  give(Name, Module, Value)
        ;   existence_error(setting, Module:Name)
        )
    ).

%!  save_settings is semidet.
%!  save_settings(+File) is semidet.
%   Writes the settings that differ from their defaults to File, and fails if it may not be
%   written. save_settings/0 writes the file of load_settings/1, if a setting has been changed.
save_settings :-
    (   \+ unsaved
    ->  true
    ;   default_file(File)
    ->  save_settings(File),
        retractall(unsaved)
    ;   throw(error(context_error(settings, no_default_file), _))
    ).

% The file is not touched until nothing but writing it can go wrong.
save_settings(File) :-
    absolute_file_name(File, Path),
    with_output_to(string(Text), write_facts),
    catch(open(Path, write, Stream, [encoding(utf8)]), error(permission_error(_, _, _), _), fail),
    call_cleanup(write(Stream, Text), close(Stream)).

write_facts :-
    get_time(Now),
    format_time(string(Date), '%a %b %e %H:%M:%S %Y', Now),
    format("/*  Saved settings~n    Date: ~w~n*/~n~n", [Date]),
    forall(to_be_saved(Setting, Value, Comment), write_fact(Setting, Value, Comment)).

to_be_saved(Module:Name, Value, Comment) :-
    declared(Name, Module, _, _, Comment, _),
    modified(Name, Module, Value).
to_be_saved(Module:Name, Value, 'Not declared') :-
    given(Name, Module, Value),
    \+ declared(Name, Module, _, _, _, _).

modified(Name, Module, Value) :-
    given(Name, Module, Value),
    default(Name, Module, Default),
    Value \=@= Default.

write_fact(Setting, Value, Comment) :-
    format(string(Text), "~w", [Comment]),
    split_string(Text, "\n", "", Lines),
    nl,
    forall(member(Line, Lines), format("%\t~w~n", [Line])),
    Options = [quoted(true), priority(999), module(settings)],
    format("setting(~W, ~W).~n", [Setting, Options, Value, Options]).

%!  list_settings is det.
%!  list_settings(?Module) is det.
%   Prints a table of the settings, with a star after each value that is not the default.
list_settings :-
    list_settings(_).

list_settings(Module) :-
    format("~`=t~72|~n~w~t~26|~w~t~45|~w~n~`=t~72|~n", ['Name', 'Value (*=modified)', 'Comment']),
    forall(declared(Name, Module, _, _, Comment, _),
           (   value(Name, Module, Value),
               ( modified(Name, Module, _) -> Mark = (*) ; Mark = '' ),
               format("~w ~t~26|~q~w ~t~41|~w~n", [Module:Name, Value, Mark, Comment])
           )).

%!  convert_setting_text(+Type, +Text, -Value) is det.
%   Value is what Text means for a setting of Type, as when it comes from the environment. A program
%   adds a conversion by a clause for settings:convert_text(Type, Text, Value).
convert_setting_text(Type, Text, Value) :-
    text_value(Type, Text, Value).

system:term_expansion((:- setting(Written, Type, Default, Comment)), Clauses) :-
    prolog_load_context(module, Context),
    strip_module(Context:Written, Module, Name),
    declaration(Module:Name, Type, Default, Comment, Clauses).

prolog:error_message(context_error(settings, no_default_file)) -->
    ['there is no file to save the settings to; load_settings/1 names one'].
