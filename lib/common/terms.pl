% Small operations on terms. Built-ins use them too, so no library is loaded before it is needed.

:- module(common_terms, [is_among/2, extended/3, conjunction/2, size_within/3]).

%!  is_among(+Terms, @Term) is semidet.
%   Term is identical to one of Terms.
is_among([First|Others], Term) :-
    ( First == Term -> true ; is_among(Others, Term) ).

%!  extended(+Closure, +Arguments, -Goal) is det.
%   Goal is Closure with further Arguments, inside any module that it names.
extended(Closure, Arguments, Goal) :-
    '$must_be'(callable, Closure),
    (   Closure = Module:Plain
    ->  Goal = Module:Inner,
        extended(Plain, Arguments, Inner)
    ;   Closure =.. Parts,
        append(Parts, Arguments, All),
        Goal =.. All
    ).

%!  conjunction(+Goals, -Body) is det.
conjunction([], true).
conjunction([Goal|Goals], Body) :-
    (   Goals == []
    ->  Body = Goal
    ;   Body = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

%!  size_within(@Term, +Most, -Size) is semidet.
%   Term has Size arguments at any depth, and no more than Most. A shared part counts each time.
size_within(Term, Most, Size) :-
    room_after([Term], Most, Room),
    Size is Most - Room.

room_after([], Room, Room).
room_after([Term|Terms], Room0, Room) :-
    (   compound(Term)
    ->  compound_name_arity(Term, _, Arity),
        Room1 is Room0 - Arity,
        Room1 >= 0,
        compound_name_arguments(Term, _, Arguments),
        room_after(Arguments, Room1, Room2),
        room_after(Terms, Room2, Room)
    ;   room_after(Terms, Room0, Room)
    ).
