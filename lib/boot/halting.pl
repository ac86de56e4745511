% Ending the program.

:- dynamic
    '$at_halt'/1,       % Goal
    '$trouble'/0.       % a message has made the status of halt/0 1

halt :-
    (   '$trouble'
    ->  halt(1)
    ;   halt(0)
    ).

halt(Status) :-
    (   integer(Status)
    ->  forall(retract('$at_halt'(Goal)), '$run_initialization'(Goal, [])),
        '$flush_for_halt'(Status, Final)
    ;   Final = Status
    ),
    '$halt'(Final).

% Output that cannot be written turns a status of 0 into 1.
'$flush_for_halt'(Wanted, Status) :-
    findall(Ball,
            ( stream_property(Stream, output), catch(( '$flush_last'(Stream), fail ), Ball, true) ),
            Balls, []),
    forall('$member'(Ball, Balls), catch('$report'(error, Ball, []), _, true)),
    ( Balls \== [], Wanted == 0 -> Status = 1 ; Status = Wanted ).

:- '$lock'([halt/0, halt/1]).
