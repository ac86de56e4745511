% The loops of library(apply) give the same answers once they are compiled for their goal, and so do
% the calls of library(debug) that are put in line.

:- use_module(library(debug)).

long(List) :-
    numlist(1, 17000, List).

% The first list is too short for its loop to be compiled, and the second is long enough.
for_short_and_long(List, Goal) :-
    forall(( numlist(1, 5, List) ; long(List) ), Goal).

above(Limit, X) :- X > Limit.
half(X, Y) :- X mod 2 =:= 0, Y is X // 2.
add(X, Y, Sum0, Sum) :- Sum is Sum0 + X * Y.
either(X, Y) :- ( X > 2 -> Y = X ; member(Y, [a, b]) ).

:- meta_predicate caller(:, +, -).
caller(Module:_, _, Module).

elsewhere:above(_, 1).

check(mapping) :-
    for_short_and_long(List,
        (   det(maplist(above(0), List)),
            \+ maplist(above(1), List),
            det(maplist(succ, List, Next)),
            det(maplist(plus, List, Ones, Next)),
            sort(Ones, [1])
        )).

check(filtering) :-
    for_short_and_long(List,
        (   List = [_, _|Above],
            det(include(above(2), List, Above)),
            det(exclude(above(2), List, [1, 2])),
            det(partition(above(2), List, Above, [1, 2])),
            det(convlist(half, List, [1, 2|_]))
        )).

check(folding) :-
    for_short_and_long(List,
        (   last(List, N),
            det(foldl(plus, List, 0, Sum)),
            Sum =:= N * (N + 1) // 2,
            det(foldl(add, List, List, 0, Squares)),
            Squares =:= Sum * (2 * N + 1) // 3
        )).

check(alternatives_stay) :-
    for_short_and_long(List, findall(A-B, maplist(either, List, [A, B|_]), [a-a, a-b, b-a, b-b])).

check(each_module_has_its_own_goal) :-
    for_short_and_long(List,
        (   include(above(0), List, List),
            include(elsewhere:above(0), List, [1]),
            maplist(other:caller(_), List, Modules),
            sort(Modules, [other])
        )).

check(a_cut_stays_in_its_goal) :-
    for_short_and_long(List,
        (   findall(true, member(_, List), [_|Goals]),
            findall(X, maplist(','(!), [member(X, [a, b])|Goals]), [a, b]),
            findall(X, maplist(call, [member(X, [a, b]), !|Goals]), [a, b])
        )).

check(a_goal_is_sought_at_each_call) :-
    long(List),
    raises(maplist(later, List), existence_error(procedure, later/1)),
    assertz(later(_)),
    maplist(later, List).

check(woken_goals_run_between_the_elements) :-
    for_short_and_long(List,
        (   same_length(List, [X, Y|Others]),
            freeze(X, Y = 2),
            \+ maplist(=(1), [X, Y|Others]),
            include(=(1), [X, Y|Others], [1|_]),
            Y == 2
        )).

:- dynamic heard/1.

prolog:debug_print_hook(_, _, _:Arguments) :-
    assertz(heard(Arguments)).

prolog:assertion_failed(Reason, _:Goal) :-
    ( Reason = error(Formal, _) -> true ; Formal = Reason ),
    assertz(heard(Formal-Goal)).

heard_all(Expected) :-
    findall(Message, retract(heard(Message)), Heard),
    Heard =@= Expected.

chatter(Switch, State) :-
    debug(talk(1), "~w", [before]),
    call(Switch),
    debug(talk(1), "~w", [after]),
    debug(talk(2), "~w", [other]),
    ( debugging(talk(1)) -> State = on ; State = off ).

positive(X) :-
    assertion(( X \== 7, X * 2 > 0 )).

check(a_topic_is_heard_as_soon_as_it_is_on) :-
    chatter(true, off),
    heard_all([]),
    chatter(debug(talk(1)), on),
    heard_all([[after]]),
    chatter(nodebug(talk(_)), off),
    heard_all([[before]]).

check(assertions_report_failures_and_errors) :-
    maplist(positive, [1, 0.5, 1 + 1, 0, 7, _]),
    heard_all([ fail-(0 \== 7, 0 * 2 > 0), fail-(7 \== 7, 7 * 2 > 0),
                instantiation_error-(X \== 7, X * 2 > 0)
              ]).

check(an_assertion_keeps_no_bindings) :-
    det(assertion(member(X, [1, 2]))),
    var(X).
