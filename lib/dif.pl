% Sound inequality.
:- module(dif, [dif/2]).

% Two terms are identical once all the equations that would unify them hold. So a constraint is
% pending(Equations), and only its first equation is looked at when a variable is bound. Each variable
% that is a side of an equation has the constraint in the list that is its attribute.

%!  dif(@A, @B) is semidet.
%   A and B never become identical. It fails as soon as they are.
dif(A, B) :-
    A \== B,
    (   equations(A, B, Reversed)
    ->  Constraint = pending(Equations),
        attach_all(Reversed, Constraint, [], Equations)
    ;   true
    ).

equations(A, B, Reversed) :-
    (   var(A)
    ->  Reversed = [A = B]
    ;   unifiable(A, B, Reversed)
    ).

attach_all([], _, Equations, Equations).
attach_all([Variable = Value|Reversed], Constraint, Later, Equations) :-
    attach(Variable, [Constraint]),
    attach(Value, [Constraint]),
    attach_all(Reversed, Constraint, [Variable = Value|Later], Equations).

attach(Term, Constraints) :-
    (   nonvar(Term)
    ->  true
    ;   get_attr(Term, dif, Older)
    ->  join(Constraints, Older, All),
        put_attr(Term, dif, All)
    ;   put_attr(Term, dif, Constraints)
    ).

% Those that are settled are dropped.
join([], Older, Older).
join([Constraint|Constraints], Older, All) :-
    (   Constraint == pending(settled)
    ->  All = Rest
    ;   All = [Constraint|Rest]
    ),
    join(Constraints, Older, Rest).

attr_unify_hook(Constraints, Value) :-
    attach(Value, Constraints),
    check_all(Constraints).

check_all([]).
check_all([Constraint|Constraints]) :-
    Constraint = pending(Equations),
    check(Equations, Constraint),
    check_all(Constraints).

check(settled, _).
check([A = B|Later], Constraint) :-
    (   A == B
    ->  setarg(1, Constraint, Later),
        check(Later, Constraint)
    ;   ( var(A) ; var(B) )
    ->  true
    ;   unifiable(A, B, Reversed)
    ->  attach_all(Reversed, Constraint, Later, Equations),
        setarg(1, Constraint, Equations)
    ;   setarg(1, Constraint, settled)
    ).

attribute_goals(Variable) -->
    { get_attr(Variable, dif, Newest),
      reverse(Newest, Constraints)
    },
    foldl(residue, Constraints).

% copy_term/3 undoes the settling, which has a constraint shown once.
residue(Constraint) -->
    (   { Constraint = pending([First|Later]),
          setarg(1, Constraint, settled),
          sides([First|Later], Lefts, Rights),
          unifiable(Lefts, Rights, Reversed)
        }
    ->  (   { Reversed = [A = B] }
        ->  ( { var(B), First = (Left = _), Left == B } -> [dif(B, A)] ; [dif(A, B)] )
        ;   { reverse(Reversed, Equations),
              sides(Equations, Variables, Values),
              A =.. [f|Variables],
              B =.. [f|Values]
            },
            [dif(A, B)]
        )
    ;   []
    ).

sides([], [], []).
sides([Left = Right|Equations], [Left|Lefts], [Right|Rights]) :-
    sides(Equations, Lefts, Rights).
