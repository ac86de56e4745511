% Goals that wait for a condition.
:- module(when, [when/2]).

:- meta_predicate when(+, 0).

% A variable's attribute is a list, newest first, of waiting(Woken, Condition, Goal). Several
% variables may have the same one; the first to be bound binds Woken.

%!  when(@Condition, :Goal) is nondet.
%   Runs Goal once Condition holds. That is nonvar(X), ground(X) or ?=(X, Y), or a conjunction or
%   disjunction of conditions.
when(Condition, Goal) :-
    check_condition(Condition),
    await(Condition, Goal).

check_condition(Condition) :-
    (   var(Condition)
    ->  '$error'(instantiation_error, when/2)
    ;   ( Condition = (Left, Right) ; Condition = (Left ; Right) )
    ->  check_condition(Left),
        check_condition(Right)
    ;   ( Condition = nonvar(_) ; Condition = ground(_) ; Condition = ?=(_, _) )
    ->  true
    ;   '$error'(domain_error(when_condition, Condition), when/2)
    ).

await(Condition, Goal) :-
    (   unmet(Condition, Rest, Variables, [])
    ->  attach_all(Variables, [waiting(_, Rest, Goal)])
    ;   call(Goal)
    ).

% Fails if the condition holds. Otherwise it cannot hold before one of these variables is bound.
unmet(nonvar(Term), nonvar(Term)) -->
    { var(Term) },
    [Term].
unmet(ground(Term), ground(Term)) -->
    { nonground(Term, Variable) },
    [Variable].
unmet(?=(A, B), ?=(A, B), Variables, Tail) :-
    unifiable(A, B, Equations),
    Equations \== [],
    term_variables(Equations, Variables, Tail).
unmet((Left, Right), Rest) -->
    (   unmet(Left, LeftRest)
    ->  { Rest = (LeftRest, Right) }
    ;   unmet(Right, Rest)
    ).
unmet((Left ; Right), (LeftRest ; RightRest)) -->
    unmet(Left, LeftRest),
    unmet(Right, RightRest).

attach_all([], _).
attach_all([Variable|Variables], Waiting) :-
    (   get_attr(Variable, when, Older)
    ->  drop_woken(Older, Live),
        append(Waiting, Live, All),
        put_attr(Variable, when, All)
    ;   put_attr(Variable, when, Waiting)
    ),
    attach_all(Variables, Waiting).

drop_woken(Waiting, Live) :-
    (   Waiting = [waiting(Woken, _, _)|Rest],
        nonvar(Woken)
    ->  drop_woken(Rest, Live)
    ;   Live = Waiting
    ).

% Joining two variables may decide ?=/2, and each of the two has that goal.
attr_unify_hook(Newest, _) :-
    reverse(Newest, Waiting),
    wake_all(Waiting).

wake_all([]).
wake_all([waiting(Woken, Condition, Goal)|Waiting]) :-
    (   var(Woken)
    ->  Woken = true,
        await(Condition, Goal)
    ;   true
    ),
    wake_all(Waiting).

attribute_goals(Variable) -->
    { get_attr(Variable, when, Newest),
      reverse(Newest, Waiting)
    },
    foldl(residue, Waiting).

residue(waiting(Woken, Condition, Goal)) -->
    (   { var(Woken) }
    ->  { Woken = true },
        [when(Condition, Goal)]
    ;   []
    ).
