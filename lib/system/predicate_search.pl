% Going through the predicates and the modules that match a pattern.
:- module('$predicate_search',
          ['$each_predicate'/1, '$pattern_module'/3, '$is_built_in'/1, '$is_system_file'/1]).

'$each_predicate'(Qualified) :-
    '$pattern_module'(Qualified, Module, Indicator),
    (   '$indicator_pattern'(Indicator, Name, Arity)
    ->  candidate(Module, Name, Arity),
        '$is_current'(Module, Name, Arity)
    ;   Indicator = Name//Length,
        var(Length)
    ->  '$each_predicate'(Module:Name/Arity),
        Arity >= 2,
        Length is Arity - 2
    ;   '$error'(type_error(predicate_indicator, Indicator), current_predicate/1)
    ).

% What a module inherits is found by its name only.
candidate(Module, Name, Arity) :-
    (   var(Name)
    ->  '$procedures'(Module, _, Indicators),
        '$member'(Name/Arity, Indicators)
    ;   var(Arity)
    ->  findall(Any, visible_arity(Module, Name, Any), Found),
        sort(Found, Arities),
        '$member'(Arity, Arities)
    ;   true
    ).

visible_arity(Module, Name, Arity) :-
    '$ancestors'(Module, Ancestors),
    '$member'(Ancestor, Ancestors),
    '$procedures'(Ancestor, Name, Indicators),
    '$member'(_/Arity, Indicators).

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
