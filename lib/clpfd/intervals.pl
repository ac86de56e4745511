% Sets of integers as the solver has them: lists of Low-High in order, with inf and sup for no end.
:- module(clpfd_intervals,
          [ op(450, xfx, ..), domain_set/2, set_domain/2, tidy_set/2, complement/2, set_member/2,
            finite_maximum/2, without/3
          ]).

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

% Fails unless the set is tidy already, finite and not empty.
finite_maximum(Set, Maximum) :-
    maximum_after(Set, none, Maximum).

maximum_after(Set, Previous, Maximum) :-
    nonvar(Set),
    Set = [Interval|Rest],
    nonvar(Interval),
    Interval = Low-High,
    integer(Low),
    integer(High),
    Low =< High,
    ( Previous == none -> true ; Low > Previous + 1 ),
    ( Rest == [] -> Maximum = High ; maximum_after(Rest, High, Maximum) ).

% Of a finite set. The intervals after the value are not copied.
without([], _, []).
without([Interval|Set], Value, Smaller) :-
    Interval = Low-High,
    (   High < Value
    ->  Smaller = [Interval|Rest],
        without(Set, Value, Rest)
    ;   Low > Value
    ->  Smaller = [Interval|Set]
    ;   ( Low < Value -> To is Value - 1, Smaller = [Low-To|Rest] ; Smaller = Rest ),
        ( Value < High -> From is Value + 1, Rest = [From-High|Set] ; Rest = Set )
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
