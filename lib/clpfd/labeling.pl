% Searching for solutions.
:- module(clpfd_labeling, [labeling/2, label/1, indomain/1]).

:- use_module(library(clpfd/arithmetic)).
:- use_module(library(clpfd/checks)).
:- use_module(library(clpfd/intervals)).

%!  label(+Variables) is nondet.
%!  indomain(?Variable) is nondet.
%   labeling/2 with no options.
label(Variables) :-
    labeling([], Variables).

indomain(Variable) :-
    labeling([], [Variable]).

%!  labeling(+Options, +Variables) is nondet.
%   Gives the variables each combination of values that the constraints allow. The options choose the
%   next variable (`leftmost`, `ff`, `ffc`, `min`, `max`), the order of values (`up`, `down`) and the
%   way to branch (`step`, `enum`, `bisect`); the first of each is the default. `min(Expression)` and
%   `max(Expression)` give the solutions best first.
labeling(Options, Variables) :-
    must_be_list(Options),
    must_be_list(Variables),
    maplist(must_be_finite, Variables),
    Strategy = strategy(_, _, _),
    read_options(Options, Options, Strategy, Objectives),
    maplist(use_default(Strategy), [leftmost, up, step]),
    optimise(Objectives, Variables, Strategy).

must_be_finite(Variable) :-
    '$fd_bounds'(Variable, Low, High),
    (   integer(Low),
        integer(High)
    ->  true
    ;   throw(error(instantiation_error, context(labeling/2, 'a variable has no bounds')))
    ).

% An option, its place in the strategy, and what stands there. The numbers are the solver's.
option(leftmost, 1, 0).
option(ff, 1, 1).
option(ffc, 1, 2).
option(min, 1, 3).
option(max, 1, 4).
option(up, 2, up).
option(down, 2, down).
option(step, 3, step).
option(enum, 3, enum).
option(bisect, 3, bisect).

read_options([], _, _, []).
read_options([Option|Options], All, Strategy, Objectives) :-
    (   var(Option)
    ->  throw(error(instantiation_error, context(labeling/2, _)))
    ;   Option = min(Cost)
    ->  Objectives = [Cost|Rest]
    ;   Option = max(Gain)
    ->  Objectives = [-Gain|Rest]
    ;   option(Option, Place, Setting)
    ->  arg(Place, Strategy, Earlier),
        (   var(Earlier)
        ->  Earlier-Objectives = Setting-Rest
        ;   Earlier == Setting
        ->  refuse(nonrepeating_labeling_options, All)
        ;   refuse(consistent_labeling_options, All)
        )
    ;   refuse(labeling_option, Option)
    ),
    read_options(Options, All, Strategy, Rest).

refuse(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), context(labeling/2, _))).

use_default(Strategy, Option) :-
    option(Option, Place, Setting),
    ignore(arg(Place, Strategy, Setting)).

search(Variables, Strategy) :-
    Strategy = strategy(Selection, Order, Branching),
    (   '$fd_select'(Selection, Variables, Variable, Open)
    ->  branch(Branching, Order, Variable),
        search(Open, Strategy)
    ;   true
    ).

branch(step, Order, Variable) :-
    '$fd_bounds'(Variable, Low, High),
    ( Order == up -> Value = Low ; Value = High ),
    (   '$fd_fix'(Variable, Value)
    ;   '$fd_exclude'(Variable, Value)
    ).
branch(enum, Order, Variable) :-
    '$fd_set'(Variable, Set),
    (   Order == up
    ->  set_member(Set, Value)
    ;   reverse(Set, Reversed),
        member(Low-High, Reversed),
        between(Low, High, Mirrored),
        Value is Low + High - Mirrored
    ),
    '$fd_fix'(Variable, Value).
branch(bisect, Order, Variable) :-
    '$fd_bounds'(Variable, Low, High),
    Middle is min((Low + High) // 2, High - 1),
    (   Order == up
    ->  ( Variable #=< Middle ; Variable #> Middle )
    ;   ( Variable #> Middle ; Variable #=< Middle )
    ).

% The solutions with the least cost come first, and then the best of the others.
optimise([], Variables, Strategy) :-
    search(Variables, Strategy).
optimise([Expression|Objectives], Variables, Strategy) :-
    Cost #= Expression,
    best_first(Cost, Variables, Strategy),
    optimise(Objectives, Variables, Strategy).

best_first(Cost, Variables, Strategy) :-
    first_cost(Cost, true, Variables, Strategy, First),
    improve(First, Cost, Variables, Strategy, Least),
    (   Cost = Least
    ;   Cost #> Least,
        best_first(Cost, Variables, Strategy)
    ).

% Each search begins afresh, so that the bound narrows the domains from the start.
improve(Known, Cost, Variables, Strategy, Least) :-
    (   first_cost(Cost, Cost #< Known, Variables, Strategy, Better)
    ->  improve(Better, Cost, Variables, Strategy, Least)
    ;   Least = Known
    ).

first_cost(Cost, Bound, Variables, Strategy, Value) :-
    findall(Cost, once(( Bound, search(Variables, Strategy), must_be_known(Cost) )), [Value]).

must_be_known(Cost) :-
    (   integer(Cost)
    ->  true
    ;   throw(error(instantiation_error, context(labeling/2, 'the variables leave the objective open')))
    ).
