% Constraints on which values a list of variables takes.
:- module(clpfd_combinatorial,
          [ all_different/1, all_distinct/1, element/3, tuples_in/2, global_cardinality/2,
            global_cardinality/3, circuit/1
          ]).

:- use_module(library(clpfd/arithmetic)).
:- use_module(library(clpfd/checks)).
:- use_module(library(clpfd/domains)).

%!  all_different(+Variables) is semidet.
%!  all_distinct(+Variables) is semidet.
%   No two are equal. The first removes a value from the others once one variable has it. The second
%   removes every value that is in no solution of this constraint, and takes longer.
all_different(Variables) :-
    '$fd_different'(Variables, all_different).

all_distinct(Variables) :-
    '$fd_different'(Variables, []),
    '$fd_post'(distinct, [Variables]).

%!  element(?Position, +List, ?Value) is semidet.
%   Value is the element of List at Position, counted from 1.
element(Position, List, Value) :-
    '$fd_post'(element, [Position, Value, List]).

%!  tuples_in(+Tuples, +Rows) is semidet.
%   Each tuple, a list of variables, is one of the rows, which are lists of integers.
tuples_in(Tuples, Rows) :-
    must_be_list(Tuples),
    must_be_list(Rows),
    maplist(row_term, Rows, Table),
    maplist(tuple_in(Table), Tuples).

row_term(Row, Term) :-
    must_be_integers(Row),
    compound_name_arguments(Term, row, Row).

tuple_in(Table, Tuple) :-
    '$fd_post'(tuples, [Tuple, Table]).

%!  global_cardinality(+Variables, +Pairs) is semidet.
%!  global_cardinality(+Variables, +Pairs, +Options) is semidet.
%   Each variable is one of the keys of the pairs Key-Count, and Count of them are Key. With the option
%   cost(Cost, Matrix), Cost is the sum over the variables of the entry in the variable's row and its
%   key's column. The option consistency(value) is a hint to prune less, which cannot change the set
%   of solutions and is ignored.
global_cardinality(Variables, Pairs) :-
    global_cardinality(Variables, Pairs, []).

global_cardinality(Variables, Pairs, Options) :-
    must_be_terms(Variables),
    must_be_list(Pairs),
    must_be_list(Options),
    foldl(cardinality, Pairs, Intervals, Flat, []),
    pairs_keys_values(Pairs, Keys, Counts),
    (   is_set(Keys)
    ->  true
    ;   throw(error(domain_error(gcc_unique_key_pairs, Pairs), _))
    ),
    '$fd_in'(Variables, Intervals),
    length(Variables, Length),
    Counts ins 0..Length,
    sum(Counts, #=, Length),
    '$fd_post'(cardinality, [Variables, Flat]),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  must_be_list(Matrix),
        maplist(key_cost(Keys), Variables, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

cardinality(Pair, Key-Key, [Key, Count|Tail], Tail) :-
    (   nonvar(Pair),
        Pair \= _-_
    ->  throw(error(domain_error(gcc_pair, Pair), _))
    ;   Pair = Key-Count,
        '$must_be'(integer, Key)
    ).

key_cost(Keys, Variable, Row, Cost) :-
    element(Position, Keys, Variable),
    element(Position, Row, Cost).

%!  circuit(+Successors) is semidet.
%   Going from each position to the one that its element names visits them all, in one round.
circuit(Successors) :-
    must_be_terms(Successors),
    length(Successors, Length),
    Successors ins 1..Length,
    (   Length > 1
    ->  foldl(leaves, Successors, 1, _),
        all_distinct(Successors),
        '$fd_post'(circuit, [Successors])
    ;   true
    ).

leaves(Successor, Position, Next) :-
    Successor #\= Position,
    Next is Position + 1.
