% Sound inequality.
:- module(dif, [dif/2]).

:- use_module(library(common/waiting), [add_noted_entry/3, note_over/2, open_entries/2]).

% Two terms are identical once all the equations that would unify them hold. So a constraint is
% pending(Budget, Equations), and an equation is Outcome-(A = B). Outcome is unbound while that is
% open, and then is the list of the equations that replace it. Each variable that is a side of an
% open equation has the entry Outcome-side(A, B, Constraint).
%
% Binding a variable has only its own equations looked at, and spends one of the budget for each.
% When none is left, the equations are reviewed together. The budget is never more than the number
% of open equations, so the last of them does not come to hold without a review.
%
% Most constraints are one equation with a variable for a side. Those need no budget, and have the
% atom `alone` for their Constraint.

%!  dif(@A, @B) is semidet.
%   A and B never become identical. It fails as soon as they are.
dif(A, B) :-
    A \== B,
    (   var(A)
    ->  watch(_, A, B, alone)
    ;   var(B)
    ->  watch(_, B, A, alone)
    ;   unifiable(A, B, Reversed)
    ->  budget(Reversed, Budget),
        Constraint = pending(Budget, Equations),
        watch_all(Reversed, Constraint, [], Equations)
    ;   true
    ).

budget(Equations, Budget) :-
    length(Equations, Count),
    Budget is (Count + 3) // 4.

watch_all([], _, Equations, Equations).
watch_all([A = B|Reversed], Constraint, Later, Equations) :-
    watch(Outcome, A, B, Constraint),
    watch_all(Reversed, Constraint, [Outcome-(A = B)|Later], Equations).

watch(Outcome, A, B, Constraint) :-
    Entry = Outcome-side(A, B, Constraint),
    add_noted_entry(A, dif, Entry),
    ( var(B) -> add_noted_entry(B, dif, Entry) ; true ).

% Entries that move to another variable keep their order.
attr_unify_hook(Attribute, Value) :-
    (   var(Value)
    ->  open_entries(Attribute, Entries),
        move_all(Entries, Value)
    ;   Attribute = waiting(_, Entries)
    ),
    check_all(Entries).

move_all([], _).
move_all([Entry|Entries], Variable) :-
    add_noted_entry(Variable, dif, Entry),
    move_all(Entries, Variable).

check_all([]).
check_all([Outcome-Side|Entries]) :-
    (   nonvar(Outcome)
    ->  check_all(Entries)
    ;   Side = side(A, B, Constraint),
        (   Constraint \== alone
        ->  check(Outcome, A, B, Constraint),
            check_all(Entries)
        ;   A \== B,
            (   ( var(A) ; var(B) )
            ->  check_all(Entries)
            ;   Outcome = [],
                (   compound(A)
                ->  dif(A, B),
                    check_all(Entries)
                ;   check_all(Entries)
                )
            )
        )
    ).

check(Outcome, A, B, Constraint) :-
    (   A == B
    ->  close_equation(Outcome, A, B),
        spend(Constraint)
    ;   ( var(A) ; var(B) )
    ->  spend(Constraint)
    ;   compound(A),
        unifiable(A, B, Reversed)
    ->  watch_all(Reversed, Constraint, [], Outcome),
        spend(Constraint)
    ;   Outcome = [],
        settle(Constraint)
    ).

close_equation([], A, B) :-
    note_over(A, dif),
    note_over(B, dif).

spend(Constraint) :-
    Constraint = pending(Budget, Equations),
    (   Budget > 1
    ->  Less is Budget - 1,
        setarg(1, Constraint, Less)
    ;   open_equations(Equations, Open, []),
        review(Open, Constraint)
    ).

% Fails if no equation is open. Those that are may contradict each other, as X = 1 and X = 2 do.
review([First|Others], Constraint) :-
    Open = [First|Others],
    (   ( Others == [] ; solved(Open, _) )
    ->  budget(Open, Budget),
        setarg(1, Constraint, Budget),
        setarg(2, Constraint, Open)
    ;   settle(Constraint)
    ).

open_equations([], Open, Open).
open_equations([Equation|Equations], Open, Tail) :-
    Equation = Outcome-_,
    (   var(Outcome)
    ->  Open = [Equation|Rest]
    ;   open_equations(Outcome, Open, Rest)
    ),
    open_equations(Equations, Rest, Tail).

solved(Open, Reversed) :-
    open_sides(Open, Lefts, Rights),
    unifiable(Lefts, Rights, Reversed).

open_sides([], [], []).
open_sides([_-(Left = Right)|Open], [Left|Lefts], [Right|Rights]) :-
    open_sides(Open, Lefts, Rights).

% The terms can no longer become identical.
settle(pending(_, Equations)) :-
    close_all(Equations).

close_all([]).
close_all([Outcome-(A = B)|Equations]) :-
    (   var(Outcome)
    ->  close_equation(Outcome, A, B)
    ;   close_all(Outcome)
    ),
    close_all(Equations).

attribute_goals(Variable) -->
    (   { get_attr(Variable, dif, Attribute) }
    ->  { open_entries(Attribute, Entries) },
        foldl(residue, Entries)
    ;   []
    ).

% copy_term/3 undoes the settling, which has a constraint shown once.
residue(Outcome-side(A, B, Kind)) -->
    (   { var(Outcome),
          ( Kind == alone -> Constraint = pending(1, [Outcome-(A = B)]) ; Constraint = Kind ),
          Constraint = pending(_, Equations),
          open_equations(Equations, Open, []),
          solved(Open, Reversed)
        }
    ->  { Open = [_-(First = _)|_],
          difference(Reversed, First, Goal),
          settle(Constraint)
        },
        [Goal]
    ;   []
    ).

difference(Reversed, First, Goal) :-
    (   Reversed = [A = B]
    ->  ( var(B), First == B -> Goal = dif(B, A) ; Goal = dif(A, B) )
    ;   reverse(Reversed, Equations),
        maplist(sides, Equations, Variables, Values),
        A =.. [f|Variables],
        B =.. [f|Values],
        Goal = dif(A, B)
    ).

sides(Left = Right, Left, Right).
