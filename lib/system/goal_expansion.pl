% Applying goal_expansion/2,4 to a body, and to the goals and closures that it passes on.
:- module('$goal_expansion', ['$expand_clause'/5, '$expand_body'/5]).

:- use_module(library(expansion/closures), [closure_for/5, new_variables/3, with_arguments/3]).
:- use_module(library(expansion/layouts), [part_layouts/5]).
:- use_module(library(expansion/specifiers), [goal_specifiers/3, grammar_specifiers/2]).

% The goals of a clause or a directive are its last argument, and the guard of a => rule.
'$expand_clause'((Head :- Body), Layout, Module, Clause, _) :-
    var(Layout),
    !,
    '$expand_body'(Module, Body, _, New, _),
    Clause = (Head :- New).
'$expand_clause'(Term, Layout, Module, Clause, NewLayout) :-
    Term =.. [Neck|Parts],
    part_layouts(Layout, Parts, Layouts, NewLayouts, NewLayout),
    expand_parts(Parts, Layouts, Neck, Module, NewParts, NewLayouts),
    Clause =.. [Neck|NewParts].

expand_parts([Body], [Layout], _, Module, [New], [NewLayout]) :-
    !,
    '$expand_body'(Module, Body, Layout, New, NewLayout).
expand_parts([Left|Parts], [Layout|Layouts], Neck, Module, [New|News], [NewLayout|NewLayouts]) :-
    (   Neck == (=>),
        subsumes_term((_, _), Left)
    ->  '$expand_clause'(Left, Layout, Module, New, NewLayout)
    ;   New-NewLayout = Left-Layout
    ),
    expand_parts(Parts, Layouts, Neck, Module, News, NewLayouts).

% The context is within(Module, Hooks, Outer), where Outer are the goals whose expansion this is in.
'$expand_body'(Module, Body, Layout, Expanded, NewLayout) :-
    '$check_spine'(Body),
    context(Module, [], Within),
    expand(Body, Layout, Within, Expanded, NewLayout).

context(Module, Outer, within(Module, Hooks, Outer)) :-
    '$hooks'(Module, goal_expansion, Hooks).

expand(Goal, Layout, Within, Expanded, NewLayout) :-
    Within = within(Module, Hooks, Outer),
    (   \+ callable(Goal)
    ->  Expanded-NewLayout = Goal-Layout
    ;   rewrite(Goal, Layout, Within, Rewritten, RewrittenLayout)
    ->  expand(Rewritten, RewrittenLayout, within(Module, Hooks, [Goal|Outer]), Expanded, NewLayout)
    ;   var(Layout),
        Goal = (First, Second)
    ->  expand(First, _, Within, NewFirst, _),
        expand(Second, _, Within, NewSecond, _),
        Expanded = (NewFirst, NewSecond)
    ;   is_qualified(Goal)
    ->  expand_qualified(0, Goal, Layout, Within, Expanded, NewLayout)
    ;   goal_specifiers(Module, Goal, Specifiers)
    ->  expand_inside(Specifiers, Goal, Layout, Within, Expanded, NewLayout)
    ;   Expanded-NewLayout = Goal-Layout
    ).

% A goal that comes up again in its own expansion is left as it is.
rewrite(Goal, Layout, within(_, Hooks, Outer), New, NewLayout) :-
    ( Outer == [] -> true ; \+ ( '$member'(Earlier, Outer), Earlier =@= Goal ) ),
    '$member'(Module/Arity, Hooks),
    (   Arity == 2
    ->  Module:goal_expansion(Goal, New)
    ;   Module:goal_expansion(Goal, Layout, New, NewLayout)
    ),
    New \== Goal.

is_qualified(Module:_) :-
    atom(Module).

expand_qualified(Specifier, Module:Term, Layout, within(_, _, Outer), Module:New, NewLayout) :-
    part_layouts(Layout, [Module, Term], [Front, Inner], [Front, NewInner], NewLayout),
    context(Module, Outer, Within),
    expand_argument(Specifier, Term, Inner, Within, New, NewInner).

expand_inside(Specifiers, Term, Layout, Within, Expanded, NewLayout) :-
    Term =.. [Name|Arguments],
    part_layouts(Layout, Arguments, Layouts, NewLayouts, NewLayout),
    expand_arguments(Specifiers, Arguments, Layouts, Within, News, NewLayouts),
    Expanded =.. [Name|News].

expand_arguments([], [], [], _, [], []).
expand_arguments([Specifier|Specifiers], [Argument|Arguments], [Layout|Layouts], Within,
                 [New|News], [NewLayout|NewLayouts]) :-
    expand_argument(Specifier, Argument, Layout, Within, New, NewLayout),
    expand_arguments(Specifiers, Arguments, Layouts, Within, News, NewLayouts).

expand_argument(Specifier, Argument, Layout, Within, New, NewLayout) :-
    (   ( Specifier == (?) ; \+ callable(Argument) )
    ->  New-NewLayout = Argument-Layout
    ;   Specifier == 0
    ->  expand(Argument, Layout, Within, New, NewLayout)
    ;   Specifier == branch
    ->  expand_branch(Argument, Layout, Within, New, NewLayout)
    ;   is_qualified(Argument)
    ->  expand_qualified(Specifier, Argument, Layout, Within, New, NewLayout)
    ;   Specifier == (^)
    ->  expand_quantified(Argument, Layout, Within, New, NewLayout)
    ;   Specifier == (//)
    ->  expand_grammar(Argument, Layout, Within, New, NewLayout)
    ;   expand_closure(Specifier, Argument, Layout, Within, New, NewLayout)
    ).

% A first branch that becomes an if-then must not take the second for its else.
expand_branch(Branch, Layout, Within, New, NewLayout) :-
    expand(Branch, Layout, Within, Expanded, ExpandedLayout),
    (   is_if_then(Expanded),
        \+ is_if_then(Branch)
    ->  New = (Expanded, true)
    ;   New-NewLayout = Expanded-ExpandedLayout
    ).

is_if_then(Qualified) :-
    strip_module(Qualified, _, Goal),
    nonvar(Goal),
    ( Goal = (_ -> _) ; Goal = (_ *-> _) ).

% The variables that an expansion brings in must not split the answers of bagof/3.
expand_quantified(Goal, Layout, Within, New, NewLayout) :-
    (   Goal = _^_
    ->  expand_inside([?, ^], Goal, Layout, Within, New, NewLayout)
    ;   expand(Goal, Layout, Within, Expanded, ExpandedLayout),
        new_variables(Goal, Expanded, Variables),
        (   Variables == []
        ->  New-NewLayout = Expanded-ExpandedLayout
        ;   Quantified =.. [v|Variables],
            New = Quantified^Expanded
        )
    ).

expand_grammar(Body, Layout, Within, New, NewLayout) :-
    (   grammar_specifiers(Body, Specifiers)
    ->  expand_inside(Specifiers, Body, Layout, Within, New, NewLayout)
    ;   expand_closure(2, Body, Layout, Within, New, NewLayout)
    ).

% A closure is expanded as the goal that it will be. Nothing is known of the arguments that it
% lacks, so an expansion that binds them does not apply.
expand_closure(Count, Closure, Layout, Within, New, NewLayout) :-
    (   length(Extras, Count),
        with_arguments(Closure, Extras, Goal),
        expand(Goal, _, Within, Expanded, _),
        Expanded \== Goal,
        term_variables(Extras, Distinct),
        Distinct == Extras,
        new_variables(Closure, Extras, Extras)
    ->  Within = within(Module, _, _),
        closure_for(Module, Closure, Extras, Expanded, New)
    ;   New-NewLayout = Closure-Layout
    ).
