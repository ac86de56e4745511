% The journal as a graph of results, each of which may be wrong.
%
% A result is answer(Time), that an answer is true; all(Call), that a call has no other answers; or
% query(Support). If one is wrong and all that it rests on is right, its own procedure is at fault.

:- module(diagnose_suspects, [grounds/2, last_resorts/2, claim/2]).

:- use_module(library(diagnose/journal)).
:- use_module(library(lists), [member/2]).

%!  grounds(+Result, -Results) is det.
%   Result rests on Results.
grounds(Result, Results) :-
    findall(Ground, ground_of(Result, Ground), All),
    sort(All, Results).

ground_of(query(Support), Ground) :-
    supports(Support, 0, Ground).
ground_of(all(Call), Ground) :-
    result_in(Call, _, _, Ground).
ground_of(answer(Time), Ground) :-
    answered(Time, Call, _, Reference-Support),
    (   supports(Support, Call, Ground)
    ;   guards(Call, Earlier),
        Earlier \== Reference,
        result_in(Call, When, Earlier, Ground),
        When < Time
    ).

supports(Support, Call, Ground) :-
    member(Item, Support),
    (   Item = answer(_)
    ->  Ground = Item
    ;   Item = searched(From, To),
        result_between(Call, From, To, Ground)
    ).

%!  last_resorts(+Result, -Results) is det.
%   Results came before a cut or a commitment on the way to Result. They seldom matter, so they are
%   questioned only before a clause is blamed.
last_resorts(Result, Results) :-
    findall(Ground,
            (   support_of(Result, Call, Support),
                member(committed(From, To), Support),
                result_between(Call, From, To, Ground)
            ),
            All),
    sort(All, Results).

support_of(query(Support), 0, Support).
support_of(answer(Time), Call, Support) :-
    answered(Time, Call, _, _-Support).

result_between(Call, From, To, Result) :-
    result_in(Call, When, _, Result),
    When >= From,
    When =< To.

% A call that raised an exception has no result to question, so those inside it stand in.
result_in(Caller, When, Reference, Result) :-
    happened(Caller, When, Reference, Event),
    (   Event = call(Call)
    ->  \+ finished(Call, _),
        \+ answered(_, Call, _, _),
        result_in(Call, _, _, Result)
    ;   Result = Event
    ).

%!  claim(+Result, -Claim) is det.
%   Claim is holds(Key, Call), fails(Key) for a ground goal, only(Key, Answers), or `nothing` for
%   a ground goal that has been proved and so can miss no answer. Call is the key of the goal
%   as it was called.
claim(answer(Time), holds(Key, Asked)) :-
    once(answered(Time, Call, Key, _)),
    once(called(Call, Asked, _, _)).
claim(all(Call), Claim) :-
    once(called(Call, Key, _, _)),
    findall(Answer, answered(_, Call, Answer, _), Found),
    sort(0, @>, Found, Answers),
    (   memberchk(Key, Answers)
    ->  Claim = nothing
    ;   Answers == [],
        stored(Key, Goal),
        ground(Goal)
    ->  Claim = fails(Key)
    ;   Claim = only(Key, Answers)
    ).
