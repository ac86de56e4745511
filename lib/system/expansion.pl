% Term expansion and goal expansion.
:- module('$expansion',
          [expand_term/2, expand_goal/2, expand_term/4, expand_goal/4, compile_aux_clauses/1]).

%!  expand_term(+Term, -Expanded) is det.
%!  expand_term(+Term, ?Layout, -Expanded, -NewLayout) is det.
%   Applies term_expansion/2, the translation of grammar rules and goal_expansion/2, as loading
%   does. The layouts are not used.
expand_term(Term, Expanded) :-
    '$check_spine'(Term),
    (   var(Term)
    ->  Expanded = Term
    ;   '$source_module'(Module),
        hook_modules(Module, term_expansion(_, _), Modules),
        expand_in(Modules, Term, Rewritten),
        each_term(translate(Module), Rewritten, Expanded)
    ).

expand_term(Term, _, Expanded, _) :-
    expand_term(Term, Expanded).

% Those among a module and its ancestors that have the hook. Libraries do not use them.
hook_modules(Module, Hook, Modules) :-
    findall(Owner,
            (   '$module'(Module, _, false),
                default_module(Module, Owner),
                '$procedure'(Owner:Hook, procedure(Owner, _, Clauses, _, _)),
                Clauses > 0
            ),
            Modules).

% What one module's hook gives goes on to the next.
expand_in([], Term, Term).
expand_in([Module|Modules], Term, Expanded) :-
    (   nonvar(Term),
        Module:term_expansion(Term, Rewritten)
    ->  each_term(expand_in(Modules), Rewritten, Expanded)
    ;   expand_in(Modules, Term, Expanded)
    ).

each_term(Step, Terms, Results) :-
    (   is_list(Terms)
    ->  each_in_list(Terms, Step, Results)
    ;   call(Step, Terms, Results)
    ).

each_in_list([], _, []).
each_in_list([Term|Terms], Step, Results) :-
    call(Step, Term, Result),
    (   is_list(Result)
    ->  '$append'(Result, Rest, Results)
    ;   Results = [Result|Rest]
    ),
    each_in_list(Terms, Step, Rest).

translate(Module, Term, Clause) :-
    (   nonvar(Term),
        Term = (_ --> _)
    ->  dcg_translate_rule(Term, Plain)
    ;   Plain = Term
    ),
    (   nonvar(Plain),
        with_body(Plain, Body, Clause, Expanded)
    ->  expand_body(Module, Body, Expanded)
    ;   Clause = Plain
    ).

with_body((Head :- Body), Body, (Head :- Expanded), Expanded).
with_body((Head => Body), Body, (Head => Expanded), Expanded).
with_body((:- Body), Body, (:- Expanded), Expanded).

%!  expand_goal(+Goal, -Expanded) is det.
%!  expand_goal(+Goal, ?Layout, -Expanded, -NewLayout) is det.
%   Applies goal_expansion/2 to a goal and to the goals inside it, until nothing changes.
expand_goal(Goal, Expanded) :-
    '$source_module'(Module),
    expand_body(Module, Goal, Expanded).

expand_goal(Goal, _, Expanded, _) :-
    expand_goal(Goal, Expanded).

expand_body(Module, Body, Expanded) :-
    hook_modules(Module, goal_expansion(_, _), Hooks),
    (   Hooks == []
    ->  Expanded = Body
    ;   '$check_spine'(Body),
        expand(Body, within(Module, Hooks, []), Expanded)
    ).

% A goal that comes up again in its own expansion is left as it is.
expand(Goal, _, Goal) :-
    \+ callable(Goal),
    !.
expand(Goal, within(Module, Hooks, Outer), Expanded) :-
    \+ ( '$member'(Earlier, Outer), Earlier == Goal ),
    '$member'(Hook, Hooks),
    Hook:goal_expansion(Goal, Rewritten),
    !,
    expand(Rewritten, within(Module, Hooks, [Goal|Outer]), Expanded).
expand(Module:Goal, within(_, _, Outer), Module:Expanded) :-
    atom(Module),
    !,
    hook_modules(Module, goal_expansion(_, _), Hooks),
    expand(Goal, within(Module, Hooks, Outer), Expanded).
expand(Goal, Within, Expanded) :-
    Within = within(Module, _, _),
    (   goal_arguments(Module, Goal, Specifiers)
    ->  Goal =.. [Name|Arguments],
        expand_arguments(Specifiers, Arguments, Within, NewArguments),
        Expanded =.. [Name|NewArguments]
    ;   Expanded = Goal
    ).

goal_arguments(Module, Goal, Specifiers) :-
    compound(Goal),
    (   functor(Goal, Name, 2),
        memberchk(Name, [',', ;, '|', ->, *->])
    ->  Specifiers = ['0', '0']
    ;   Goal = call(_)
    ->  Specifiers = ['0']
    ;   '$procedure'(Module:Goal, procedure(_, _, _, _, Declared)),
        Declared \== [],
        atom_chars(Declared, Specifiers)
    ).

expand_arguments([], [], _, []).
expand_arguments([Specifier|Specifiers], [Argument|Arguments], Within, [New|News]) :-
    expand_argument(Specifier, Argument, Within, New),
    expand_arguments(Specifiers, Arguments, Within, News).

expand_argument(^, Argument, Within, Variables^New) :-
    nonvar(Argument),
    Argument = Variables^Goal,
    !,
    expand_argument(^, Goal, Within, New).
expand_argument(Specifier, Argument, Within, New) :-
    (   memberchk(Specifier, ['0', ^])
    ->  expand(Argument, Within, New)
    ;   New = Argument
    ).

%!  compile_aux_clauses(+Clauses) is det.
%   Adds clauses to the file being loaded, from within an expansion.
compile_aux_clauses(Clauses) :-
    (   '$loading'(Owner, _, Stream)
    ->  ( is_list(Clauses) -> List = Clauses ; List = [Clauses] ),
        forall('$member'(Clause, List), '$store'(Clause, [], Stream, Owner))
    ;   '$error'(permission_error(compile, clause, Clauses), compile_aux_clauses/1)
    ).
