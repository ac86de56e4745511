% Keeping the search off the paths that lead to no parse, by looking ahead in the tables of an
% outline that is complete.
%
% What is wanted of a call is `any` answer, or wanted(Guide, Key, Answers): one of Answers, which
% are Key-End in the form of the tables. Key shares its variables with the call.

:- module(chart_guide, [narrow/6, share_wanted/3, wanted_of/3, is_wanted/3]).

:- use_module(library(apply), [exclude/3, foldl/4, maplist/2]).
:- use_module(library(chart/outline), [guide_goal/5, guide_key/3]).
:- use_module(library(chart/rules), [cuts/1]).
:- use_module(library(lists), [member/2]).

%!  narrow(+Outer, +Call, +Step, +Rest, +Position, -Wanted) is semidet.
%   Wanted are the answers of Call, which Step makes at Position, from which Rest leads to an answer
%   that Outer wants. Fails if there is none. A cut must be reached even on the way to nothing.
narrow(any, _, _, _, _, any).
narrow(wanted(Guide, Head, Ends), Call, Step, Rest, Position, Wanted) :-
    (   \+ cuts(Rest),
        guide_key(Guide, Call, Key)
    ->  guide_goal(Guide, [Step], Position, Next, First),
        guide_goal(Guide, Rest, Next, End, Others),
        findall(Key-Next, ( First, \+ \+ ( Others, memberchk(Head-End, Ends) ) ), Answers),
        Answers \== [],
        Wanted = wanted(Guide, Key, Answers)
    ;   Wanted = any
    ).

%!  share_wanted(+Wanted, +Root, +Goals) is det.
%   Says in each of the Goals of a growth what is wanted of it: the answers that its waiters can
%   take on to those that are wanted of Root. The result is `any` or shared(Guide, Answers).
share_wanted(any, _, Goals) :-
    maplist(want(any), Goals).
share_wanted(wanted(Guide, _, Answers), Root, Goals) :-
    want(shared(Guide, Answers), Root),
    foldl(candidates(Guide), Goals, All, []),
    sort(1, @>=, All, Candidates),
    admit(Candidates, Guide).

want(Wanted, goal(_, _, _, _, _, Wanted)).

% A candidate is candidate(End, Key, Goal). One is mostly wanted for the sake of a longer one, so
% the longest are tried first.
candidates(Guide, Goal) -->
    { Goal = goal(item(_, Call, Start), _, _, _, _, Wanted),
      ignore(Wanted = shared(Guide, [])),
      findall(End-Key,
              (   guide_key(Guide, Call, Key),
                  guide_goal(Guide, [call(0, Call)], Start, End, Look),
                  Look
              ),
              Answers)
    },
    foldl(candidate(Goal), Answers).

candidate(Goal, End-Key) -->
    [candidate(End, Key, Goal)].

admit(Candidates, Guide) :-
    exclude(admitted(Guide), Candidates, Others),
    length(Candidates, Count),
    ( length(Others, Count) -> true ; admit(Others, Guide) ).

admitted(Guide, candidate(End, Key, goal(_, _, _, Waiters, _, Shared))) :-
    \+ \+ ( member(Waiter-goal(_, _, _, _, _, shared(_, Ends)), Waiters),
            Ends \== [],
            Waiter = waiter(item(_, Called, _), item(_, Head, _), Steps),
            guide_key(Guide, Called, Key),
            guide_key(Guide, Head, HeadKey),
            guide_goal(Guide, Steps, End, Last, Look),
            Look,
            memberchk(HeadKey-Last, Ends)
          ),
    Shared = shared(_, Answers),
    setarg(2, Shared, [Key-End|Answers]).

%!  wanted_of(+Shared, +Call, -Wanted) is det.
%   Wanted is what share_wanted/3 has said of a goal, for its instance Call.
wanted_of(Shared, Call, Wanted) :-
    (   Shared = shared(Guide, Answers),
        guide_key(Guide, Call, Key)
    ->  Wanted = wanted(Guide, Key, Answers)
    ;   Wanted = any
    ).

%!  is_wanted(+Shared, +Item, +End) is semidet.
is_wanted(any, _, _).
is_wanted(shared(Guide, Answers), item(_, Call, _), End) :-
    \+ ( guide_key(Guide, Call, Key), \+ memberchk(Key-End, Answers) ).
