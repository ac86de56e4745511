% Finding a goal in its file. A clause descriptor only has the line on which the clause begins, so
% the names of its goals are sought in the text, one after the other.
:- module(debugger_source, [clause_lines/3, goal_line/3]).

:- use_module(library(common/bodies), [inner_goals/2]).
:- use_module(library(common/source), [term_lines/3]).
:- use_module(library(debugger/scopes), [box_goal/2, box_number/2, box_source/3]).

:- dynamic remembered/4.

%!  clause_lines(+File, +Start, -Lines) is semidet.
%   The text of the clause that begins on line Start.
clause_lines(File, Start, Lines) :-
    exists_file(File),
    time_file(File, Time),
    (   remembered(Start, File, Time, Known)
    ->  Lines = Known
    ;   term_lines(File, Start, Lines),
        assertz(remembered(Start, File, Time, Lines))
    ).

code_of(Line, Code) :-
    split_string(Line, "%", " \t", [Code|_]).

%!  goal_line(+Box, -File, -Line) is semidet.
%   Where the goal is written; failing that, where its clause begins.
goal_line(Box, File, Line) :-
    box_source(Box, source(_, File, Start), Body),
    File \== [],
    (   clause_lines(File, Start, Lines),
        goals_up_to(Box, Body, Goals)
    ->  maplist(code_of, Lines, Codes),
        atomic_list_concat(Codes, '\n', Text),
        foldl(find_goal(Text), [(_ :- _)|Goals], 0, End),
        sub_atom(Text, 0, End, _, Front),
        aggregate_all(count, sub_atom(Front, _, _, _, '\n'), Breaks),
        Line is Start + Breaks
    ;   Line = Start
    ).

% The number tells goals that are alike apart, unless trace/0 has restarted it.
goals_up_to(Box, Body, Goals) :-
    box_goal(Box, _:Goal),
    box_number(Box, [Count|_]),
    inner_goals(Body, All),
    ( Position = Count ; true ),
    nth1(Position, All, Written),
    same_term(Written, Goal),
    !,
    length(Goals, Position),
    append(Goals, _, All).

find_goal(Text, Goal, From, End) :-
    functor(Goal, Name, _),
    sub_atom(Text, From, _, 0, Rest),
    (   sub_atom(Rest, Before, Length, _, Name),
        \+ continues_word(Rest, Before, Before - 1),
        \+ continues_word(Rest, Before, Before + Length)
    ->  End is From + Before + Length
    ;   End = From
    ).

continues_word(Text, Start, Neighbour) :-
    is_alphanumeric(Text, Start),
    is_alphanumeric(Text, Neighbour).

is_alphanumeric(Text, Expression) :-
    Position is Expression,
    Position >= 0,
    sub_atom(Text, Position, 1, _, Character),
    char_type(Character, csym).
