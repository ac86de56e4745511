% Goals that wait for a condition.
:- module(when, [when/2]).

:- use_module(library(common/waiting), [add_entry/3, open_entries/2]).
:- use_module(library(when/decision), [watch_equations/2]).

:- meta_predicate when(+, 0).

% An entry is Woken-when(Condition, Goal). Several variables may have the same one; the first to be
% bound binds Woken. A condition ground(Term) that waits is ground(Term, Parts), where
% Parts hold all the variables that Term still has, so that no part is searched again and again.
% A condition ?=(A, B) that waits is compared(A, B, Times). Most are decided after a few comparisons.
% The others become watched(A, B, Decided), which costs more to set up and less for each binding.

%!  when(@Condition, :Goal) is nondet.
%   Runs Goal once Condition holds. That is nonvar(X), ground(X) or ?=(X, Y), or a conjunction or
%   disjunction of conditions.
when(Condition, Goal) :-
    check_condition(Condition, 1, none),
    await(Condition, Goal).

% The terms that are tested may be cyclic, but the condition may not. Mark is the last part on the
% way here whose depth is a power of two, so a cycle comes round to it.
check_condition(Condition, Depth, Mark) :-
    (   var(Condition)
    ->  '$error'(instantiation_error, when/2)
    ;   ( Condition = nonvar(_) ; Condition = ground(_) ; Condition = ?=(_, _) )
    ->  true
    ;   ( Condition = (Left, Right) ; Condition = (Left ; Right) )
    ->  ( same_term(Condition, Mark) -> '$error'(type_error(acyclic_term, Mark), when/2) ; true ),
        ( Depth /\ (Depth - 1) =:= 0 -> Next = Condition ; Next = Mark ),
        Deeper is Depth + 1,
        check_condition(Left, Deeper, Next),
        check_condition(Right, Deeper, Next)
    ;   '$error'(domain_error(when_condition, Condition), when/2)
    ).

await(Condition, Goal) :-
    (   unmet(Condition, Rest, Variables, [])
    ->  attach_all(Variables, _-when(Rest, Goal))
    ;   call(Goal)
    ).

% Fails if the condition holds. Otherwise it cannot hold before one of these variables is bound.
unmet(nonvar(Term), nonvar(Term)) -->
    { var(Term) },
    [Term].
unmet(ground(Term), ground(Term, [Term])) -->
    { nonground(Term, Variable) },
    [Variable].
unmet(ground(Term, Parts), ground(Term, [Variable|Rest])) -->
    { from_first_variable(Parts, [Variable|Rest]) },
    [Variable].
unmet(?=(A, B), Rest) -->
    unmet(compared(A, B, 0), Rest).
unmet(compared(A, B, Times), Rest, Variables, Tail) :-
    unifiable(A, B, Equations),
    Equations \== [],
    (   Times < 16
    ->  More is Times + 1,
        Rest = compared(A, B, More),
        term_variables(Equations, Variables, Tail)
    ;   watch_equations(Equations, Decided),
        Rest = watched(A, B, Decided),
        Variables = [Decided|Tail]
    ).
unmet(watched(A, B, Decided), watched(A, B, Decided)) -->
    { var(Decided) },
    [Decided].
unmet((Left, Right), Rest) -->
    (   unmet(Left, LeftRest)
    ->  { Rest = (LeftRest, Right) }
    ;   unmet(Right, Rest)
    ).
unmet((Left ; Right), (LeftRest ; RightRest)) -->
    unmet(Left, LeftRest),
    unmet(Right, RightRest).

from_first_variable([Part|Parts], Rest) :-
    term_variables(Part, Found, Parts),
    ( same_term(Found, Parts) -> from_first_variable(Parts, Rest) ; Rest = Found ).

attach_all([], _).
attach_all([Variable|Variables], Entry) :-
    add_entry(Variable, when, Entry),
    attach_all(Variables, Entry).

% Joining two variables may decide ?=/2, and each of the two has that goal.
attr_unify_hook(Attribute, _) :-
    open_entries(Attribute, Entries),
    wake_all(Entries).

wake_all([]).
wake_all([Woken-when(Condition, Goal)|Entries]) :-
    (   var(Woken)
    ->  Woken = true,
        await(Condition, Goal)
    ;   true
    ),
    wake_all(Entries).

attribute_goals(Variable) -->
    { get_attr(Variable, when, Attribute),
      open_entries(Attribute, Entries)
    },
    foldl(residue, Entries).

% copy_term/3 undoes the binding, which has a goal shown once.
residue(Woken-when(Condition, Goal)) -->
    (   { var(Woken) }
    ->  { Woken = true,
          as_written(Condition, Written)
        },
        [when(Written, Goal)]
    ;   []
    ).

as_written(Condition, Written) :-
    (   Condition = ground(Term, _)
    ->  Written = ground(Term)
    ;   ( Condition = compared(A, B, _) ; Condition = watched(A, B, _) )
    ->  Written = ?=(A, B)
    ;   Condition =.. [Connective|Parts],
        memberchk(Connective, [',', ;])
    ->  maplist(as_written, Parts, WrittenParts),
        Written =.. [Connective|WrittenParts]
    ;   Written = Condition
    ).
