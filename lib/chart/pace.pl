% The search and the outline take turns, each for about as many inferences as the search has had so
% far. What the outline finds out ends the search, or changes its manner:
%
%   eager     as it begins. A left-recursive call finds all its seeds before it grows one.
%   lazy      once those are a crowd, as the trees of an ambiguous phrase are (growth.pl)
%   guided    lazy, and kept off dead ends by the tables of the rules without their trees (guide.pl)
%
% The manners differ in the order of answers only by how soon they notice left recursion. So the
% manner changes only when an answer is long in coming or the seeds are a crowd, by which time that
% has been noticed.
%
% The fields of pace(Due, Manner, Since, Spent, Whole, Sliced, Outline) are changed in place. Due is
% the count of inferences at which the search is next interrupted. Since is that at which it began
% on the next answer, or `answered`, and Spent is what it spent before. Whole and Sliced are the
% outcomes of the outline with all arguments and with fewer; the second is Erased-Outcome, once that
% is known.

:- module(chart_pace, [paced_answer/5]).

:- use_module(library(chart/input), [position_list/3]).
:- use_module(library(chart/memory),
              [forget_notes/1, has_sign/2, item/4, memory_input/2, new_memory/4]).
:- use_module(library(chart/outline), [outline_answers/4, outline_guide/5, outline_slice/2]).
:- use_module(library(chart/search), [search/4]).
:- use_module(library(common/table), [first_time/2, new_table/1, table_size/2]).
:- use_module(library(lists), [member/2]).

% What an answer may cost before the outline has another turn, and before the manner changes. A
% parse in linear time stays within the first.
patience(Input, ForTurn, ForChange) :-
    functor(Input, _, Length),
    ForTurn is 5000 + 400 * Length,
    ForChange is 500000 + 400 * Length.

%!  paced_answer(+Outline, +Outcome, +Module:Body, +Input, ?Rest) is nondet.
%   Outcome is that of the first turn of Outline, which may be `none`.
paced_answer(Outline, Outcome, Body, Input, Rest) :-
    ( Outline == none -> Sliced = []-hopeless ; Sliced = unknown ),
    Pace = pace(0, eager, answered, 0, Outcome, Sliced, Outline),
    new_memory(Input, Pace, interrupt, Memory),
    new_table(Given),
    match(Body, Input, Rest, Pace, Memory, End),
    position_list(End, Input, Rest),
    Body = _:Plain,
    item(Memory, Plain, End, Answer),
    first_time(Given, Answer),
    note_answer(Pace),
    ( table_size(Given, Count), arg(5, Pace, count(Count)) -> ! ; true ).

% What the caller does with an answer is not the search's work.
note_answer(Pace) :-
    Pace = pace(_, _, Since, Spent0, _, _, _),
    (   Since == answered
    ->  true
    ;   statistics(inferences, Now),
        Spent is Spent0 + Now - Since,
        nb_setarg(1, Pace, 0),
        nb_setarg(3, Pace, answered),
        nb_setarg(4, Pace, Spent)
    ).

match(Body, Input, Rest, Pace, Memory, End) :-
    catch(( attempt(Body, Input, Rest, Pace, Memory, Position), Result = end(Position) ),
          '$start_again',
          Result = again),
    (   Result = end(Position)
    ->  End = Position
    ;   forget_notes(Memory),
        match(Body, Input, Rest, Pace, Memory, End)
    ).

attempt(Body, Input, Rest, pace(_, Manner, _, _, Whole, Sliced, Outline), Memory, End) :-
    (   Whole = answers(Answers)
    ->  member(Body-End, Answers)
    ;   Manner == guided
    ->  Sliced = Erased-_,
        outline_guide(Outline, Erased, Body, Steps, Guide),
        ( Rest == [] -> functor(Input, _, Last) ; true ),
        search(Steps, Memory, wanted(Guide, top, [top-Last]), End)
    ;   Body = Module:Plain,
        search([call(0, Module:phrase(Plain))], Memory, any, End)
    ).

% The alarm.

interrupt(Pace, Memory) :-
    Pace = pace(_, Manner, Since, Spent, _, _, _),
    memory_input(Memory, Input),
    patience(Input, ForTurn, ForChange),
    statistics(inferences, Now),
    (   Since == answered
    ->  go_on(Pace, 0, max(ForTurn, Spent))
    ;   Waited is Now - Since,
        Budget is Spent + Waited,
        Share is max(1, min(8, Waited // ForTurn)),
        outline_turn(Pace, Budget, Share),
        best_manner(Pace, Memory, Best),
        (   arg(5, Pace, answers(_))
        ->  go_on(Pace, Waited, Budget),
            throw('$start_again')
        ;   Best == Manner
        ->  go_on(Pace, Waited, Budget)
        ;   Waited < ForChange,
            \+ has_sign(Memory, crowd)
        ->  go_on(Pace, Waited, min(Budget, ForChange - Waited))
        ;   go_on(Pace, Waited, Budget),
            nb_setarg(2, Pace, Best),
            throw('$start_again')
        )
    ).

go_on(Pace, Waited, Allowed) :-
    statistics(inferences, Now),
    Since is Now - Waited,
    Due is Now + Allowed,
    nb_setarg(1, Pace, Due),
    nb_setarg(3, Pace, Since).

% The further the search is from linear time, the greater the Share of the tables with fewer
% arguments. With all arguments the tables may have to hold every tree, so they are tried only after
% those with fewer, and for less long.
outline_turn(Pace, Budget, Share) :-
    Pace = pace(_, _, _, _, Whole, Sliced, Outline),
    (   Whole = count(_)
    ->  true
    ;   Sliced == unknown
    ->  outline_slice(Outline, Erased),
        nb_setarg(6, Pace, Erased-unfinished),
        outline_turn(Pace, Budget, Share)
    ;   Sliced = []-_
    ->  whole_turn(Pace, Budget)
    ;   Sliced = Erased-unfinished
    ->  More is Share * Budget,
        outline_answers(Outline, without(Erased), More, Outcome),
        (   Outcome == answers([])
        ->  nb_setarg(5, Pace, Outcome)
        ;   memberchk(Outcome, [unfinished, hopeless])
        ->  nb_setarg(6, Pace, Erased-Outcome)
        ;   nb_setarg(6, Pace, Erased-complete),
            whole_turn(Pace, Budget)
        )
    ;   Sliced = _-complete
    ->  Less is Budget // 4,
        whole_turn(Pace, Less)
    ;   true
    ).

whole_turn(Pace, Budget) :-
    (   Pace = pace(_, _, _, _, unfinished, _, Outline)
    ->  outline_answers(Outline, whole, Budget, Outcome),
        nb_setarg(5, Pace, Outcome)
    ;   true
    ).

% Answers that are few enough for the tables are few enough for the eager search, which stores them.
% A rule that steps back may come to left recursion after its first token, so it cannot be put off.
best_manner(pace(_, _, _, _, Whole, Sliced, _), Memory, Manner) :-
    (   ( Whole = count(_) ; has_sign(Memory, step_back) )
    ->  Manner = eager
    ;   Sliced = _-complete
    ->  Manner = guided
    ;   has_sign(Memory, crowd)
    ->  Manner = lazy
    ;   Manner = eager
    ).
