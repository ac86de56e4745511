% What routines leave to Prolog when they have many answers.

'$member'(Element, [First|Rest]) :-
    '$member'(Rest, First, Element).

'$member'(_, Element, Element).
'$member'([Next|Rest], _, Element) :-
    '$member'(Rest, Next, Element).

'$each_length'([], Length, Length).
'$each_length'([_|List], Length0, Length) :-
    Length1 is Length0 + 1,
    '$each_length'(List, Length1, Length).

% The alarm or the interrupt that ended a sleep is attended to at the call.
'$sleep_on'(Seconds) :-
    call(sleep, Seconds).
