% Which arguments of a goal hold goals. A specifier is the number of arguments that a closure lacks,
% `^`, `//`, `branch` for the left of a disjunction, or `?` for anything else.
:- module('$specifiers', [goal_specifiers/3, grammar_specifiers/2]).

%!  goal_specifiers(+Module, +Goal, -Specifiers) is semidet.
goal_specifiers(Module, Goal, Specifiers) :-
    compound(Goal),
    (   control(Goal, Specifiers)
    ->  true
    ;   compound_name_arguments(Goal, call, [_|Extras])
    ->  length(Extras, Count),
        plain(Extras, Plain),
        Specifiers = [Count|Plain]
    ;   definition(Module, Goal, procedure(Home, _, _, _, Declared)),
        Declared \== [],
        (   Home == yall,
            lambda_specifiers(Goal, Specifiers)
        ->  true
        ;   atom_chars(Declared, Characters),
            specifiers(Characters, Specifiers)
        )
    ).

control((_, _), [0, 0]).
control((_ ; _), [branch, 0]).
control('|'(_, _), [branch, 0]).
control((_ -> _), [0, 0]).
control((_ *-> _), [0, 0]).

% A library is loaded to be asked, but not imported: the program may yet define the name itself.
definition(Module, Goal, Procedure) :-
    (   '$procedure'(Module:Goal, Visible)
    ->  Procedure = Visible
    ;   compound_name_arity(Goal, Name, Arity),
        '$in_library'(Name, Arity, File),
        arg(_, Goal, Argument),
        callable(Argument),
        \+ is_list(Argument)
    ->  '$load_once'(File, Module),
        '$module_file'(Library, File),
        '$procedure'(Library:Goal, Procedure)
    ).

lambda_specifiers(Goal, [?, Count|Plain]) :-
    compound_name_arguments(Goal, >>, [Left, _|Extras]),
    nonvar(Left),
    ( Left = _/Parameters -> true ; Parameters = Left ),
    is_list(Parameters),
    length(Parameters, Taken),
    length(Extras, Given),
    Count is max(0, Given - Taken),
    plain(Extras, Plain).

plain([], []).
plain([_|Arguments], [?|Specifiers]) :-
    plain(Arguments, Specifiers).

specifiers([], []).
specifiers([Character|Characters], [Specifier|Specifiers]) :-
    (   char_type(Character, digit(Count))
    ->  Specifier = Count
    ;   memberchk(Character-Specifier, [(^)-(^), (/)-(//), _-(?)])
    ),
    specifiers(Characters, Specifiers).

%!  grammar_specifiers(+Body, -Specifiers) is semidet.
%   The same for the body of a grammar rule. Fails for a non-terminal.
grammar_specifiers(Body, Specifiers) :-
    (   control(Body, _)
    ->  Specifiers = [//, //]
    ;   grammar_construct(Body, Specifiers)
    ).

grammar_construct(\+ _, [//]).
grammar_construct({_}, [0]).
grammar_construct({}, []).
grammar_construct(!, []).
grammar_construct([], []).
grammar_construct([_|_], [?, ?]).
