% Where a program spends its time.
:- module('$profile', [profile/1, profile/2]).

:- meta_predicate profile(0), profile(0, +).

%!  profile(:Goal) is semidet.
%!  profile(:Goal, +Options) is semidet.
%   Runs Goal once and prints the calls, redos and time of each predicate, even if it fails or
%   raises. The option top(Count) sets the number of rows, which is 25 otherwise.
profile(Goal) :-
    profile(Goal, []).

profile(Goal, Options) :-
    option(top(Rows), Options, 25),
    must_be(nonneg, Rows),
    statistics(cputime, Start),
    setup_call_cleanup('$profiling'(true), once(Goal), finish(Start, Rows)).

finish(Start, Rows) :-
    '$profiling'(false),
    statistics(cputime, End),
    '$tallies'(All),
    exclude(is_own, All, Tallies),
    sort(0, @>=, Tallies, Sorted),
    aggregate_all(sum(Seconds), member(tally(Seconds, _, _, _, _), Sorted), Sampled),
    format("~N~t~w~12|~t~w~24|~t~w~34|~t~w~42|  ~w~n", [calls, redos, seconds, time, predicate]),
    forall(limit(Rows, member(Tally, Sorted)), write_tally(Tally, Sampled)),
    length(Sorted, Count),
    Spent is End - Start,
    ( Count > Rows -> format("The first ~d of ", [Rows]) ; true ),
    format("~d predicates, ~3f seconds in all.~n", [Count, Spent]).

is_own(tally(_, _, _, '$profile', _)).

write_tally(tally(Seconds, Calls, Redos, Module, Indicator), Sampled) :-
    ( Sampled > 0 -> Share is 100 * Seconds / Sampled ; Share = 0 ),
    ( Module == user -> Shown = Indicator ; Shown = Module:Indicator ),
    format("~t~d~12|~t~d~24|~t~3f~34|~t~1f%~42|  ~q~n", [Calls, Redos, Seconds, Share, Shown]).
