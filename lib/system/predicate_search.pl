% Going through the predicates and the modules that match a pattern.
:- module('$predicate_search',
          [ current_functor/2, '$each_predicate'/1, '$pattern_module'/3, '$is_built_in'/1,
            '$is_system_file'/1
          ]).

%!  current_functor(?Name, ?Arity) is nondet.
%   Some module has a predicate Name/Arity. There is no table of the functors that only data has, so
%   with both arguments given this is true of any atom and any arity.
current_functor(Name, Arity) :-
    (   nonvar(Name),
        nonvar(Arity)
    ->  atom(Name),
        '$must_be'(integer, Arity),
        Arity >= 0
    ;   '$modules'(Modules),
        findall(Name/Arity,
                (   '$member'(Module, Modules),
                    '$procedures'(Module, Name, Indicators),
                    '$member'(Name/Arity, Indicators)
                ),
                Found),
        sort(Found, Distinct),
        '$member'(Name/Arity, Distinct)
    ).

% The patterns that current_predicate/1 does not know by itself.
'$each_predicate'(Qualified) :-
    '$pattern_module'(Qualified, Module, Indicator),
    (   '$indicator_pattern'(Indicator, Name, Arity)
    ->  ( var(Arity) -> true ; Arity =< 1024 ),
        current_predicate(Module:Name/Arity)
    ;   Indicator = Name//Length,
        var(Length)
    ->  current_predicate(Module:Name/Arity),
        Arity >= 2,
        Length is Arity - 2
    ;   '$error'(type_error(predicate_indicator, Indicator), current_predicate/1)
    ).

% An unbound module ranges over all.
'$pattern_module'(Qualified, Module, Term) :-
    strip_module(Qualified, Context, Inner),
    (   nonvar(Inner),
        Inner = Module:Term,
        var(Module)
    ->  '$modules'(Modules),
        '$member'(Module, Modules),
        ( Module == system -> true ; \+ '$is_built_in'(Module) )
    ;   nonvar(Inner),
        Inner = Culprit:_
    ->  '$error'(type_error(atom, Culprit), _)
    ;   Module = Context,
        Term = Inner
    ).

'$is_system_file'(File) :-
    file_directory_name(File, 'lib/system').

'$is_built_in'(Module) :-
    (   Module == system
    ->  true
    ;   '$module_file'(Module, File),
        '$is_system_file'(File)
    ).
