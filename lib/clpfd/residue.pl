% What remains of the constraints, as goals. src/constraints has the propagators' arguments.
:- module(clpfd_residue, [residue//1]).

:- use_module(library(clpfd/arithmetic)).
:- use_module(library(clpfd/domains)).
:- use_module(library(clpfd/intervals)).
:- use_module(library(clpfd/logic)).

% copy_term/3 undoes the taking, which has each propagator shown once. A variable that is in one
% of those goals is known by that to be an integer.
residue(Variable) -->
    { fd_dom(Variable, Domain),
      '$fd_take_propagators'(Variable, Propagators, Watched)
    },
    (   { Domain == inf..sup, Watched == true }
    ->  []
    ;   [clpfd:(Variable in Domain)]
    ),
    foldl(shown, Propagators).

shown(Propagator) -->
    (   { goal(Propagator, Goal) }
    ->  [clpfd:Goal]
    ;   []
    ).

goal(times(X, Y, Z), X * Y #= Z).
goal(quotient(X, Y, Z), X // Y #= Z).
goal(floor_quotient(X, Y, Z), X div Y #= Z).
goal(modulo(X, Y, Z), X mod Y #= Z).
goal(remainder(X, Y, Z), X rem Y #= Z).
goal(power(X, Y, Z), X ^ Y #= Z).
goal(minimum(X, Y, Z), Z #= min(X, Y)).
goal(maximum(X, Y, Z), Z #= max(X, Y)).
goal(magnitude(X, Y), Y #= abs(X)).
goal(function(X, Y, Z, Name), Z #= Expression) :-
    ( Y == [] -> Expression =.. [Name, X] ; Expression =.. [Name, X, Y] ).
goal(different(All, Position, all_different), all_different(Variables)) :-
    elements(All, Variables),
    once(( nth0(First, Variables, Variable), var(Variable) )),
    First == Position.
goal(distinct(All), all_distinct(Variables)) :-
    elements(All, Variables).
goal(circuit(All), circuit(Variables)) :-
    elements(All, Variables).
goal(cardinality(All, Flat), global_cardinality(Variables, Pairs)) :-
    elements(All, Variables),
    elements(Flat, Parts),
    groups(Parts, [Key, Count], Key-Count, Pairs).
goal(is_in(Truth, Variable, Set, _), Variable in Domain #<==> Truth) :-
    set_domain(Set, Domain).
goal(element(Position, Value, All), element(Position, List, Value)) :-
    elements(All, List).
goal(tuples(All, Table), tuples_in([Tuple], Rows)) :-
    maplist(elements, [All|Table], [Tuple|Rows]).
goal(cumulative(Limit, Flat), cumulative(Tasks, [limit(Limit)])) :-
    elements(Flat, Parts),
    groups(Parts, [Start, Duration, End, Use], task(Start, Duration, End, Use, _), Tasks).
goal(apart(A, LengthA, B, LengthB), serialized([A, B], [LengthA, LengthB])).
goal(Linear, Goal) :-
    Linear =.. [Kind, Constant, Truth|Flat],
    comparison(Kind, Name),
    groups(Flat, [Factor, Variable], Factor * Variable, Terms),
    linear_goal(Name, Terms, Constant, Comparison),
    ( Truth == 1 -> Goal = Comparison ; Goal = (Comparison #<==> Truth) ).

elements(Term, List) :-
    compound_name_arguments(Term, _, List).

groups([], _, _, []).
groups([Part|Parts], Pattern, Template, [Group|Groups]) :-
    copy_term(Pattern-Template, Front-Group),
    append(Front, Rest, [Part|Parts]),
    groups(Rest, Pattern, Template, Groups).

comparison(equal, #=).
comparison(offset, #=).
comparison(is_equal, #=).
comparison(at_most, #=<).
comparison(precedes, #=<).
comparison(is_at_most, #=<).
comparison(unequal, #\=).
comparison(differs, #\=).
comparison(is_unequal, #\=).

% The terms that are subtracted go to the other side.
linear_goal(Name, Terms, Constant0, Goal) :-
    foldl(place_term, Terms, sides(0, 0, Constant0), sides(Added, Taken, Constant)),
    Opposite is -Constant,
    (   Name == (#=<),
        ( Added == 0 ; Taken \== 0, Constant =:= 0 )
    ->  add(Added, Constant, Least),
        Goal = (Taken #>= Least)
    ;   Added == 0
    ->  Goal =.. [Name, Taken, Constant]
    ;   Name == (#=),
        Taken \== 0,
        Constant > 0
    ->  Goal = (Added + Constant #= Taken)
    ;   add(Taken, Opposite, Right),
        ( Name == (#=), var(Added), compound(Right) -> Goal = (Right #= Added) ; Goal =.. [Name, Added, Right] )
    ).

place_term(Factor * Variable, sides(Added0, Taken0, Constant0), sides(Added, Taken, Constant)) :-
    Size is abs(Factor),
    ( Size =:= 1 -> Term = Variable ; Term = Size * Variable ),
    (   integer(Variable)
    ->  Constant is Constant0 + Factor * Variable,
        Added-Taken = Added0-Taken0
    ;   Factor > 0
    ->  add(Added0, Term, Added),
        Taken-Constant = Taken0-Constant0
    ;   add(Taken0, Term, Taken),
        Added-Constant = Added0-Constant0
    ).

add(Left, Right, Sum) :-
    (   Left == 0
    ->  Sum = Right
    ;   Right == 0
    ->  Sum = Left
    ;   Sum = Left + Right
    ).
