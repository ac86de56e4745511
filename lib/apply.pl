% Calling a goal on the elements of lists: mapping, filtering and folding.
%
% The commoner loops are compiled for a goal that is called on many elements, which changes only
% their speed.

:- module(apply,
          [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7, convlist/3,
            include/3, exclude/3, partition/4, partition/5,
            foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7
          ]).

:- use_module(library(error), [must_be/2]).

:- meta_predicate
    maplist(1, ?),
    maplist(2, ?, ?),
    maplist(3, ?, ?, ?),
    maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?),
    maplist(6, ?, ?, ?, ?, ?, ?),
    convlist(2, +, -),
    include(1, +, -),
    exclude(1, +, -),
    partition(1, +, -, -),
    partition(2, +, -, -, -),
    foldl(3, ?, +, -),
    foldl(4, ?, ?, +, -),
    foldl(5, ?, ?, ?, +, -),
    foldl(6, ?, ?, ?, ?, +, -),
    scanl(3, ?, +, -),
    scanl(4, ?, ?, +, -),
    scanl(5, ?, ?, ?, +, -),
    scanl(6, ?, ?, ?, ?, +, -).

%!  maplist(:Goal, ?Xs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Us) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Us, ?Vs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Us, ?Vs, ?Ws) is nondet.
%   The lists are equally long, and Goal holds for their elements at each position.
maplist(Goal, Xs) :-
    '$prepare_closure'(Goal, 1, Xs, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(map(Xs, Closure), 2)
    ;   map(Xs, Closure)
    ).

maplist(Goal, Xs, Ys) :-
    '$prepare_closure'(Goal, 2, Xs, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(map(Xs, Ys, Closure), 3)
    ;   map(Xs, Ys, Closure)
    ).

maplist(Goal, Xs, Ys, Zs) :-
    '$prepare_closure'(Goal, 3, Xs, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(map(Xs, Ys, Zs, Closure), 4)
    ;   map(Xs, Ys, Zs, Closure)
    ).

maplist(Goal, Xs, Ys, Zs, Us) :-
    '$prepare_closure'(Goal, 4, Xs, Closure, _),
    map(Xs, Ys, Zs, Us, Closure).

maplist(Goal, Xs, Ys, Zs, Us, Vs) :-
    '$prepare_closure'(Goal, 5, Xs, Closure, _),
    map(Xs, Ys, Zs, Us, Vs, Closure).

maplist(Goal, Xs, Ys, Zs, Us, Vs, Ws) :-
    '$prepare_closure'(Goal, 6, Xs, Closure, _),
    map(Xs, Ys, Zs, Us, Vs, Ws, Closure).

map([], _).
map([X|Xs], Goal) :-
    call(Goal, X),
    map(Xs, Goal).

map([], [], _).
map([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    map(Xs, Ys, Goal).

map([], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    map(Xs, Ys, Zs, Goal).

map([], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal) :-
    call(Goal, X, Y, Z, U),
    map(Xs, Ys, Zs, Us, Goal).

map([], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], [V|Vs], Goal) :-
    call(Goal, X, Y, Z, U, V),
    map(Xs, Ys, Zs, Us, Vs, Goal).

map([], [], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], [V|Vs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, U, V, W),
    map(Xs, Ys, Zs, Us, Vs, Ws, Goal).

%!  convlist(:Goal, +Xs, -Ys) is det.
%   Ys has the first Y of call(Goal, X, Y) for each X in Xs that has one.
convlist(Goal, Xs, Ys) :-
    '$prepare_closure'(Goal, 2, Xs, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(convert(Xs, Closure, Ys), 2)
    ;   convert(Xs, Closure, Ys)
    ).

convert([], _, []).
convert([X|Xs], Goal, Converted) :-
    (   call(Goal, X, Y)
    ->  Converted = [Y|Ys]
    ;   Converted = Ys
    ),
    convert(Xs, Goal, Ys).

%!  include(:Test, +List, -Passed) is det.
%   Passed has the elements of List for which Test succeeds.
include(Test, List, Passed) :-
    '$prepare_closure'(Test, 1, List, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(passing(List, Closure, Passed), 2)
    ;   passing(List, Closure, Passed)
    ).

passing([], _, []).
passing([X|Xs], Test, Passed) :-
    (   call(Test, X)
    ->  Passed = [X|Others]
    ;   Passed = Others
    ),
    passing(Xs, Test, Others).

%!  exclude(:Test, +List, -Failed) is det.
%   Failed has the elements of List for which Test fails.
exclude(Test, List, Failed) :-
    '$prepare_closure'(Test, 1, List, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(failing(List, Closure, Failed), 2)
    ;   failing(List, Closure, Failed)
    ).

failing([], _, []).
failing([X|Xs], Test, Failed) :-
    (   call(Test, X)
    ->  Failed = Others
    ;   Failed = [X|Others]
    ),
    failing(Xs, Test, Others).

%!  partition(:Test, +List, -Passed, -Failed) is det.
%   Passed has the elements of List for which Test succeeds, and Failed has the others.
partition(Test, List, Passed, Failed) :-
    '$prepare_closure'(Test, 1, List, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(split(List, Closure, Passed, Failed), 2)
    ;   split(List, Closure, Passed, Failed)
    ).

split([], _, [], []).
split([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Others],
        split(Xs, Test, Others, Failed)
    ;   Failed = [X|Others],
        split(Xs, Test, Passed, Others)
    ).

%!  partition(:Judge, +List, -Less, -Equal, -Greater) is semidet.
%   Deals each X in List to one of three lists, as call(Judge, X, Order) gives <, = or >.
partition(Judge, List, Less, Equal, Greater) :-
    '$prepare_closure'(Judge, 2, List, Closure, _),
    deal(List, Closure, Less, Equal, Greater).

deal([], _, [], [], []).
deal([X|Xs], Judge, Less, Equal, Greater) :-
    call(Judge, X, Order),
    (   Order == (<)
    ->  Less = [X|Others],
        deal(Xs, Judge, Others, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [X|Others],
        deal(Xs, Judge, Less, Others, Greater)
    ;   Order == (>)
    ->  Greater = [X|Others],
        deal(Xs, Judge, Less, Equal, Others)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%!  foldl(:Goal, ?Xs, +State0, -State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, +State0, -State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, ?Zs, +State0, -State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, ?Zs, ?Us, +State0, -State) is nondet.
%   Takes State0 to State by calling Goal, from left to right, with the elements at each
%   position, the state before and the state after.
foldl(Goal, Xs, State0, State) :-
    '$prepare_closure'(Goal, 3, Xs, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(fold(Xs, Closure, State0, State), 2)
    ;   fold(Xs, Closure, State0, State)
    ).

foldl(Goal, Xs, Ys, State0, State) :-
    '$prepare_closure'(Goal, 4, Xs, Closure, Hot),
    (   Hot == true
    ->  '$compiled_loop'(fold(Xs, Ys, Closure, State0, State), 3)
    ;   fold(Xs, Ys, Closure, State0, State)
    ).

foldl(Goal, Xs, Ys, Zs, State0, State) :-
    '$prepare_closure'(Goal, 5, Xs, Closure, _),
    fold(Xs, Ys, Zs, Closure, State0, State).

foldl(Goal, Xs, Ys, Zs, Us, State0, State) :-
    '$prepare_closure'(Goal, 6, Xs, Closure, _),
    fold(Xs, Ys, Zs, Us, Closure, State0, State).

fold([], _, State, State).
fold([X|Xs], Goal, State0, State) :-
    call(Goal, X, State0, State1),
    fold(Xs, Goal, State1, State).

fold([], [], _, State, State).
fold([X|Xs], [Y|Ys], Goal, State0, State) :-
    call(Goal, X, Y, State0, State1),
    fold(Xs, Ys, Goal, State1, State).

fold([], [], [], _, State, State).
fold([X|Xs], [Y|Ys], [Z|Zs], Goal, State0, State) :-
    call(Goal, X, Y, Z, State0, State1),
    fold(Xs, Ys, Zs, Goal, State1, State).

fold([], [], [], [], _, State, State).
fold([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal, State0, State) :-
    call(Goal, X, Y, Z, U, State0, State1),
    fold(Xs, Ys, Zs, Us, Goal, State1, State).

%!  scanl(:Goal, ?Xs, +State0, -States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, +State0, -States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, ?Zs, +State0, -States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, ?Zs, ?Us, +State0, -States) is nondet.
%   States has every state that foldl goes through, beginning with State0.
scanl(Goal, Xs, State0, [State0|States]) :-
    '$prepare_closure'(Goal, 3, Xs, Closure, _),
    scan(Xs, Closure, State0, States).

scanl(Goal, Xs, Ys, State0, [State0|States]) :-
    '$prepare_closure'(Goal, 4, Xs, Closure, _),
    scan(Xs, Ys, Closure, State0, States).

scanl(Goal, Xs, Ys, Zs, State0, [State0|States]) :-
    '$prepare_closure'(Goal, 5, Xs, Closure, _),
    scan(Xs, Ys, Zs, Closure, State0, States).

scanl(Goal, Xs, Ys, Zs, Us, State0, [State0|States]) :-
    '$prepare_closure'(Goal, 6, Xs, Closure, _),
    scan(Xs, Ys, Zs, Us, Closure, State0, States).

scan([], _, _, []).
scan([X|Xs], Goal, State0, [State|States]) :-
    call(Goal, X, State0, State),
    scan(Xs, Goal, State, States).

scan([], [], _, _, []).
scan([X|Xs], [Y|Ys], Goal, State0, [State|States]) :-
    call(Goal, X, Y, State0, State),
    scan(Xs, Ys, Goal, State, States).

scan([], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], Goal, State0, [State|States]) :-
    call(Goal, X, Y, Z, State0, State),
    scan(Xs, Ys, Zs, Goal, State, States).

scan([], [], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal, State0, [State|States]) :-
    call(Goal, X, Y, Z, U, State0, State),
    scan(Xs, Ys, Zs, Us, Goal, State, States).
