% What a program sets for itself: warnings, flags of its own and goals to run at its end.
:- module('$settings', [style_check/1, create_prolog_flag/3, at_halt/1]).

:- use_module(library(common/options), [check_options/3]).

:- meta_predicate at_halt(0).

%!  style_check(+Change) is semidet.
%   `-Style` and `+Style` turn the warnings about `singleton` or `discontiguous` off and on for the
%   rest of the file, and `?(Style)` asks whether they are on. The styles `no_effect`,
%   `var_branches` and `charset` ask for warnings that Cuatro never gives, and stay off.
style_check(Change) :-
    '$check_spine'(Change),
    '$must_be'(nonvar, Change),
    (   is_list(Change)
    ->  forall('$member'(Each, Change), style_check(Each))
    ;   compound(Change),
        arg(1, Change, Style),
        atom(Style),
        \+ memberchk(Style, [singleton, discontiguous, no_effect, var_branches, charset])
    ->  '$error'(domain_error(style_name, Style), style_check/1)
    ;   Change = +Style
    ->  '$must_be'(atom, Style),
        retractall(system:'$style_off'(Style))
    ;   Change = -Style
    ->  '$must_be'(atom, Style),
        ( '$style_off'(Style) -> true ; assertz(system:'$style_off'(Style)) )
    ;   Change = ?(Style)
    ->  '$member'(Style, [singleton, discontiguous]),
        \+ '$style_off'(Style)
    ;   '$error'(type_error(style_name, Change), style_check/1)
    ).

%!  create_prolog_flag(+Name, +Value, +Options) is det.
%   Makes a flag. With keep(true) an existing value stays, and with access(read_only) it is fixed.
%   type(Type) is `boolean`, `atom`, `integer`, `float` or `term`; without it, that of Value.
create_prolog_flag(Name, Value, Given) :-
    '$option_list'(Given, Options),
    '$must_be'(atom, Name),
    '$must_be'(nonvar, Value),
    check_options(Options, flag_option, create_prolog_flag/3),
    (   current_prolog_flag(Name, _)
    ->  ( memberchk(keep(true), Options) -> true ; set_prolog_flag(Name, Value) )
    ;   flag_type(Value, Options, Type),
        (   '$flag_value'(Type, Value, Checked)
        ->  ( memberchk(access(read_only), Options) -> Access = read ; Access = Type ),
            '$put_flag'(Name, Checked, Access)
        ;   '$error'(type_error(Type, Value), create_prolog_flag/3)
        )
    ).

flag_option(access(_), one_of(prolog_flag_access, [read_write, read_only])).
flag_option(type(_), one_of(prolog_flag_type, [boolean, atom, integer, float, term])).
flag_option(keep(_), bool).

flag_type(Value, Options, Type) :-
    (   memberchk(type(Given), Options)
    ->  ( memberchk(Given, [boolean, atom, integer, float]) -> Type = Given ; Type = write )
    ;   '$flag_type'(Value, Type)
    ).

%!  at_halt(:Goal) is det.
%   Has halt/1 run Goal first.
at_halt(Goal) :-
    assertz(system:'$at_halt'(Goal)).
