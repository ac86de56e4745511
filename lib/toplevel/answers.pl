% Writing an answer. Variables whose names begin with an underscore are not shown.

:- module(toplevel_answers, [explain_doubts/0, write_answer/2]).

%!  explain_doubts is det.
%   If the answer is undefined, writes the nearest clauses of its residual program.
explain_doubts :-
    '$take_delays'(Literals),
    '$restore_delays'(Literals, _),
    (   Literals \== [],
        current_prolog_flag(toplevel_list_wfs_residual_program, true)
    ->  '$source_module'(Module),
        use_module(library(tabling/residue), []),
        reverse(Literals, Ordered),
        tabling_residue:residual_program(Module, Ordered, 11, Program),
        format(user_output, "~N% This answer is undefined, by the residual program~n", []),
        forall(nth1(Number, Program, Clause), write_residual(Number, Clause))
    ;   true
    ).

write_residual(Number, (Head :- Body)) :-
    (   Number =< 10
    ->  numbervars(Head-Body, 0, _, [singletons(true)]),
        Options = [quoted(true), numbervars(true), max_depth(20), spacing(next_argument)],
        format(user_output, "%     ~W :- ~W.~n", [Head, Options, Body, Options])
    ;   format(user_output, "%     and more, which call_residual_program/2 gives~n", [])
    ).

is_undefined :-
    \+ '$take_delays'([]).

%!  write_answer(+Bindings, +Options) is det.
write_answer(Constrained, Options) :-
    format(user_output, "~N", []),
    residual_goals(Constrained, Bindings, Constraints),
    ( is_undefined -> append(Constraints, [goal(undefined)], Residue) ; Residue = Constraints ),
    shown(Bindings, Shown),
    name_cycles(Shown, Bindings, Equations, Residue),
    (   Equations == []
    ->  write(user_output, true)
    ;   variable_names(Bindings, Equations, Names),
        write_equations(Equations, [priority(699), variable_names(Names)|Options])
    ).

residual_goals(Constrained, Bindings, Residue) :-
    (   term_attvars(Constrained, [])
    ->  Bindings-Residue = Constrained-[]
    ;   copy_term(Constrained, Bindings, Goals),
        '$source_module'(Module),
        maplist(residual_goal(Module), Goals, Residue)
    ).

% A goal is shown without its module if it would reach the same predicate anyway.
residual_goal(Context, Goal, goal(Shown)) :-
    (   Goal = Module:Plain,
        '$procedure'(Module:Plain, Procedure),
        '$procedure'(Context:Plain, Procedure)
    ->  Shown = Plain
    ;   Goal =.. [Name, Trigger, Context:Plain],
        memberchk(Name, [freeze, when])
    ->  Shown =.. [Name, Trigger, Plain]
    ;   Shown = Goal
    ).

is_hidden(Name) :-
    sub_atom(Name, 0, _, _, '_').

% A variable with the same value as a later one is shown as equal to that, which then comes next.
shown([], []).
shown([Name = Value|Bindings], Equations) :-
    (   is_hidden(Name)
    ->  shown(Bindings, Equations)
    ;   select_same(Bindings, Value, Other, Others)
    ->  Equations = [same(Name, Other)|Rest],
        shown([Other = Value|Others], Rest)
    ;   var(Value)
    ->  shown(Bindings, Equations)
    ;   Equations = [Name = Value|Rest],
        shown(Bindings, Rest)
    ).

select_same([Name = Own|Bindings], Value, Other, Others) :-
    (   Own == Value,
        \+ is_hidden(Name)
    ->  Other-Others = Name-Bindings
    ;   Others = [Name = Own|Rest],
        select_same(Bindings, Value, Other, Rest)
    ).

% Where a cyclic value comes round to a variable's value, the variable's name is shown. That is
% sought as deep as an answer is usually written.
name_cycles([], _, Tail, Tail).
name_cycles([Equation|Equations], Bindings, [Named|Rest], Tail) :-
    (   Equation = (Name = Value),
        \+ acyclic_term(Value)
    ->  name_inside(10, Bindings, Value, Finite),
        Named = (Name = Finite)
    ;   Named = Equation
    ),
    name_cycles(Equations, Bindings, Rest, Tail).

name_inside(Depth, Bindings, Term, Named) :-
    compound_name_arguments(Term, Functor, Arguments),
    maplist(name_part(Depth, Bindings), Arguments, Parts),
    compound_name_arguments(Named, Functor, Parts).

name_part(Depth, Bindings, Part, Named) :-
    (   ( Depth =:= 0 ; acyclic_term(Part) )
    ->  Named = Part
    ;   '$member'(Name = Value, Bindings),
        Value == Part
    ->  Named = '$VAR'(Name)
    ;   Less is Depth - 1,
        name_inside(Less, Bindings, Part, Named)
    ).

% A variable without a name of the user's is _ if it occurs once, and otherwise _A, _B and so on.
variable_names(Bindings, Equations, Names) :-
    term_singletons(Equations, Singletons),
    term_variables(Equations, Variables),
    anonymous(Singletons, Invented, Others),
    invent(Variables, Singletons, Bindings, 0, Others),
    reverse_onto(Bindings, Invented, Names).

anonymous([], Names, Names).
anonymous([Variable|Variables], ['_' = Variable|Names], Rest) :-
    anonymous(Variables, Names, Rest).

invent([], _, _, _, []).
invent([Variable|Variables], Singletons, Bindings, Number, Names) :-
    (   Singletons = [Singleton|Others],
        Singleton == Variable
    ->  invent(Variables, Others, Bindings, Number, Names)
    ;   '$member'(_ = Named, Bindings),
        Named == Variable
    ->  invent(Variables, Singletons, Bindings, Number, Names)
    ;   between(Number, inf, Free),
        format(atom(Name), "_~w", ['$VAR'(Free)]),
        \+ memberchk(Name = _, Bindings)
    ->  Names = [Name = Variable|Rest],
        Next is Free + 1,
        invent(Variables, Singletons, Bindings, Next, Rest)
    ).

reverse_onto([], List, List).
reverse_onto([X|Xs], List, Reversed) :-
    reverse_onto(Xs, [X|List], Reversed).

write_equations([Equation|Equations], Options) :-
    write_equation(Equation, Options),
    (   Equations == []
    ->  true
    ;   write(user_output, ','),
        (   Equation = same(_, Name),
            ( Equations = [same(Name, _)|_] ; Equations = [Name = _|_] )
        ->  write(user_output, ' ')
        ;   nl(user_output)
        ),
        write_equations(Equations, Options)
    ).

write_equation(same(Name, Other), _) :-
    format(user_output, "~w = ~w", [Name, Other]).
write_equation(goal(Goal), [_|Options]) :-
    write_term(user_output, Goal, [priority(999)|Options]).
write_equation(Name = Value, Options) :-
    (   atom(Value),
        current_op(_, _, Value)
    ->  format(user_output, "~w = (~W)", [Name, Value, Options])
    ;   format(user_output, "~w = ~W", [Name, Value, Options])
    ).
