% Telling the user of a run that had to be stopped.

:- module(diagnose_stops, [report_stop/1]).

:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(common/text), [place_text/2, short_text/2]).
:- use_module(library(diagnose/dialogue), [say/2]).
:- use_module(library(diagnose/journal), [called/4, stored/2]).
:- use_module(library(diagnose/limits), [limit/2]).

%!  report_stop(+Reason) is det.
%   Says which limit ended the run, and what the run was doing.
report_stop(cyclic) :-
    !,
    say("Stopped: the run made a cyclic term, as X = f(X) does.", []).
report_stop(Reason) :-
    limit(Reason, Limit),
    say("Stopped at the limit of ~D ~w: the search may never end.", [Limit, Reason]),
    (   aggregate_all(max(Call), called(Call, _, _, _), Last)
    ->  ancestors(Last, [], Chain),
        report_chain(Chain)
    ;   true
    ),
    say("For a longer run, set the flag diagnose_steps to more steps.", []).

% Outermost first, as Key-Reference, where the reference is to the clause that made the call.
ancestors(Call, Chain0, Chain) :-
    (   called(Call, Key, site(Caller, Reference, _), _)
    ->  ancestors(Caller, [Key-Reference|Chain0], Chain)
    ;   Chain = Chain0
    ).

report_chain(Chain) :-
    length(Chain, Depth),
    (   Depth < 100
    ->  true
    ;   say("The calls were nested ~D deep, beginning with:", [Depth]),
        report_calls(Chain, 6, [])
    ).

report_calls([Key-Reference|Chain], Room, Seen) :-
    stored(Key, _:Goal),
    short_text(Goal, Text),
    ( Reference == query -> Place = "the query" ; place_text(Reference, Place) ),
    (   memberchk(Key, Seen)
    ->  say("    ~w, from ~w, which is the same goal again", [Text, Place])
    ;   say("    ~w, from ~w", [Text, Place]),
        Left is Room - 1,
        ( Left > 0 -> report_calls(Chain, Left, [Key|Seen]) ; true )
    ).
