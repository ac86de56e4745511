% Goals that wait for a variable. The module's name is that of the attribute.
:- module(freeze, [freeze/2, frozen/2]).

:- use_module(library(common/terms), [conjunction/2]).

:- meta_predicate freeze(?, 0).

% The attribute is Module:Goal, or '$and'(First, Second) of two such.

%!  freeze(?Variable, :Goal) is nondet.
%   Runs Goal once Variable is bound to something other than a variable.
freeze(Variable, Goal) :-
    (   nonvar(Variable)
    ->  call(Goal)
    ;   attach(Variable, Goal)
    ).

attr_unify_hook(Goals, Value) :-
    (   nonvar(Value)
    ->  thaw(Goals)
    ;   attach(Value, Goals)
    ).

attach(Variable, Goals) :-
    (   get_attr(Variable, freeze, Older)
    ->  put_attr(Variable, freeze, '$and'(Older, Goals))
    ;   put_attr(Variable, freeze, Goals)
    ).

thaw('$and'(First, Second)) :-
    thaw(First),
    thaw(Second).
thaw(Module:Goal) :-
    call(Module:Goal).

attribute_goals(Variable) -->
    { get_attr(Variable, freeze, Goals) },
    residues(Goals, Variable).

residues('$and'(First, Second), Variable) -->
    residues(First, Variable),
    residues(Second, Variable).
residues(Module:Goal, Variable) -->
    [freeze(Variable, Module:Goal)].

%!  frozen(@Term, -Goal) is det.
%   Goal is the conjunction of all that waits on the variables of Term, or `true`. The goals are in
%   the standard order of terms, and each is given once.
frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    ( Attributed == [] -> Goal = true ; waiting_goal(Attributed, Goal) ).

waiting_goal(Attributed, Goal) :-
    maplist(get_attrs, Attributed, Attributes),
    term_variables(Attributed-Attributes, Variables),
    copy_term(Variables, Copies, Goals),
    foldl(free_copy, Copies, Variables, Pairs, []),
    sort(1, @<, Pairs, Distinct),
    maplist(restore, Distinct),
    sort(Goals, Sorted),
    conjunction(Sorted, Goal).

% What attribute_goals//1 has bound or joined in the copy must not happen to the original.
free_copy(Copy, Variable) -->
    ( { var(Copy) } -> [Copy-Variable] ; [] ).

restore(Variable-Variable).
