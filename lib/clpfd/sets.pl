% Domains as data.
:- module(clpfd_sets,
          [ op(700, xfx, in_set),
            (in_set)/2, fd_set/2, is_fdset/1, empty_fdset/1, fdset_parts/4, empty_interval/2,
            fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2, fdset_intersect/2,
            fdset_intersection/3, fdset_member/2, fdset_eq/2, fdset_subset/2, fdset_subtract/3,
            fdset_union/3, fdset_union/2, fdset_complement/2
          ]).

:- use_module(library(clpfd/checks)).
:- use_module(library(clpfd/intervals)).

%!  in_set(?Variable, +Set) is semidet.
%   The variable is in Set. A set is a term that only these predicates should take apart.
Variable in_set Set :-
    '$fd_in'([Variable], Set).

%!  fd_set(@Variable, -Set) is det.
%   The values that are left.
fd_set(Variable, Set) :-
    '$fd_set'(Variable, Set).

%!  is_fdset(@Term) is semidet.
%   Term is a set.
is_fdset(Term) :-
    catch(tidy_set(Term, Set), error(_, _), fail),
    Set == Term.

%!  empty_fdset(?Set) is semidet.
%   Set has no members.
empty_fdset([]).

%!  fdset_parts(?Set, ?Low, ?High, ?Rest) is semidet.
%   Set is its first interval, from Low to High, and the set Rest.
fdset_parts(Set, Low, High, Rest) :-
    (   nonvar(Set),
        Set = [First, Second|_]
    ->  is_fdset([First, Second]),
        Set = [Low-High|Rest]
    ;   Set = [Low-High|Rest],
        is_fdset(Set)
    ).

%!  empty_interval(+Low, +High) is semidet.
%   No integer lies from Low to High.
empty_interval(Low, High) :-
    (   ( Low == sup ; High == inf )
    ->  true
    ;   tidy_set([Low-High], [])
    ).

%!  fdset_interval(?Set, ?Low, ?High) is semidet.
%   Set is the integers from Low to High, and not empty.
fdset_interval(Set, Low, High) :-
    fdset_parts(Set, Low, High, []).

%!  fdset_singleton(?Set, ?Value) is semidet.
%   Value is the only member.
fdset_singleton(Set, Value) :-
    fdset_interval(Set, Value, Value).

%!  fdset_min(+Set, -Low) is semidet.
%!  fdset_max(+Set, -High) is semidet.
%   The least or the greatest member, or else `inf` or `sup`.
fdset_min(Set, Low) :-
    ( nonvar(Set), Set = [First|_] -> Variable in_set [First] ; Variable in_set Set ),
    '$fd_bounds'(Variable, Low, _).

fdset_max(Set, High) :-
    (   finite_maximum(Set, Maximum)
    ->  High = Maximum
    ;   Variable in_set Set,
        '$fd_bounds'(Variable, _, High)
    ).

%!  fdset_size(+Set, -Size) is det.
%   How many members there are, or `sup`.
fdset_size(Set, Size) :-
    (   Variable in_set Set
    ->  '$fd_size'(Variable, Size)
    ;   Size = 0
    ).

%!  list_to_fdset(+Integers, -Set) is det.
%!  fdset_to_list(+Set, -Integers) is det.
%   The set of a list, and the members of a finite set in order.
list_to_fdset(Integers, Set) :-
    must_be_integers(Integers),
    pairs_keys_values(Intervals, Integers, Integers),
    tidy_set(Intervals, Set).

fdset_to_list(Set, Integers) :-
    findall(Value, fdset_member(Value, Set), Integers).

%!  range_to_fdset(+Domain, -Set) is det.
%!  fdset_to_range(+Set, -Domain) is det.
%   Domain is as in/2 takes it.
range_to_fdset(Domain, Set) :-
    domain_set(Domain, Set).

fdset_to_range(Intervals, Domain) :-
    tidy_set(Intervals, Set),
    set_domain(Set, Domain).

%!  fdset_add_element(+Set, +Value, -Larger) is det.
%!  fdset_del_element(+Set, +Value, -Smaller) is det.
%   The set with and without a value.
fdset_add_element(Set, Value, Larger) :-
    tidy_set([Value-Value|Set], Larger).

fdset_del_element(Set, Value, Smaller) :-
    (   integer(Value),
        finite_maximum(Set, _)
    ->  without(Set, Value, Smaller)
    ;   fdset_subtract(Set, [Value-Value], Smaller)
    ).

%!  fdset_member(?Value, +Set) is nondet.
%   Value is a member.
fdset_member(Value, Intervals) :-
    (   var(Value)
    ->  tidy_set(Intervals, Set),
        set_member(Set, Value)
    ;   Value in_set Intervals
    ).

%!  fdset_disjoint(+A, +B) is semidet.
%!  fdset_intersect(+A, +B) is semidet.
%!  fdset_eq(+A, +B) is semidet.
%!  fdset_subset(+A, +B) is semidet.
%   They share no member; they share one; they are equal; all of A is in B.
fdset_disjoint(A, B) :-
    fdset_intersection(A, B, []).

fdset_intersect(A, B) :-
    \+ fdset_disjoint(A, B).

fdset_eq(A, B) :-
    tidy_set(A, Set),
    tidy_set(B, Set).

fdset_subset(A, B) :-
    fdset_subtract(A, B, []).

%!  fdset_intersection(+A, +B, -Set) is det.
%!  fdset_subtract(+A, +B, -Set) is det.
%!  fdset_union(+A, +B, -Set) is det.
%!  fdset_union(+Sets, -Set) is det.
%!  fdset_complement(+A, -Set) is det.
%   The operations on sets.
fdset_intersection(A, B, Set) :-
    (   Variable in_set A,
        Variable in_set B
    ->  fd_set(Variable, Set)
    ;   Set = []
    ).

fdset_subtract(A, B, Set) :-
    fdset_complement(B, Others),
    fdset_intersection(A, Others, Set).

fdset_union(A, B, Set) :-
    fdset_union([A, B], Set).

fdset_union(Sets, Set) :-
    must_be_list(Sets),
    maplist(must_be_list, Sets),
    append(Sets, Intervals),
    tidy_set(Intervals, Set).

fdset_complement(Intervals, Complement) :-
    tidy_set(Intervals, Set),
    complement(Set, Complement).
