% Lines of argument, and the moves that may extend them.
%
% A line is line(Length, Next, Last, Holders). Next and Last are the positions of the side that is
% to move and of the other. Holders is an assoc from each step to Depth-Argument for the arguments
% of the line that have it, latest first; the first argument has depth 0.

:- module(defeasible_lines, [empty_line/1, line_length/2, extend/3, reply/5, could_play/3]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(defeasible/arguments), [argument/3, argument_heads/2]).
:- use_module(library(defeasible/conflicts), [commit_all/3]).
:- use_module(library(defeasible/defeat), [defeater/4]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(ordsets), [ord_subset/2]).

%!  empty_line(-Line) is det.
empty_line(line(0, Empty, Empty, Empty)) :-
    empty_assoc(Empty).

%!  line_length(+Line, -Length) is det.
line_length(line(Length, _, _, _), Length).

%!  extend(+Line0, +Argument, -Line) is semidet.
%   Fails if Argument contradicts its own side.
extend(line(Depth, Own0, Other, Holders0), Argument, line(Length, Other, Own, Holders)) :-
    adopt(Argument, Own0, Own),
    Length is Depth + 1,
    argument(Argument, _, Steps),
    foldl(hold(Depth-Argument), Steps, Holders0, Holders).

adopt(Argument, Position0, Position) :-
    argument_heads(Argument, Heads),
    commit_all(Heads, Position0, Position).

hold(Holder, Step, Holders0, Holders) :-
    ( get_assoc(Step, Holders0, Earlier) -> true ; Earlier = [] ),
    put_assoc(Step, Holders0, [Holder|Earlier], Holders).

% An argument without steps is only ever a defeater of one that objects to itself.
repeats(Argument, line(_, _, _, Holders), Depth) :-
    argument(Argument, _, Steps),
    last(Steps, Step),
    get_assoc(Step, Holders, Earlier),
    member(Depth-Holder, Earlier),
    argument(Holder, _, Others),
    ord_subset(Steps, Others),
    !.

%!  reply(+Line, +Argument, +Kind, -Move, -Result) is nondet.
%   Move is move(Defeater, Kind, Attack), of a kind that may answer Argument, which ends Line and is
%   a defeater of Kind. Result is the longer line, or barred(Depth) if the part of Line from Depth
%   on forbids the move.
reply(Line, Argument, Kind, move(Defeater, Answer, Attack), Result) :-
    ( Kind == blocking -> Answer = proper ; true ),
    defeater(Argument, Defeater, Answer, Attack),
    (   repeats(Defeater, Line, Depth)
    ->  Result = barred(Depth)
    ;   extend(Line, Defeater, Longer)
    ->  Result = Longer
    ;   Result = barred(0)
    ).

%!  could_play(+Line, +Side, +Arguments) is semidet.
%   Line bars none of Arguments, even together, for the Side that is `next` or was `last`.
could_play(Line, Side, Arguments) :-
    \+ ( member(Argument, Arguments), repeats(Argument, Line, _) ),
    Line = line(_, Next, Last, _),
    ( Side == next -> Position = Next ; Position = Last ),
    foldl(adopt, Arguments, Position, _).
