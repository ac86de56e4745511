% Sets of integers as the solver has them: lists of Low-High in order, with inf and sup for no end.
:- module(clpfd_intervals,
          [op(450, xfx, ..), domain_set/2, set_domain/2, tidy_set/2, complement/2, set_member/2]).

domain_set(Domain, Set) :-
    (   intervals(Domain, Intervals, [])
    ->  tidy_set(Intervals, Set)
    ;   throw(error(domain_error(clpfd_domain, Domain), _))
    ).

intervals(Domain, _, _) :-
    var(Domain),
    !,
    throw(error(instantiation_error, _)).
intervals(Low..High, [Low-High|Tail], Tail) :-
    !,
    is_bound(Low, inf),
    is_bound(High, sup).
intervals(Left \/ Right, Intervals, Tail) :-
    !,
    intervals(Left, Intervals, Middle),
    intervals(Right, Middle, Tail).
intervals(Value, [Value-Value|Tail], Tail) :-
    integer(Value).

is_bound(Bound, Endless) :-
    (   var(Bound)
    ->  throw(error(instantiation_error, _))
    ;   integer(Bound)
    ->  true
    ;   Bound == Endless
    ).

% From intervals in any order.
tidy_set(Intervals, Set) :-
    (   '$fd_in'([Variable], Intervals)
    ->  '$fd_set'(Variable, Set)
    ;   Set = []
    ).

set_domain([], 1..0).
set_domain([First|Rest], Domain) :-
    (   Rest == []
    ->  First = Low-High,
        Domain = Low..High
    ;   interval_domain(First, Start),
        foldl(join, Rest, Start, Domain)
    ).

join(Interval, Left, Left \/ Right) :-
    interval_domain(Interval, Right).

interval_domain(Low-High, Domain) :-
    (   Low == High
    ->  Domain = Low
    ;   Domain = Low..High
    ).

complement(Set, Complement) :-
    gaps(Set, inf, Complement).

gaps([], From, [From-sup]).
gaps([Low-High|Set], From, Gaps) :-
    (   Low == inf
    ->  Gaps = Rest
    ;   To is Low - 1,
        Gaps = [From-To|Rest]
    ),
    (   High == sup
    ->  Rest = []
    ;   Next is High + 1,
        gaps(Set, Next, Rest)
    ).

set_member(Set, Value) :-
    member(Low-High, Set),
    (   integer(Low),
        integer(High)
    ->  between(Low, High, Value)
    ;   throw(error(instantiation_error, _))
    ).
