% Constraints on the truth of constraints.
:- module(clpfd_logic,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/),
            op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\),
            (#<==>)/2, (#==>)/2, (#<==)/2, (#\/)/2, (#\)/2, (#/\)/2, (#\)/1
          ]).

:- use_module(library(clpfd/arithmetic)).
:- use_module(library(clpfd/checks)).
:- use_module(library(clpfd/domains)).
:- use_module(library(clpfd/intervals)).

%!  #<==>(?P, ?Q) is semidet.
%!  #==>(?P, ?Q) is semidet.
%!  #<==(?P, ?Q) is semidet.
%!  #\/(?P, ?Q) is semidet.
%!  #\(?P, ?Q) is semidet.
%!  #/\(?P, ?Q) is semidet.
%!  #\(?P) is semidet.
%   Equivalence, implication either way, or, exclusive or, and, not. An operand is 0, 1, a variable,
%   a comparison, in/2, in_set/2, tuples_in/2 or another of these. A comparison of something that has
%   no value, such as `X // 0`, is false.
P #<==> Q :- reify(P #<==> Q, 1).
P #==> Q :- reify(P #==> Q, 1).
P #<== Q :- reify(P #<== Q, 1).
P #\/ Q :- reify(P #\/ Q, 1).
P #\ Q :- reify(P #\ Q, 1).
P #/\ Q :- reify(P #/\ Q, 1).
#\ P :- reify(P, 0).

% Truth is 0, 1 or a variable.
reify(Formula, Truth) :-
    (   ( var(Formula) ; Formula == 0 ; Formula == 1 )
    ->  '$fd_in'([Formula], [0-1]),
        Truth = Formula
    ;   is_reifiable(Formula)
    ->  truth(Formula, Truth)
    ;   throw(error(domain_error(clpfd_reifiable_expression, Formula), _))
    ).

is_reifiable(Formula) :-
    compound(Formula),
    compound_name_arity(Formula, Name, Arity),
    reifiable(Name, Arity),
    !.

reifiable(#=, 2).    reifiable(#\=, 2).   reifiable(#<, 2).     reifiable(#>, 2).
reifiable(#=<, 2).   reifiable(#>=, 2).   reifiable(#<==>, 2).  reifiable(#==>, 2).
reifiable(#<==, 2).  reifiable(#\/, 2).   reifiable(#/\, 2).    reifiable(#\, 2).
reifiable(#\, 1).    reifiable(in, 2).    reifiable(in_set, 2). reifiable(tuples_in, 2).
reifiable(?, 1).     reifiable(#, 1).

truth(?(Variable), Truth) :-
    !,
    truth(#(Variable), Truth).
truth(#(Variable), Truth) :-
    !,
    must_be_term(Variable),
    reify(Variable, Truth).
truth(#\ P, Truth) :-
    !,
    (   integer(Truth)
    ->  Opposite is 1 - Truth,
        reify(P, Opposite)
    ;   reify(P, Opposite),
        Truth #= 1 - Opposite
    ).
truth(P #<==> Q, Truth) :-
    !,
    reify(Q, B),
    (   Truth == 1
    ->  reify(P, B)
    ;   reify(P, A),
        '$fd_compare'(#=, A, B, Truth)
    ).
truth(P #\ Q, Truth) :-
    !,
    connect(#\=, P, Q, Truth).
truth(P #==> Q, Truth) :-
    !,
    connect(#=<, P, Q, Truth).
truth(P #<== Q, Truth) :-
    !,
    connect(#>=, P, Q, Truth).
truth(P #/\ Q, Truth) :-
    !,
    operands(P #/\ Q, #/\, Formulas, []),
    all_hold(Formulas, Truth).
truth(P #\/ Q, Truth) :-
    !,
    operands(P #\/ Q, #\/, Formulas, []),
    (   foldl(choice(Subject), Formulas, Intervals, []),
        Subject = the(Variable)
    ->  truth(in_set(Variable, Intervals), Truth)
    ;   some_holds(Formulas, Truth)
    ).
truth(Variable in Domain, Truth) :-
    !,
    domain_set(Domain, Set),
    truth(in_set(Variable, Set), Truth).
truth(in_set(Variable, Intervals), Truth) :-
    !,
    tidy_set(Intervals, Set),
    complement(Set, Complement),
    '$fd_in'([Truth], [0-1]),
    '$fd_post'(is_in, [Truth, Variable, Set, Complement]).
truth(tuples_in(Tuples, Rows), Truth) :-
    !,
    maplist(must_be_list, [Tuples, Rows]),
    maplist(must_be_terms, Tuples),
    maplist(must_be_integers, Rows),
    maplist(is_a_row(Rows), Tuples, Truths),
    all_hold(Truths, Truth).
truth(Comparison, Truth) :-
    Comparison =.. [Name, Left0, Right0],
    total(Left0, Left, Conditions, Middle),
    total(Right0, Right, Middle, []),
    (   Conditions == []
    ->  '$fd_compare'(Name, Left, Right, Truth)
    ;   '$fd_compare'(Name, Left, Right, Holds),
        all_hold([Holds|Conditions], Truth)
    ).

connect(Comparison, P, Q, Truth) :-
    reify(P, A),
    reify(Q, B),
    '$fd_compare'(Comparison, A, B, Truth).

operands(Formula, Connective, Formulas, Tail) :-
    (   compound(Formula),
        compound_name_arguments(Formula, Connective, [P, Q])
    ->  operands(P, Connective, Formulas, Middle),
        operands(Q, Connective, Middle, Tail)
    ;   Formulas = [Formula|Tail]
    ).

all_hold(Formulas, Truth) :-
    (   Truth == 1
    ->  maplist(decided(1), Formulas)
    ;   foldl(add_truth, Formulas, 0, Sum),
        length(Formulas, Count),
        '$fd_compare'(#>=, Sum, Count, Truth)
    ).

some_holds(Formulas, Truth) :-
    (   Truth == 0
    ->  maplist(decided(0), Formulas)
    ;   foldl(add_truth, Formulas, 0, Sum),
        '$fd_compare'(#>=, Sum, 1, Truth)
    ).

decided(Truth, Formula) :-
    reify(Formula, Truth).

add_truth(Formula, Sum, Sum + Truth) :-
    reify(Formula, Truth).

% Alternatives for one variable are a domain.
choice(Subject, Formula, Intervals, Tail) :-
    nonvar(Formula),
    (   ( Formula = (Term #= Value) ; Formula = (Value #= Term) ),
        var(Term),
        integer(Value)
    ->  Intervals = [Value-Value|Tail]
    ;   Formula = (Term in Domain),
        var(Term),
        domain_set(Domain, Set),
        append(Set, Tail, Intervals)
    ),
    (   var(Subject)
    ->  Subject = the(Term)
    ;   Subject == the(Term)
    ).

is_a_row(Rows, Tuple, Truth) :-
    include(same_length(Tuple), Rows, Fitting),
    maplist(is_the_row(Tuple), Fitting, Truths),
    some_holds(Truths, Truth).

is_the_row(Tuple, Row, Truth) :-
    maplist(equation, Tuple, Row, Equations),
    all_hold(Equations, Truth).

equation(Variable, Value, Variable #= Value).

% Total always has a value, and it is that of Expression if the conditions hold.
total(Expression, Total) -->
    (   { compound(Expression), compound_name_arguments(Expression, Name, [Left0, Right0]) }
    ->  total(Left0, Left),
        total(Right0, Right),
        total_operation(Name, Left, Right, Total)
    ;   { compound(Expression), compound_name_arguments(Expression, Name, [Inner0]) }
    ->  total(Inner0, Inner),
        { Total =.. [Name, Inner] }
    ;   { Total = Expression }
    ).

total_operation(Name, Left, Right, Total) -->
    (   { Name == rdiv }
    ->  safe_divisor(Right, Divisor),
        [Left mod Divisor #= 0],
        { Total = Left // Divisor }
    ;   { integer(Right), Right > 0 }
    ->  { Total =.. [Name, Left, Right] }
    ;   { memberchk(Name, [//, div, mod, rem]) }
    ->  safe_divisor(Right, Divisor),
        { Total =.. [Name, Left, Divisor] }
    ;   { Name == (^) }
    ->  [Defined],
        { reify(Right #>= 0 #\/ abs(Left) #= 1, Defined),
          Total = Left ^ (Right * Defined)
        }
    ;   { Total =.. [Name, Left, Right] }
    ).

safe_divisor(Expression, Safe) -->
    [Defined],
    { Divisor #= Expression,
      '$fd_compare'(#\=, Divisor, 0, Defined),
      Safe #= Divisor + 1 - Defined
    }.
