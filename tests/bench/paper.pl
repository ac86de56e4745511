% Runs the cases of a program in papers/, which parts/papers.py describes.

list_cases :-
    forall(size(Name, Size), format("~w ~d~n", [Name, Size])).

% Prints the time of as many rounds as take a fifth of a second.
time_case(Name, Size) :-
    case(Name, Size, Goal),
    statistics(cputime, Start),
    between(1, inf, Rounds),
    ( \+ Goal -> throw(wrong_result(Name, Size)) ; true ),
    statistics(cputime, Now),
    Milliseconds is 1000 * (Now - Start),
    Milliseconds > 200,
    !,
    format("~w~n-----~n~d ~3f~n", [Name, Rounds, Milliseconds]).
