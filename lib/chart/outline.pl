% Evaluating grammar rules with tables, over positions in place of lists, for as long as a budget of
% inferences lasts. Tables that are complete when it runs out serve the next attempt.
%
% In outline(Plan, Run, Input, Body, Steps, End), Body is a copy that is never bound, and Steps are
% its own. End is the position at which it must end, or is unbound. Run tells the tables of one call
% of chart_phrase/2 from those of others.

:- module(chart_outline,
          [ new_outline/5, forget_outline/2, first_budget/2, outline_answers/4, outline_slice/2,
            outline_guide/5, guide_key/3, guide_goal/5
          ]).

:- use_module(library(apply), [include/3]).
:- use_module(library(chart/input), [list_position/4, position_list/3, push_tokens/4]).
:- use_module(library(chart/plan),
              [is_current/1, is_left_recursive/1, plan_for/2, plan_slice/3, plan_version/3]).
:- use_module(library(chart/rules), [body_steps/3]).
:- use_module(library(chart/versions), [call_key/4, rule/5, steps_goal/6]).
:- use_module(library(common/table), [add_key/2, new_table/1]).
:- use_module(library(common/terms), [extended/3]).

:- table derives/4.

%!  new_outline(+Module:Body, +List, +Input, @Rest, -Outline) is semidet.
%   Fails where tables might not give the answers of the search.
new_outline(Qualified, List, Input, Rest, outline(Plan, Run, Input, Module:Body, Steps, End)) :-
    ground(List),
    term_attvars(Qualified, []),
    copy_term(Qualified, Module:Body),
    catch(top_steps(Module, Body, Steps), error(_, _), fail),
    plan_for(Steps, Plan),
    ( Rest == [] -> functor(Input, _, End) ; true ),
    statistics(inferences, Number),
    % A ground call stops at its first proof, and would hide the errors of actions that come later.
    ( Plan = plan(_, _, silent, _) -> Run = Number ; Run = Number-_ ).

top_steps(Module, Body, Steps) :-
    extended(Body, [_, _], Head),
    (   '$revision'(Module, Head, [])
    ->  body_steps(Module, Body, Steps)
    ;   Steps = [call(0, Module:Body)]
    ).

%!  forget_outline(+Outline, +Before) is det.
%   Before is the table space that was in use when Outline was new. To abolish some tables may be to
%   look at all, so among many others ours are left until they are a fair part of the whole.
forget_outline(outline(_, Run, _, _, _, _), Before) :-
    statistics(table_space_used, Total),
    ( nb_current('$chart_leftover', Earlier) -> true ; Earlier = 0 ),
    Leftover is Earlier + max(0, Total - Before),
    (   Total > 65536 + 16 * Leftover
    ->  nb_setval('$chart_leftover', Leftover)
    ;   Earlier > 0,
        \+ nb_current('$chart_outline', state(_, _))
    ->  abolish_table_subgoals(derives(_, _, _, _)),
        nb_setval('$chart_leftover', 0)
    ;   abolish_table_subgoals(derives(_, Run, _, _))
    ).

%!  first_budget(+Outline, -Inferences) is det.
%   Enough for a sentence of any grammar, and for a long input that takes linear time.
first_budget(outline(plan(_, Size, _, _), _, Input, _, _, _), Inferences) :-
    functor(Input, _, Length),
    Inferences is 20000 + 40 * (Length + Size * min(Length, 50)).

%!  outline_slice(+Outline, -Erased) is det.
%   Erased has the arguments that only carry results out, as Indicator-Place.
outline_slice(outline(Plan, _, _, _, Steps, _), Erased) :-
    plan_slice(Plan, Steps, Erased).

%!  outline_answers(+Outline, +Slice, +Budget, -Outcome) is det.
%   Outcome is answers(Answers) with each Body-End in its turn, count(Count) if only the search can
%   put them in order, `unfinished`, or `hopeless` after an exception, which the search will raise
%   if it comes to the same place. Slice is `whole`, or without(Erased), with which the answers say
%   little more than where the body can end.
outline_answers(outline(Plan, Run, Input, Body, Steps, End), Slice, Budget, Outcome) :-
    ( Slice = without(Erased) -> true ; Erased = [], Last = End ),
    plan_version(Plan, Erased, Version),
    steps_goal(Steps, Version, Run, 1, Last, Goal),
    Cells is min(Budget, 500000 + Budget // 16),
    Evaluation = findall(Body-End, ( begin(Input, Cells), Goal, End = Last ), All),
    catch(call_with_inference_limit(Evaluation, Budget, Ending), Ball, setback(Ball, Ending)),
    (   Ending == inference_limit_exceeded
    ->  Outcome = unfinished
    ;   Ending \== exception,
        is_current(Plan)
    ->  finished(All, Steps, Plan, Outcome)
    ;   Outcome = hopeless
    ).

setback(Ball, Ending) :-
    (   Ball == '$too_large'
    ->  Ending = inference_limit_exceeded
    ;   is_interruption(Ball)
    ->  throw(Ball)
    ;   Ending = exception
    ).

is_interruption('$aborted').
is_interruption(unwind(_)).
is_interruption(time_limit_exceeded).
is_interruption(time_limit_exceeded(_)).
is_interruption(inference_limit_exceeded).

% A table gives an answer once, but a body that is more than one call may not. Without left
% recursion no table waits for another, so the answers are found in the order of the search.
finished(All, Steps, Plan, Outcome) :-
    (   All \= [_, _|_]
    ->  Outcome = answers(All)
    ;   \+ term_attvars(All, [])
    ->  Outcome = hopeless
    ;   (   Steps = [call(_, Module:Call)],
            Plan = plan(_, _, _, Whole),
            call_key(Call, Module, Whole, _)
        ->  Answers = All
        ;   new_table(Seen),
            include(add_key(Seen), All, Answers)
        ),
        (   Answers = [_, _|_],
            is_left_recursive(Plan)
        ->  length(Answers, Count),
            Outcome = count(Count)
        ;   Outcome = answers(Answers)
        )
    ).

% Consulting tables that are complete.

%!  outline_guide(+Outline, +Erased, ?Body, -Steps, -Guide) is det.
%   Steps are those of Body.
outline_guide(Outline, Erased, Body, Steps, guide(Version, Run, Input)) :-
    Outline = outline(Plan, Run, Input, General, GeneralSteps, _),
    copy_term(General-GeneralSteps, Body-Steps),
    plan_version(Plan, Erased, Version).

%!  guide_key(+Guide, +Module:NonTerminal, -Key) is semidet.
%   Key has the arguments that the tables keep. Fails if there is no table for NonTerminal.
guide_key(guide(Version, _, _), Module:NonTerminal, Key) :-
    call_key(NonTerminal, Module, Version, Key),
    !.

%!  guide_goal(+Guide, +Steps, ?From, ?To, -Goal) is det.
%   Goal does Steps with the help of the tables.
guide_goal(guide(Version, Run, Input), Steps, From, To, chart_outline:(begin(Input, any), Goal)) :-
    steps_goal(Steps, Version, Run, From, To, Goal).

% What the clauses of versions.pl call. The input stays out of their variables, which tabling
% copies.

begin(Input, Cells) :-
    b_setval('$chart_outline', state(Input, Cells)).

derives(Key, Run, From, To) :-
    b_getval('$chart_outline', State),
    State = state(Input, _),
    ( next_token(From, Input, Next, _) -> Token = Next ; Token = [] ),
    (   atom(Key)
    ->  rule(Key, Token, Run, From, To)
    ;   afford(Key),
        rule(Key, Token, Run, From, To),
        afford(Key)
    ).

% A table copies its call and its answers, and no inference counts that. So there is a budget of
% cells too.
afford(Key) :-
    b_getval('$chart_outline', State),
    State = state(_, Cells),
    (   Cells == any
    ->  true
    ;   '$term_size'(Key, Size),
        Left is Cells - Size,
        ( Left >= 0 -> nb_setarg(2, State, Left) ; throw('$too_large') )
    ).

next_token(From, Input, Token, To) :-
    (   integer(From)
    ->  arg(From, Input, [Token|_]),
        To is From + 1
    ;   From = [Token|To]
    ).

token(Token, From, To) :-
    b_getval('$chart_outline', state(Input, _)),
    next_token(From, Input, Token, To).

pushback(Tokens, From, To) :-
    b_getval('$chart_outline', state(Input, _)),
    push_tokens(Tokens, Input, From, Position),
    To = Position.

list_at(Position, List) :-
    b_getval('$chart_outline', state(Input, _)),
    position_list(Position, Input, List).

rest_at(Rest, From, To) :-
    b_getval('$chart_outline', state(Input, _)),
    list_position(Rest, Input, From, Position),
    To = Position.
