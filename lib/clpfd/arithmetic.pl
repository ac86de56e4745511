% Comparing integer expressions. The compiler puts the six comparisons in line; their clauses serve
% call/N.
:- module(clpfd_arithmetic,
          [ op(700, xfx, [#=, #\=, #<, #>, #=<, #>=]),
            (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, sum/3, scalar_product/4
          ]).

:- use_module(library(clpfd/checks)).

%!  #=(?Expression, ?Expression) is semidet.
%!  #\=(?Expression, ?Expression) is semidet.
%!  #<(?Expression, ?Expression) is semidet.
%!  #>(?Expression, ?Expression) is semidet.
%!  #=<(?Expression, ?Expression) is semidet.
%!  #>=(?Expression, ?Expression) is semidet.
%   The values of the expressions compare so. An expression is made of integers and variables, with
%   `+ - * // div mod rem rdiv ^ min max abs` and `/\ \/ xor \ << >> lsb msb popcount`.
X #= Y :- '$fd_compare'(#=, X, Y).
X #\= Y :- '$fd_compare'(#\=, X, Y).
X #< Y :- '$fd_compare'(#<, X, Y).
X #> Y :- '$fd_compare'(#>, X, Y).
X #=< Y :- '$fd_compare'(#=<, X, Y).
X #>= Y :- '$fd_compare'(#>=, X, Y).

%!  sum(+Variables, +Comparison, ?Expression) is semidet.
%   The sum of the variables compares so with the expression.
sum(Variables, Comparison, Expression) :-
    must_be_terms(Variables),
    foldl(add, Variables, 0, Sum),
    compare_by(Comparison, Sum, Expression).

add(Variable, Sum, Sum + Variable).

%!  scalar_product(+Integers, +Variables, +Comparison, ?Expression) is semidet.
%   The sum of each integer times its variable compares so with the expression.
scalar_product(Factors, Variables, Comparison, Expression) :-
    must_be_integers(Factors),
    must_be_terms(Variables),
    foldl(add, Factors, Variables, 0, Sum),
    compare_by(Comparison, Sum, Expression).

add(Factor, Variable, Sum, Sum + Factor * Variable).

compare_by(Comparison, Left, Right) :-
    '$must_be'(atom, Comparison),
    '$fd_compare'(Comparison, Left, Right).
