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

'$each_split'(Part, Front, Back, Whole) :-
    call(Part, Whole, 0, Length, _, Front),
    call(Part, Whole, Length, _, 0, Back).

% The alarm or the interrupt that ended a sleep is attended to at the call.
'$sleep_on'(Seconds) :-
    call(sleep, Seconds).
