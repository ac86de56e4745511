% Random numbers, choices and shuffles.
%
% All of them draw on the generator behind the function random/1, which set_random/1 seeds.

:- module(random,
          [ random/1, random/3, random_between/3, getrand/1, setrand/1,
            maybe/0, maybe/1, maybe/2, random_perm2/4,
            random_member/2, random_select/3, random_permutation/2, random_subseq/3,
            random_numlist/4, randset/3, randseq/3
          ]).

:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3, nth0/3, nth0/4]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).

%!  random(-Float) is det.
%   Float is drawn from between 0.0 and 1.0, and is neither of them.
random(Float) :-
    Float is random_float.

%!  random(+Low, +High, -Number) is det.
%   Number is drawn from Low up to but not including High, and is an integer if they both are.
random(Low, High, Number) :-
    (   integer(Low),
        integer(High)
    ->  Number is Low + random(High - Low)
    ;   must_be(number, Low),
        must_be(number, High),
        Number is Low + (High - Low) * random_float
    ).

%!  random_between(+Low, +High, -Integer) is semidet.
%   Integer is drawn from Low up to and including High; fails if High is less than Low.
random_between(Low, High, Integer) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Integer is Low + random(High - Low + 1).

%!  getrand(-State) is det.
%   State is the present state of the generator.
getrand(State) :-
    random_property(state(State)).

%!  setrand(+State) is det.
%   Puts the generator in a State from getrand/1, or seeds it from three integers rand(X, Y, Z).
setrand(State) :-
    must_be(nonvar, State),
    (   State = rand(X, Y, Z)
    ->  Seed is (X << 32) + (Y << 16) + Z,
        set_random(seed(Seed))
    ;   set_random(state(State))
    ).

%!  maybe is semidet.
%   Succeeds half of the time.
maybe :-
    random(2) =:= 0.

%!  maybe(+Probability) is semidet.
%   Succeeds with the given Probability.
maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

%!  maybe(+Count, +Total) is semidet.
%   Succeeds, on average, Count times out of Total.
maybe(Count, Total) :-
    must_be(nonneg, Count),
    must_be(nonneg, Total),
    (   Count =< Total
    ->  random(Total) < Count
    ;   domain_error(not_less_than_zero, Total - Count)
    ).

%!  random_perm2(?X, ?Y, ?First, ?Second) is semidet.
%   First and Second are X and Y, swapped half of the time.
random_perm2(X, Y, First, Second) :-
    (   maybe
    ->  First-Second = X-Y
    ;   First-Second = Y-X
    ).

%!  random_member(-X, +List) is semidet.
%   X is drawn from List, which must not be empty.
random_member(X, List) :-
    random_index(List, Index),
    nth0(Index, List, X).

random_index(List, Index) :-
    must_be(list, List),
    length(List, Length),
    Length > 0,
    Index is random(Length).

%!  random_select(?X, ?List, ?Rest) is semidet.
%   Takes X from a random position of List, leaving Rest, or puts it at a random position of Rest.
random_select(X, List, Rest) :-
    (   \+ is_list(List),
        is_list(Rest)
    ->  random_index([X|Rest], Index)
    ;   random_index(List, Index)
    ),
    nth0(Index, List, X, Rest).

%!  random_permutation(?List, ?Shuffled) is det.
%   Shuffled has the elements of List in a random order; either may be computed from the other.
random_permutation(List, Shuffled) :-
    (   \+ is_list(List),
        is_list(Shuffled)
    ->  shuffle(Shuffled, List)
    ;   must_be(list, List),
        shuffle(List, Shuffled)
    ).

shuffle(List, Shuffled) :-
    pairs_keys_values(Pairs, Keys, List),
    maplist(random, Keys),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

%!  random_subseq(?List, ?Chosen, ?Others) is semidet.
%   Deals each element of List to Chosen or to Others on the toss of a coin, which may fail if
%   those two are given.
random_subseq([], [], []).
random_subseq([X|Xs], Chosen, Others) :-
    (   maybe
    ->  Chosen = [X|Rest],
        random_subseq(Xs, Rest, Others)
    ;   Others = [X|Rest],
        random_subseq(Xs, Chosen, Rest)
    ).

%!  random_numlist(+Probability, +Low, +High, -Integers) is det.
%   Integers has, in ascending order, each integer from Low to High with the given Probability.
random_numlist(Probability, Low, High, Integers) :-
    must_be(between(0.0, 1.0), Probability),
    must_be(integer, Low),
    must_be(integer, High),
    findall(X, ( between(Low, High, X), random_float < Probability ), Integers).

%!  randset(+Count, +Max, -Set) is semidet.
%   Set is an ordered set of Count integers drawn from 1 to Max; fails if Count exceeds Max.
randset(Count, Max, Set) :-
    must_be(nonneg, Count),
    must_be(integer, Max),
    Count =< Max,
    (   4 * Count < Max
    ->  top_up([], Count, Max, Set)
    ;   sift(Count, Max, [], Set)
    ).

% For a sparse set few draws collide, so this takes few rounds.
top_up(Set0, Count, Max, Set) :-
    length(Set0, Size),
    (   Size =:= Count
    ->  Set = Set0
    ;   Missing is Count - Size,
        length(Draws, Missing),
        maplist(random_between(1, Max), Draws),
        append(Draws, Set0, All),
        sort(All, Set1),
        top_up(Set1, Count, Max, Set)
    ).

% For a dense set, each candidate is taken with the chance that it is among those still wanted.
sift(Wanted, Candidate, Set0, Set) :-
    Next is Candidate - 1,
    (   Wanted =:= 0
    ->  Set = Set0
    ;   random(Candidate) < Wanted
    ->  Fewer is Wanted - 1,
        sift(Fewer, Next, [Candidate|Set0], Set)
    ;   sift(Wanted, Next, Set0, Set)
    ).

%!  randseq(+Count, +Max, -Integers) is semidet.
%   As randset/3, but Integers is in a random order.
randseq(Count, Max, Integers) :-
    randset(Count, Max, Set),
    shuffle(Set, Integers).
