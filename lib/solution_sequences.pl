% Filtering, cutting short, sorting and grouping the solutions of a goal.

:- module(solution_sequences,
          [ distinct/1, distinct/2, reduced/1, reduced/3, limit/2, offset/2, call_nth/2,
            order_by/2, group_by/4
          ]).

:- use_module(library(apply), [maplist/4]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(nb_set), [add_nb_set/3, empty_nb_set/1, size_nb_set/2]).
:- use_module(library(option), [option/3]).

:- meta_predicate
    distinct(0),
    distinct(?, 0),
    reduced(0),
    reduced(?, 0, +),
    limit(+, 0),
    offset(+, 0),
    call_nth(0, ?),
    order_by(+, 0),
    group_by(?, ?, 0, -).

%!  distinct(:Goal) is nondet.
%!  distinct(?Witness, :Goal) is nondet.
%   Gives the solutions of Goal as they come, but for those in which Witness, or else Goal itself,
%   is a variant of what it was in an earlier one.
distinct(Goal) :-
    distinct(Goal, Goal).

distinct(Witness, Goal) :-
    term_variables(Witness, Variables),
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Variables, Seen, true).

%!  reduced(:Goal) is nondet.
%!  reduced(?Witness, :Goal, +Options) is nondet.
%   As distinct/2, but forgets the solutions it has seen whenever there are more of them than the
%   option size_limit(Count), 10,000 by default.
reduced(Goal) :-
    reduced(Goal, Goal, []).

reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 10000),
    term_variables(Witness, Variables),
    empty_nb_set(Initial),
    Cell = seen(Initial),
    call(Goal),
    arg(1, Cell, Seen),
    add_nb_set(Variables, Seen, true),
    size_nb_set(Seen, Size),
    (   Size > Limit
    ->  empty_nb_set(Empty),
        nb_setarg(1, Cell, Empty)
    ;   true
    ).

%!  limit(+Count, :Goal) is nondet.
%   Gives the first Count solutions of Goal, or all of them if Count is infinite.
limit(Count, Goal) :-
    Count == infinite,
    !,
    call(Goal).
limit(Count, Goal) :-
    Count > 0,
    numbered(Goal, Number),
    (   Number >= Count
    ->  !
    ;   true
    ).

%!  offset(+Count, :Goal) is nondet.
%   Gives the solutions of Goal after the first Count.
offset(Count, Goal) :-
    (   Count >= 0
    ->  numbered(Goal, Number),
        Number > Count
    ;   domain_error(not_less_than_zero, Count)
    ).

%!  call_nth(:Goal, ?Nth) is nondet.
%   Gives the solution of Goal that is number Nth, counting from 1.
call_nth(Goal, Nth) :-
    var(Nth),
    !,
    numbered(Goal, Nth).
call_nth(Goal, Nth) :-
    must_be(integer, Nth),
    (   Nth >= 1
    ->  once(numbered(Goal, Nth))
    ;   domain_error(not_less_than_one, Nth)
    ).

numbered(Goal, Number) :-
    Cell = count(0),
    call(Goal),
    arg(1, Cell, Previous),
    Count is Previous + 1,
    nb_setarg(1, Cell, Count),
    Number = Count.

%!  order_by(+Orders, :Goal) is nondet.
%   Gives the solutions of Goal sorted stably by Orders, a list of asc(Key) and desc(Key) with the
%   most significant first.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    (   Orders == []
    ->  domain_error(non_empty_list, Orders)
    ;   maplist(sort_key, Orders, Keys, Directions)
    ),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Keys],
    findall(Row, Goal, Rows),
    sort_by_columns(Directions, 2, Rows, Sorted),
    member(Row, Sorted).

sort_key(Order, Key, Direction) :-
    (   var(Order)
    ->  instantiation_error(Order)
    ;   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

% The sort is stable, so the most significant column is sorted last.
sort_by_columns([], _, Rows, Rows).
sort_by_columns([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_by_columns(Directions, Next, Rows, ByLesser),
    sort(Column, Direction, ByLesser, Sorted).

%!  group_by(?By, ?Template, :Goal, -Bag) is nondet.
%   Bag has the instances of Template in the solutions of Goal that agree on By.
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Grouping),
    term_variables(Grouping-Goal, All),
    append(Grouping, Others, All),
    bagof(Template, Others^Goal, Bag).
