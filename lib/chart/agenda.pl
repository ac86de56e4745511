% An agenda of tasks, kept as a stack or as a queue.

:- module(chart_agenda, [work_through/3]).

:- meta_predicate work_through(+, +, 3).

%!  work_through(+Order, +Tasks, :Step) is det.
%   Does Tasks and all that come of them, where the grammar rule call(Step, Task) does one task and
%   describes the new ones. Order is `depth` or `breadth`.
work_through(depth, Tasks, Step) :-
    depth_first(Tasks, Step).
work_through(breadth, Tasks, Step) :-
    '$append'(Tasks, Back, Queue),
    breadth_first(Queue, Back, Step).

depth_first([], _).
depth_first([Task|Tasks], Step) :-
    call(Step, Task, Stack, Tasks),
    depth_first(Stack, Step).

breadth_first(Queue, Back0, Step) :-
    (   var(Queue)
    ->  true
    ;   Queue = [Task|Tasks],
        call(Step, Task, Back0, Back),
        breadth_first(Tasks, Back, Step)
    ).
