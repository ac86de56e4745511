% Making predicates of the program look like built-ins.
:- module(swi_system_utilities, [lock_predicate/1, unlock_predicate/1, system_mode/1, system_module/0]).

:- use_module(library(error), [must_be/2]).

:- meta_predicate lock_predicate(:), unlock_predicate(:).

%!  lock_predicate(:Indicator) is det.
%!  unlock_predicate(:Indicator) is det.
%   A locked predicate has the property `built_in`, and the tracer takes it as one step.
lock_predicate(Indicator) :-
    '$set_predicate_attribute'(Indicator, system, true).

unlock_predicate(Indicator) :-
    '$set_predicate_attribute'(Indicator, system, false).

%!  system_mode(+Bool) is det.
%   Sets the flag `access_level` to `system` or `user`.
system_mode(Bool) :-
    must_be(boolean, Bool),
    ( Bool == true -> Level = system ; Level = user ),
    set_prolog_flag(access_level, Level).

%!  system_module is det.
%   Sets the flag `generate_debug_info` to `false` for the rest of the file.
system_module :-
    set_prolog_flag(generate_debug_info, false).
