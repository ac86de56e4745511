% What a program sets for itself: warnings, flags of its own and goals to run at its end.
:- module('$settings', [style_check/1, license/1, license/2, create_prolog_flag/3, at_halt/1]).

:- meta_predicate at_halt(0).

%!  style_check(+Change) is semidet.
%   `-Style` and `+Style` turn the warnings about `singleton` or `discontiguous` off and on for the
%   rest of the file, and `?(Style)` asks whether they are on.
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
    ->  retractall(system:'$style_off'(Style))
    ;   Change = -Style
    ->  assertz(system:'$style_off'(Style))
    ;   Change = ?(Style)
    ->  '$member'(Style, [singleton, discontiguous]),
        \+ '$style_off'(Style)
    ;   '$error'(type_error(style_name, Change), style_check/1)
    ).

%!  license(+Name) is det.
%!  license(+Name, +Component) is det.
%   Says which licence a file is under, for its readers. It has no effect.
license(_).

license(_, _).

%!  create_prolog_flag(+Name, +Value, +Options) is det.
%   Makes a flag. With keep(true) an existing value stays, and with access(read_only) it is fixed.
%   type(Type) is `boolean`, `atom`, `integer`, `float` or `term`; without it, that of Value.
create_prolog_flag(Name, Value, Options) :-
    '$must_be'(atom, Name),
    '$must_be'(nonvar, Value),
    '$must_be'(list, Options),
    (   current_prolog_flag(Name, _)
    ->  ( memberchk(keep(true), Options) -> true ; set_prolog_flag(Name, Value) )
    ;   flag_type(Value, Options, Type),
        (   '$flag_value'(Type, Value, Checked)
        ->  ( memberchk(access(read_only), Options) -> Access = read ; Access = Type ),
            '$put_flag'(Name, Checked, Access)
        ;   '$error'(type_error(Type, Value), create_prolog_flag/3)
        )
    ).

flag_type(Value, Options, Type) :-
    (   memberchk(type(Given), Options)
    ->  ( memberchk(Given, [boolean, atom, integer, float]) -> Type = Given ; Type = write )
    ;   '$flag_type'(Value, Type)
    ).

%!  at_halt(:Goal) is det.
%   Has halt/1 run Goal first.
at_halt(Goal) :-
    assertz(system:'$at_halt'(Goal)).
