% The goals of a body, and where each stands in it.

:- module(common_bodies, [body_goals/2, inner_goals/2, position_after/3, has_cut/1]).

:- use_module(library(common/terms), [is_among/2]).

%!  body_goals(+Body, -Goals) is det.
%   Goals are those of Body in the order of the text, which gives each its position.
body_goals(Body, Goals) :-
    body_goals(Body, Goals, []).

body_goals(Body, Goals, Rest) :-
    (   nonvar(Body),
        halves(Body, Left, Right)
    ->  body_goals(Left, Goals, Middle),
        body_goals(Right, Middle, Rest)
    ;   Goals = [Body|Rest]
    ).

halves((Left, Right), Left, Right).
halves((Left ; Right), Left, Right).
halves('|'(Left, Right), Left, Right).
halves((Left -> Right), Left, Right).
halves((Left *-> Right), Left, Right).

%!  inner_goals(+Body, -Goals) is det.
%   The same, but a body under a module is taken apart too, and the modules are dropped.
inner_goals(Body, Goals) :-
    body_goals(Body, Outer),
    unqualified(Outer, Goals).

unqualified([], []).
unqualified([Goal|Outer], Goals) :-
    (   nonvar(Goal),
        Goal = _:Body
    ->  body_goals(Body, Inner, Outer),
        unqualified(Inner, Goals)
    ;   Goals = [Goal|Rest],
        unqualified(Outer, Rest)
    ).

%!  position_after(+Body, +Position, -Next) is det.
%   Only the goals that are written in the clause have numbers of their own.
position_after(Body, Position, Next) :-
    (   integer(Position)
    ->  body_goals(Body, Goals),
        length(Goals, Count),
        Next is Position + Count
    ;   Next = Position
    ).

%!  has_cut(+Body) is semidet.
has_cut(Body) :-
    inner_goals(Body, Goals),
    is_among(Goals, !).
