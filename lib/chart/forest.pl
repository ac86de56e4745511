% The shared forest of parse trees: counting them, and giving them one by one.
%
% node(Label, Ways, Mark) stands for the children of the nonterminal Label over one stretch of the
% input, or for the first few of them. Its ways to derive them are, from the newest to the oldest:
%
%   then(Prefix, Child)   the children of Prefix, and a node or token(Token)
%   empty(Prefix, none)   no children
%   leap(Chain, Child)    Child as the last child of the last child, and so on. Chain is a node for
%                         its parent, whose one way is link(Prefix, Above), until Above is `none`.
%
% Before the first child, Prefix is `none`, or weight(Weight) if the production has one.
%
% The oldest way of a node has only older nodes in it, so it never leads round a cycle.

:- module(chart_forest, [forest_count/2, forest_tree/2]).

:- use_module(library(lists), [member/2, reverse/2]).

%!  forest_count(+Forest, -Count) is det.
forest_count(Forest, Count) :-
    (   without_occurs_check(count(Forest, exact, Finite))
    ->  Count = Finite
    ;   Count = inf
    ).

without_occurs_check(Goal) :-
    '$with_flags'([occurs_check-false], Goal).

% Fails at a cycle, which is a node whose count has been begun and is not known yet. With a Manner
% of `rough`, every count is 1.
count(Part, Manner, Count) :-
    (   Part = node(_, Ways, Mark)
    ->  (   var(Mark)
        ->  Mark = counted(Count),
            sum(Ways, Manner, 0, Sum),
            ( Manner == rough -> Count = 1 ; Count = Sum )
        ;   Mark = counted(Count),
            nonvar(Count)
        )
    ;   Count = 1
    ).

sum([], _, Sum, Sum).
sum([Way|Ways], Manner, Sum0, Sum) :-
    arg(1, Way, Left),
    arg(2, Way, Right),
    count(Left, Manner, LeftCount),
    count(Right, Manner, RightCount),
    add_product(LeftCount, RightCount, Sum0, Sum1),
    sum(Ways, Manner, Sum1, Sum).

% Most nodes have the count of one part, and can share its digits.
add_product(Left, Right, Sum0, Sum) :-
    (   Sum0 == 0, Left == 1
    ->  Sum = Right
    ;   Sum0 == 0, Right == 1
    ->  Sum = Left
    ;   Sum is Sum0 + Left * Right
    ).

%!  forest_tree(+Forest, -Tree) is multi.
%   Only finitely many trees take a given number of detours, which are ways other than the oldest.
%   So an endless forest is gone through by that number, and every tree has its turn.
forest_tree(Forest, Tree) :-
    (   without_occurs_check(count(Forest, rough, _))
    ->  children(Forest, [Found], [], unlimited, _)
    ;   between(0, inf, Detours),
        children(Forest, [Found], [], Detours, 0)
    ),
    Tree = Found.

% These rules thread the number of detours that may still be taken.

tree(token(Token), Token) --> [].
tree(node(Label, Ways, _), node(Label, Children)) -->
    any_way(Ways, Children, []).

children(none, Tail, Tail) --> [].
children(weight(_), Tail, Tail) --> [].
children(node(_, Ways, _), Children, Tail) -->
    any_way(Ways, Children, Tail).

any_way(Ways, Children, Tail) -->
    (   { Ways = [Way] }
    ->  []
    ;   { reverse(Ways, [Oldest|Others]) },
        ( { Way = Oldest } ; detour, { member(Way, Others) } )
    ),
    way(Way, Children, Tail).

detour(Left0, Left) :-
    (   Left0 == unlimited
    ->  Left = Left0
    ;   succ(Left, Left0)
    ).

way(empty(_, _), Tail, Tail) --> [].
way(then(Prefix, Child), Children, Tail) -->
    children(Prefix, Children, [Tree|Tail]),
    tree(Child, Tree).
way(leap(Chain, Child), Children, Tail) -->
    tree(Child, Tree),
    climb(Chain, Tree, Children, Tail).

climb(node(Label, [link(Prefix, Above)], _), Last, Children, Tail) -->
    (   { Above == none }
    ->  children(Prefix, Children, [Last|Tail])
    ;   children(Prefix, Inner, [Last]),
        climb(Above, node(Label, Inner), Children, Tail)
    ).
