% Constraints on things that take up time or space.
:- module(clpfd_scheduling, [cumulative/1, cumulative/2, serialized/2, disjoint2/1]).

:- use_module(library(clpfd/arithmetic)).
:- use_module(library(clpfd/checks)).
:- use_module(library(clpfd/logic)).

%!  cumulative(+Tasks) is semidet.
%!  cumulative(+Tasks, +Options) is semidet.
%   The tasks that run at any time use no more than the option limit(Limit) allows, or 1. Each is
%   task(Start, Duration, End, Use, Name), with a positive duration.
cumulative(Tasks) :-
    cumulative(Tasks, []).

cumulative(Tasks, Options) :-
    must_be_list(Tasks),
    must_be_list(Options),
    (   Options == []
    ->  Limit = 1
    ;   subsumes_term([limit(_)], Options)
    ->  Options = [limit(Limit)]
    ;   throw(error(domain_error(cumulative_options_empty_or_limit, Options), _))
    ),
    foldl(task, Tasks, Flat, []),
    '$fd_post'(cumulative, [Limit, Flat]).

task(Task, [Start, Duration, End, Use|Tail], Tail) :-
    '$must_be'(nonvar, Task),
    (   Task = task(Start, Duration, End, Use, _)
    ->  must_be_terms([Start, Duration, End, Use]),
        Duration #> 0,
        Use #>= 0,
        End #= Start + Duration
    ;   throw(error(type_error(task, Task), _))
    ).

%!  serialized(+Starts, +Durations) is semidet.
%   The tasks with these starts and durations, which are integers, do not overlap.
serialized(Starts, Durations) :-
    must_be_terms(Starts),
    must_be_integers(Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    each_pair(Tasks, apart).

apart(A-LengthA, B-LengthB) :-
    '$fd_post'(apart, [A, LengthA, B, LengthB]).

%!  disjoint2(+Rectangles) is semidet.
%   The rectangles do not overlap. Each is a term with the arguments X, Width, Y and Height.
disjoint2(Rectangles) :-
    must_be_list(Rectangles),
    maplist(rectangle, Rectangles, Sides),
    each_pair(Sides, side_by_side).

rectangle(Rectangle, Sides) :-
    '$must_be'(nonvar, Rectangle),
    (   Rectangle =.. [_|Sides],
        length(Sides, 4)
    ->  must_be_terms(Sides)
    ;   throw(error(type_error(rectangle, Rectangle), _))
    ).

side_by_side([X1, W1, Y1, H1], [X2, W2, Y2, H2]) :-
    X1 + W1 #=< X2 #\/ X2 + W2 #=< X1 #\/ Y1 + H1 #=< Y2 #\/ Y2 + H2 #=< Y1.

each_pair([], _).
each_pair([First|Rest], Relation) :-
    maplist(call(Relation, First), Rest),
    each_pair(Rest, Relation).
