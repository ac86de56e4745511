% Going through the predicates and the modules that match a pattern.
:- module('$predicate_search',
          ['$each_predicate'/1, '$pattern_module'/3, '$is_built_in'/1, '$is_system_file'/1]).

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
