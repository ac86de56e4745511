% Everyday relations on lists: membership, joining, selection, positions, totals and sets.

:- module(lists,
          [ member/2, append/2, append/3, prefix/2, nextto/3, last/2,
            select/3, select/4, selectchk/3, selectchk/4, delete/3, subseq/3,
            nth0/3, nth0/4, nth1/3, nth1/4,
            proper_length/2, same_length/2, reverse/2, permutation/2, flatten/2, clumped/2,
            max_member/2, max_member/3, min_member/2, min_member/3,
            sum_list/2, max_list/2, min_list/2, numlist/3,
            is_set/1, list_to_set/2, subset/2, intersection/3, union/3, subtract/3
          ]).

:- use_module(library(error), [must_be/2]).

:- meta_predicate
    max_member(2, -, +),
    min_member(2, -, +).

% Several predicates here hold one element in hand and switch on the rest of the list, so that
% the last element leaves no choice point.

%!  member(?X, ?List) is nondet.
%   X is an element of List.
member(X, [Y|Ys]) :-
    member_from(Ys, Y, X).

member_from(_, X, X).
member_from([Y|Ys], _, X) :-
    member_from(Ys, Y, X).

%!  append(?Front, ?Back, ?List) is nondet.
%   List has the elements of Front followed by those of Back.
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :-
    append(Xs, Ys, Zs).

%!  append(+Lists, ?List) is nondet.
%   List has the elements of each of Lists in turn.
append(Lists, List) :-
    must_be(list, Lists),
    append_all(Lists, List).

append_all([], []).
append_all([Front|Lists], List) :-
    append(Front, Back, List),
    append_all(Lists, Back).

%!  prefix(?Front, ?List) is nondet.
%   List begins with the elements of Front.
prefix(Front, List) :-
    append(Front, _, List).

%!  nextto(?X, ?Y, ?List) is nondet.
%   Y comes right after X in List.
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Zs]) :-
    nextto(X, Y, Zs).

%!  last(?List, ?Last) is nondet.
%   Last is the final element of List; no choice point is left if List is proper.
last([X|Xs], Last) :-
    last_from(Xs, X, Last).

last_from([], Last, Last).
last_from([X|Xs], _, Last) :-
    last_from(Xs, X, Last).

%!  select(?X, ?List, ?Rest) is nondet.
%   Rest is List without one occurrence of X.
select(X, [Y|Ys], Rest) :-
    select_from(Ys, Y, X, Rest).

select_from(Rest, X, X, Rest).
select_from([Next|Ys], Y, X, [Y|Rest]) :-
    select_from(Ys, Next, X, Rest).

%!  selectchk(?X, ?List, ?Rest) is semidet.
%   Rest is List without the first element that unifies with X.
selectchk(X, [Y|Ys], Rest) :-
    (   X = Y
    ->  Rest = Ys
    ;   Rest = [Y|Others],
        selectchk(X, Ys, Others)
    ).

%!  select(?X, ?Xs, ?Y, ?Ys) is nondet.
%   Xs and Ys are alike but for one position, where Xs has X and Ys has Y.
select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Same|Xs], Y, [Same|Ys]) :-
    select(X, Xs, Y, Ys).

%!  selectchk(?X, ?Xs, ?Y, ?Ys) is semidet.
%   Gives the first answer of select/4.
selectchk(X, Xs, Y, Ys) :-
    select(X, Xs, Y, Ys),
    !.

%!  delete(+List, @Pattern, -Rest) is det.
%   Rest has the elements of List that do not unify with Pattern.
delete([], _, []).
delete([X|Xs], Pattern, Rest) :-
    (   X \= Pattern
    ->  Rest = [X|Others]
    ;   Rest = Others
    ),
    delete(Xs, Pattern, Others).

%!  subseq(?List, ?Chosen, ?Others) is nondet.
%   Each element of List is in either Chosen or Others, which keep the order of List. The first
%   answer chooses all the elements.
subseq([], [], []).
subseq([X|Xs], Chosen, Others) :-
    (   Chosen = [X|Rest],
        subseq(Xs, Rest, Others)
    ;   Others = [X|Rest],
        subseq(Xs, Chosen, Rest)
    ).

%!  nth0(?Index, ?List, ?X) is nondet.
%!  nth1(?Index, ?List, ?X) is nondet.
%   X is the element of List at Index, counting from 0 or from 1.
nth0(Index, List, X) :-
    nth(0, Index, List, X).

nth1(Index, List, X) :-
    nth(1, Index, List, X).

nth(Base, Index, List, X) :-
    (   integer(Index)
    ->  Skip is Index - Base,
        element_after(Skip, List, X)
    ;   var(Index)
    ->  List = [Y|Ys],
        nth_from(Ys, Y, Base, Index, X)
    ;   must_be(integer, Index)
    ).

element_after(Skip, List, X) :-
    (   Skip >= 4
    ->  List = [_, _, _, _|Rest],
        Left is Skip - 4,
        element_after(Left, Rest, X)
    ;   near_element(Skip, List, X)
    ).

near_element(0, [X|_], X).
near_element(1, [_, X|_], X).
near_element(2, [_, _, X|_], X).
near_element(3, [_, _, _, X|_], X).

nth_from(_, X, Index, Index, X).
nth_from([Y|Ys], _, Here, Index, X) :-
    Next is Here + 1,
    nth_from(Ys, Y, Next, Index, X).

%!  nth0(?Index, ?List, ?X, ?Rest) is nondet.
%!  nth1(?Index, ?List, ?X, ?Rest) is nondet.
%   X is the element of List at Index, counting from 0 or from 1, and Rest has the others.
nth0(Index, List, X, Rest) :-
    (   var(Index)
    ->  select_numbered(List, 0, Index, X, Rest)
    ;   must_be(nonneg, Index),
        select_after(Index, List, X, Rest)
    ).

nth1(Index, List, X, Rest) :-
    (   var(Index)
    ->  select_numbered(List, 1, Index, X, Rest)
    ;   must_be(positive_integer, Index),
        Skip is Index - 1,
        select_after(Skip, List, X, Rest)
    ).

select_numbered([X|Rest], Index, Index, X, Rest).
select_numbered([Y|Ys], Here, Index, X, [Y|Rest]) :-
    Next is Here + 1,
    select_numbered(Ys, Next, Index, X, Rest).

select_after(Skip, [Y|Ys], X, Rest) :-
    (   Skip =:= 0
    ->  X = Y,
        Rest = Ys
    ;   Rest = [Y|Others],
        Left is Skip - 1,
        select_after(Left, Ys, X, Others)
    ).

%!  proper_length(@List, -Length) is semidet.
%   List is a proper list of Length elements.
proper_length(List, Length) :-
    '$skip_list'(Count, List, Tail),
    Tail == [],
    Length = Count.

%!  same_length(?Xs, ?Ys) is nondet.
%   Xs and Ys are equally long; no choice point is left if either is a proper list.
same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%!  reverse(?List, ?Reversed) is nondet.
%   Reversed is List back to front; no choice point is left if either is a proper list.
reverse(List, Reversed) :-
    (   is_list(List)
    ->  true
    ;   same_length(Reversed, List)
    ),
    reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Seen, Reversed) :-
    reverse_onto(Xs, [X|Seen], Reversed).

%!  permutation(?Xs, ?Ys) is nondet.
%   Ys has the elements of Xs in some order.
permutation(Xs, Ys) :-
    must_be(list_or_partial_list, Xs),
    must_be(list_or_partial_list, Ys),
    same_length(Xs, Ys),
    arrange(Ys, Xs).

arrange([], []).
arrange([Y|Ys], Xs) :-
    select(Y, Xs, Rest),
    arrange(Ys, Rest).

%!  flatten(+Nested, -Flat) is det.
%   Flat has, from left to right, everything in Nested that is not itself a list.
flatten(Nested, Flat) :-
    leaves(Nested, Flat, []).

leaves(Nested, Leaves, Tail) :-
    (   Nested == []
    ->  Leaves = Tail
    ;   nonvar(Nested),
        Nested = [First|Rest]
    ->  leaves(First, Leaves, Middle),
        leaves(Rest, Middle, Tail)
    ;   Leaves = [Nested|Tail]
    ).

%!  clumped(+List, -Runs) is det.
%   Runs has a pair X-Count for each run of identical neighbours in List.
clumped([], []).
clumped([X|Xs], Runs) :-
    runs(Xs, X, 1, Runs).

runs([], X, Count, [X-Count]).
runs([Y|Ys], X, Count, Runs) :-
    (   Y == X
    ->  More is Count + 1,
        runs(Ys, X, More, Runs)
    ;   Runs = [X-Count|Later],
        runs(Ys, Y, 1, Later)
    ).

%!  max_member(-Max, +List) is semidet.
%!  max_member(:AtMost, -Max, +List) is semidet.
%   Max is the first greatest element of List, comparing with @=< or with AtMost.
max_member(Max, List) :-
    max_member(@=<, Max, List).

max_member(AtMost, Max, List) :-
    must_be_list(List, max_member(AtMost, Max, List)),
    List = [X|Xs],
    greatest(Xs, AtMost, X, Max).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, Best, Max) :-
    (   call(AtMost, X, Best)
    ->  greatest(Xs, AtMost, Best, Max)
    ;   greatest(Xs, AtMost, X, Max)
    ).

%!  min_member(-Min, +List) is semidet.
%!  min_member(:AtMost, -Min, +List) is semidet.
%   Min is the first least element of List, comparing with @=< or with AtMost.
min_member(Min, List) :-
    min_member(@=<, Min, List).

min_member(AtMost, Min, List) :-
    must_be_list(List, min_member(AtMost, Min, List)),
    List = [X|Xs],
    least(Xs, AtMost, X, Min).

least([], _, Min, Min).
least([X|Xs], AtMost, Best, Min) :-
    (   call(AtMost, Best, X)
    ->  least(Xs, AtMost, Best, Min)
    ;   least(Xs, AtMost, X, Min)
    ).

must_be_list(List, Goal) :-
    ( is_list(List) -> true ; '$mismatch'(list, List, lists:Goal) ).

%!  sum_list(+Numbers, -Sum) is det.
%   Sum is the total of Numbers.
sum_list(Numbers, Sum) :-
    must_be_list(Numbers, sum_list(Numbers, Sum)),
    sum_from(Numbers, 0, Sum).

sum_from([], Sum, Sum).
sum_from([X|Xs], Sum0, Sum) :-
    Sum1 is Sum0 + X,
    sum_from(Xs, Sum1, Sum).

%!  max_list(+Numbers, -Max) is semidet.
%   Max is the largest of Numbers, of which there must be at least one.
max_list(Numbers, Max) :-
    must_be_list(Numbers, max_list(Numbers, Max)),
    Numbers = [X|Xs],
    max_from(Xs, X, Max).

max_from([], Max, Max).
max_from([X|Xs], Max0, Max) :-
    Max1 is max(Max0, X),
    max_from(Xs, Max1, Max).

%!  min_list(+Numbers, -Min) is semidet.
%   Min is the smallest of Numbers, of which there must be at least one.
min_list(Numbers, Min) :-
    must_be_list(Numbers, min_list(Numbers, Min)),
    Numbers = [X|Xs],
    min_from(Xs, X, Min).

min_from([], Min, Min).
min_from([X|Xs], Min0, Min) :-
    Min1 is min(Min0, X),
    min_from(Xs, Min1, Min).

%!  numlist(+Low, +High, -Integers) is semidet.
%   Integers runs from Low up to High; fails if High is less than Low.
numlist(Low, High, Integers) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Count is High - Low + 1,
    (   var(Integers),
        Count > 1000000
    ->  length(Integers, Count)         % which raises at once if it cannot fit
    ;   true
    ),
    count_up(Low, High, Integers).

count_up(Low, High, [Low|Rest]) :-
    (   Low < High
    ->  Next is Low + 1,
        count_up(Next, High, Rest)
    ;   Rest = []
    ).

%!  is_set(@Term) is semidet.
%   Term is a proper list in which no two elements are identical.
is_set(Term) :-
    proper_length(Term, Length),
    sort(Term, Distinct),
    length(Distinct, Length).

%!  list_to_set(+List, -Set) is det.
%   Set is List without the elements that are identical to an earlier one.
list_to_set(List, Set) :-
    must_be(list, List),
    numbered(List, 0, Numbered),
    sort(2, @<, Numbered, Firsts),
    keysort(Firsts, InOrder),
    numbered_elements(InOrder, Set).

numbered([], _, []).
numbered([X|Xs], Index, [Index-X|Pairs]) :-
    Next is Index + 1,
    numbered(Xs, Next, Pairs).

numbered_elements([], []).
numbered_elements([_-X|Pairs], [X|Xs]) :-
    numbered_elements(Pairs, Xs).

%!  subset(+Xs, +Ys) is semidet.
%   Every element of Xs unifies with an element of Ys.
subset(Xs, Ys) :-
    must_be_list(Xs, subset(Xs, Ys)),
    all_among(Xs, Ys).

all_among([], _).
all_among([X|Xs], Ys) :-
    memberchk(X, Ys),
    all_among(Xs, Ys).

%!  intersection(+Xs, +Ys, -Common) is det.
%   Common has the elements of Xs that unify with an element of Ys.
intersection(Xs, Ys, Common) :-
    must_be_list(Xs, intersection(Xs, Ys, Common)),
    those_among(Xs, Ys, Common).

those_among([], _, []).
those_among([X|Xs], Ys, Common) :-
    (   memberchk(X, Ys)
    ->  Common = [X|Others]
    ;   Common = Others
    ),
    those_among(Xs, Ys, Others).

%!  union(+Xs, +Ys, -Union) is det.
%   Union has the elements of Xs that unify with no element of Ys, followed by Ys.
union(Xs, Ys, Union) :-
    must_be_list(Xs, union(Xs, Ys, Union)),
    those_not_among(Xs, Ys, Union, Ys).

%!  subtract(+Xs, +Ys, -Rest) is det.
%   Rest has the elements of Xs that unify with no element of Ys.
subtract(Xs, Ys, Rest) :-
    must_be_list(Xs, subtract(Xs, Ys, Rest)),
    those_not_among(Xs, Ys, Rest, []).

those_not_among([], _, Tail, Tail).
those_not_among([X|Xs], Ys, Rest, Tail) :-
    (   memberchk(X, Ys)
    ->  Rest = Others
    ;   Rest = [X|Others]
    ),
    those_not_among(Xs, Ys, Others, Tail).
