% Counting, adding up and otherwise summarising the solutions of a goal.
%
% A template says what to compute:
%
%   count                   the number of solutions
%   sum(Expression)         the total of Expression
%   max(Expression)         its largest value; there is none if there is no solution
%   min(Expression)         its smallest value, likewise
%   max(Expression, X)      max(Largest, X), with X from the first solution that reaches Largest
%   min(Expression, X)      min(Smallest, X), likewise
%   bag(X)                  the list of all X
%   set(X)                  the ordered set of all X
%
% Any other compound of these, such as range(min(X), max(X)), gives a like compound of results.

:- module(aggregate,
          [ aggregate/3, aggregate/4, aggregate_all/3, aggregate_all/4, foreach/2, free_variables/4
          ]).

:- use_module(library(apply), [foldl/4, foldl/5, maplist/4]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, type_error/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(ordsets), [ord_intersect/2, ord_intersection/3]).
:- use_module(library(pairs), [pairs_values/2]).

:- meta_predicate
    aggregate(?, ^, -),
    aggregate(?, ?, ^, -),
    aggregate_all(?, 0, -),
    aggregate_all(?, ?, 0, -),
    foreach(0, 0).

%!  aggregate(+Template, :Goal, -Result) is nondet.
%   Result summarises the solutions of Goal for one binding of its free variables, which are
%   those of bagof/3.
aggregate(Template, Goal, Result) :-
    plan(Template, Operation, Item),
    bagof(Item, Goal, Items),
    summary(Operation, Items, Result).

%!  aggregate(+Template, ?Discriminator, :Goal, -Result) is nondet.
%   As aggregate/3, but solutions that agree on Template and Discriminator count as one.
aggregate(Template, Discriminator, Goal, Result) :-
    plan(Template, Operation, Item),
    setof(Discriminator-Item, Goal, Pairs),
    pairs_values(Pairs, Items),
    summary(Operation, Items, Result).

%!  aggregate_all(+Template, :Goal, -Result) is semidet.
%   Result summarises all the solutions of Goal; a lone count, sum, max or min is computed in
%   constant memory.
aggregate_all(Template, Quantified, Result) :-
    plan(Template, Operation, Item),
    unquantified(Quantified, Goal),
    (   initial(Operation, Initial)
    ->  running(Operation, Item, Goal, Initial, Final),
        Final \== none,
        Result = Final
    ;   findall(Item, Goal, Items),
        summary(Operation, Items, Result)
    ).

%!  aggregate_all(+Template, ?Discriminator, :Goal, -Result) is semidet.
%   As aggregate_all/3, but solutions that agree on Template and Discriminator count as one.
aggregate_all(Template, Discriminator, Quantified, Result) :-
    plan(Template, Operation, Item),
    unquantified(Quantified, Goal),
    findall(Discriminator-Item, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    summary(Operation, Items, Result).

unquantified(Quantified, Goal) :-
    strip_module(Quantified, Module, Plain),
    (   nonvar(Plain),
        Plain = _^Inner
    ->  unquantified(Module:Inner, Goal)
    ;   Goal = Module:Plain
    ).

% Operation is to be applied to the instances of Item.
plan(Template, Operation, Item) :-
    (   nonvar(Template),
        operation(Template, Operation, Item)
    ->  true
    ;   compound(Template)
    ->  Template =.. [Name|Parts],
        maplist(simple_plan, Parts, Operations, Item),
        Operation = each(Name, Operations)
    ;   simple_plan(Template, Operation, Item)
    ).

simple_plan(Template, Operation, Item) :-
    (   var(Template)
    ->  instantiation_error(Template)
    ;   operation(Template, Operation, Item)
    ->  true
    ;   callable(Template)
    ->  domain_error(aggregate_template, Template)
    ;   type_error(aggregate_template, Template)
    ).

operation(count, sum, 1).
operation(sum(Expression), sum, Expression).
operation(max(Expression), max, Expression).
operation(min(Expression), min, Expression).
operation(max(Expression, Witness), max_witness, Expression-Witness).
operation(min(Expression, Witness), min_witness, Expression-Witness).
operation(bag(X), bag, X).
operation(set(X), set, X).

summary(bag, Items, Bag) :-
    !,
    Bag = Items.
summary(set, Items, Set) :-
    !,
    sort(Items, Set).
summary(each(Name, Operations), Rows, Result) :-
    !,
    foldl(column_summary, Operations, Results, Rows, _),
    Result =.. [Name|Results].
summary(Operation, Items, Result) :-
    initial(Operation, Initial),
    steps(Items, Operation, Initial, Final),
    Final \== none,
    Result = Final.

column_summary(Operation, Result, Rows, Remainders) :-
    first_column(Rows, Column, Remainders),
    summary(Operation, Column, Result).

first_column([], [], []).
first_column([[X|Xs]|Rows], [X|Column], [Xs|Remainders]) :-
    first_column(Rows, Column, Remainders).

steps([], _, State, State).
steps([Item|Items], Operation, State0, State) :-
    step(Operation, Item, State0, State1),
    steps(Items, Operation, State1, State).

% The operations that can take their items one at a time.
initial(sum, 0).
initial(max, none).
initial(min, none).
initial(max_witness, none).
initial(min_witness, none).

step(sum, Expression, Sum0, Sum) :-
    Sum is Sum0 + Expression.
step(max, Expression, Max0, Max) :-
    (   Max0 == none
    ->  Max is Expression
    ;   Max is max(Max0, Expression)
    ).
step(min, Expression, Min0, Min) :-
    (   Min0 == none
    ->  Min is Expression
    ;   Min is min(Min0, Expression)
    ).
step(max_witness, Expression-Witness, Best0, Best) :-
    Value is Expression,
    (   Best0 = max(Max, _),
        Value =< Max
    ->  Best = Best0
    ;   Best = max(Value, Witness)
    ).
step(min_witness, Expression-Witness, Best0, Best) :-
    Value is Expression,
    (   Best0 = min(Min, _),
        Value >= Min
    ->  Best = Best0
    ;   Best = min(Value, Witness)
    ).

running(Operation, Item, Goal, Initial, Final) :-
    Cell = state(Initial),
    (   run(Operation, Item, Goal, Cell)
    ;   Cell = state(Final)
    ).

% Keeps Cell up to date with each solution, and fails in the end.
run(Operation, Expression, Goal, Cell) :-
    Operation == sum,
    !,
    call(Goal),
    Cell = state(Sum0),
    Sum is Sum0 + Expression,
    nb_setarg(1, Cell, Sum),
    fail.
run(Operation, Item, Goal, Cell) :-
    call(Goal),
    Cell = state(State0),
    step(Operation, Item, State0, State),
    State \== State0,
    nb_setarg(1, Cell, State),
    fail.

%!  foreach(:Generator, :Goal) is nondet.
%   Calls the conjunction of one instance of Goal for each solution of Generator; unlike forall/2,
%   it keeps the bindings of the variables that Generator does not mention.
foreach(Generator, Goal) :-
    variable_set(Generator, Generated),
    variable_set(Goal, Used),
    ord_intersection(Generated, Used, Varying),
    findall(Varying, Generator, Solutions),
    strip_module(Goal, Module, Plain),
    (   compound(Plain)
    ->  outline_arguments(Varying, Plain, Outline, Holes-Fillings, []-[])
    ;   outline(Varying, Plain, Outline, Holes-Fillings, []-[])
    ),
    call_instances(Solutions, Varying-Holes-Outline, Fillings, Module).

variable_set(Term, Set) :-
    term_variables(Term, Variables),
    sort(Variables, Set).

% Outline is Term with a hole for each largest part that has no Varying variable. Those parts are
% never copied, so all instances share them, along with whatever setarg/3 does to them.
outline(Varying, Term, Outline, Holes0-Fillings0, Holes-Fillings) :-
    variable_set(Term, Variables),
    (   \+ ord_intersect(Variables, Varying)
    ->  Holes0-Fillings0 = [Outline|Holes]-[Term|Fillings]
    ;   var(Term)
    ->  Outline = Term,
        Holes0-Fillings0 = Holes-Fillings
    ;   outline_arguments(Varying, Term, Outline, Holes0-Fillings0, Holes-Fillings)
    ).

outline_arguments(Varying, Term, Outline, Parts0, Parts) :-
    compound_name_arguments(Term, Name, Arguments),
    foldl(outline(Varying), Arguments, Outlines, Parts0, Parts),
    compound_name_arguments(Outline, Name, Outlines).

call_instances([], _, _, _).
call_instances([Solution|Solutions], Pattern, Fillings, Module) :-
    copy_term_nat(Pattern, Solution-Fillings-Goal),
    call(Module:Goal),
    call_instances(Solutions, Pattern, Fillings, Module).

%!  free_variables(+Goal, +Template, +Known, -Variables) is det.
%   Variables is Known preceded by the other variables of Goal that are not in Template, nor only
%   under negation, nor bound by ^, bagof/3 or setof/3.
free_variables(Goal, Template, Known, Variables) :-
    exposed(Goal, Exposed, []),
    term_variables(Template-Known, Excluded),
    term_variables(Excluded-Exposed, All),
    append(Excluded, New, All),
    append(New, Known, Variables).

exposed(Term, Exposed, Tail) :-
    (   \+ compound(Term)
    ->  Exposed = [Term|Tail]
    ;   binder(Term, Bound, Scope)
    ->  free_variables(Scope, Bound, [], Free),
        Exposed = [Free|Tail]
    ;   compound_name_arguments(Term, _, Arguments),
        foldl(exposed, Arguments, Exposed, Tail)
    ).

binder(\+ Goal, Goal, Goal).
binder(not(Goal), Goal, Goal).
binder(Bound^Goal, Bound, Goal).
binder(bagof(Template, Goal, Bag), [], (Template^Goal, Bag)).
binder(setof(Template, Goal, Set), [], (Template^Goal, Set)).
