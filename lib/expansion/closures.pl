% Making a closure of the goal that a closure has expanded to.
:- module('$closures', [closure_for/5, new_variables/3, with_arguments/3]).

%!  closure_for(+Module, +Old, +Extras, +Goal, -Closure) is det.
%   Calling Closure in Module with the variables Extras runs Goal. It shares the variables that Goal
%   has from the closure Old, and the others are new at each call.
closure_for(Module, Old, Extras, Goal, Closure) :-
    (   without_arguments(Goal, Extras, Shorter),
        new_variables(Old, Shorter, [])
    ->  Closure = Shorter
    ;   term_variables(Old, Shared),
        (   '$loading'(_, _, _)
        ->  auxiliary(Module, Shared, Extras, Goal, Closure)
        ;   Closure = '>>'({Shared}/Extras, Goal)
        )
    ).

without_arguments(Goal, Extras, Closure) :-
    compound(Goal),
    (   Goal = Module:Inner
    ->  Closure = Module:InnerClosure,
        without_arguments(Inner, Extras, InnerClosure)
    ;   compound_name_arguments(Goal, Name, Arguments),
        '$append'(Front, Back, Arguments),
        Back == Extras
    ->  Closure =.. [Name|Front]
    ).

auxiliary(Module, Shared, Extras, Goal, Closure) :-
    flag('$auxiliaries', Number, Number + 1),
    atom_concat('__aux_wrapper_', Number, Name),
    Closure =.. [Name|Shared],
    with_arguments(Closure, Extras, Head),
    compile_aux_clauses([Module:(Head :- Goal)]).

%!  with_arguments(+Closure, +Extras, -Goal) is det.
with_arguments(Closure, Extras, Goal) :-
    (   atom(Closure)
    ->  Name-Arguments = Closure-[]
    ;   compound_name_arguments(Closure, Name, Arguments)
    ),
    '$append'(Arguments, Extras, All),
    Goal =.. [Name|All].

%!  new_variables(+Old, +New, ?Variables) is semidet.
%   Variables are those of New that are not in Old.
new_variables(Old, New, Variables) :-
    term_variables(Old, Known),
    term_variables(Known-New, All),
    '$append'(Known, Others, All),
    Variables = Others.
