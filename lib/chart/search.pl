% Running grammar rules as phrase/2 does, depth first and without copying what they build, but with
% three things added:
%
%   - A rule goes on from a place only once for each state (is_news/4).
%   - The answers of a nonterminal are stored once it is called often (answers.pl).
%   - A nonterminal that is found to be left-recursive (corner.pl) is left to growth.pl.
%
% frame(Memory, Number, Head, Wanted) is one call of a nonterminal, together with those that it
% calls last. Wanted says which of its answers can lead to a parse (guide.pl). A Result is
% end(Position), or wait(Item, Ancestors, Steps) where Steps are still to be done. In a lazy search,
% Item may be turn(Position): the rule has read so far, and waits only for its turn. Besides the
% steps of rules.pl there are choose(Rules, Call), which begins a frame, and resume(Site, Call,
% Steps), for a call in which the waiting began.

:- module(chart_search, [search/4]).

:- use_module(library(chart/answers), [stored_answers/5]).
:- use_module(library(chart/corner), [corner_at/3, enter/5, guarded/2, must_wait/5]).
:- use_module(library(chart/growth), [grow/6]).
:- use_module(library(chart/guide), [narrow/6, wanted_of/3]).
:- use_module(library(chart/input),
              [list_position/4, position_list/3, push_tokens/4, read_tokens/4]).
:- use_module(library(chart/memory),
              [ add_sign/2, check_alarm/1, definition/4, is_lazy/1, is_news/4, item/4,
                memory_input/2, new_number/2
              ]).
:- use_module(library(chart/rules), [body_steps/3, cuts/1]).
:- use_module(library(common/terms), [extended/3]).
:- use_module(library(lists), [append/3, member/2]).

%!  search(+Steps, +Memory, +Wanted, -End) is nondet.
%   Throws '$start_again' when it finds more left recursion, so that a nonterminal has one meaning.
search(Steps, Memory, Wanted, End) :-
    own_frame(Steps, Steps, Memory, corner(1, [], barred), Wanted, 1, end(End)).

own_frame(Steps, Head, Memory, Corner, Wanted, Position, Result) :-
    check_alarm(Memory),
    new_number(Memory, Number),
    body(Steps, frame(Memory, Number, Head, Wanted), Corner, Position, Result).

% steps/5 comes back here to cut, and to make a last call.
body(Steps, Frame, Corner, Position, Result) :-
    steps(Steps, Frame, Corner, Position, Outcome),
    (   Outcome = cut(Rest, Next)
    ->  !,
        body(Rest, Frame, Corner, Next, Result)
    ;   Outcome = last(rules(Indicator, Rules, _), Call, Next)
    ->  is_new_state(Frame, Indicator, Next, Call),
        corner_at(Next, Corner, Here),
        Frame = frame(Memory, _, _, _),
        check_alarm(Memory),
        enter(Indicator, Call, Memory, Here, Inner),
        body([choose(Rules, Call)], Frame, Inner, Next, Result)
    ;   Result = Outcome
    ).

is_new_state(frame(Memory, Number, Head, _), Site, Position, Future) :-
    is_news(Memory, Number-Site, Position, Head-Future).

steps([], _, _, Position, end(Position)).
steps([Step|Rest], Frame, Corner, Position, Outcome) :-
    (   Corner = corner(Start, _, lazy),
        Start \== Position,
        \+ cuts([Step|Rest])
    ->  Outcome = wait(turn(Position), [], [Step|Rest])
    ;   step(Step, Rest, Frame, Corner, Position, Outcome)
    ).

steps_before(Steps, Rest, Frame, Corner, Position, Outcome) :-
    append(Steps, Rest, All),
    steps(All, Frame, Corner, Position, Outcome).

step(choose(Rules, _:NonTerminal), _, Frame, Corner, Position, Outcome) :-
    member(Rule, Rules),
    copy_term(Rule, NonTerminal-Steps),
    steps(Steps, Frame, Corner, Position, Outcome).
step(tokens(Tokens), Rest, Frame, Corner, Position, Outcome) :-
    frame_input(Frame, Input),
    read_tokens(Tokens, Input, Position, Next),
    steps(Rest, Frame, Corner, Next, Outcome).
step(push(Tokens), Rest, Frame, Corner, Position, Outcome) :-
    Frame = frame(Memory, _, _, _),
    add_sign(Memory, step_back),
    memory_input(Memory, Input),
    push_tokens(Tokens, Input, Position, Next),
    steps(Rest, Frame, Corner, Next, Outcome).
step(action(Goal), Rest, Frame, Corner, Position, Outcome) :-
    call(Goal),
    steps(Rest, Frame, Corner, Position, Outcome).
step(cut, Rest, _, _, Position, cut(Rest, Position)).
step(or(Left, Right), Rest, Frame, Corner, Position, Outcome) :-
    ( Steps = Left ; Steps = Right ),
    steps_before(Steps, Rest, Frame, Corner, Position, Outcome).
step(if(Condition, Then, Else), Rest, Frame, Corner, Position, Outcome) :-
    (   condition(Condition, Frame, Corner, Position, Next)
    ->  steps_before(Then, Rest, Frame, Corner, Next, Outcome)
    ;   steps_before(Else, Rest, Frame, Corner, Position, Outcome)
    ).
step(soft_if(Condition, Then, Else), Rest, Frame, Corner, Position, Outcome) :-
    (   condition(Condition, Frame, Corner, Position, Next)
    *-> steps_before(Then, Rest, Frame, Corner, Next, Outcome)
    ;   steps_before(Else, Rest, Frame, Corner, Position, Outcome)
    ).
step(call(Site, Written), Rest, Frame, Corner, Position, Outcome) :-
    Frame = frame(Memory, _, _, Outer),
    resolve(Written, Memory, Call, Definition),
    narrow(Outer, Call, call(Site, Call), Rest, Position, Wanted),
    (   Rest == [],
        Definition = rules(_, _, false)
    ->  Outcome = last(Definition, Call, Position)
    ;   call_then(Definition, Call, Wanted, Site, Rest, Frame, Corner, Position, Outcome)
    ).
step(resume(Site, Call, Steps), Rest, Frame, Corner, Position, Outcome) :-
    Frame = frame(_, _, _, Outer),
    narrow(Outer, Call, resume(Site, Call, Steps), Rest, Position, Wanted),
    call_then(steps(Steps), Call, Wanted, Site, Rest, Frame, Corner, Position, Outcome).

frame_input(frame(Memory, _, _, _), Input) :-
    memory_input(Memory, Input).

condition(Steps, frame(Memory, _, _, _), corner(Start, Ancestors, _), Position, End) :-
    own_frame(Steps, Steps, Memory, corner(Start, Ancestors, barred), any, Position, end(End)).

% Calls.

% Sees through call//N and phrase//1. A body that names no procedure is a control construct.
resolve(Written, Memory, Call, Definition) :-
    Written = Module:NonTerminal,
    (   NonTerminal = phrase(Qualified)
    ->  strip_module(Module:Qualified, Inner, Body),
        (   var(Body)
        ->  '$error'(instantiation_error, chart_phrase/2)
        ;   callable(Body),
            resolve(Inner:Body, Memory, Call, Definition),
            Definition \== undefined
        ->  true
        ;   body_steps(Inner, Body, Steps),
            Call-Definition = Written-steps(Steps)
        )
    ;   compound(NonTerminal),
        compound_name_arguments(NonTerminal, call, [Qualified|Arguments]),
        strip_module(Module:Qualified, Inner, Closure),
        callable(Closure)
    ->  extended(Closure, Arguments, Longer),
        resolve(Inner:Longer, Memory, Call, Definition)
    ;   definition(Memory, Written, Call, Definition)
    ).

% What a cut takes away depends on how the rule got there, so before a cut only the answers of one
% call are compared with each other.
call_then(Definition, Call, Wanted, Site, Rest, Frame, Corner, Position, Outcome) :-
    Frame = frame(Memory, _, Head, _),
    corner_at(Position, Corner, Here),
    (   cuts(Rest)
    ->  guarded(Here, Inner),
        new_number(Memory, Number),
        Scope = frame(Memory, Number, Head, any)
    ;   Inner = Here,
        Scope = Frame
    ),
    invoke(Definition, Call, Memory, Inner, Wanted, Result),
    (   Result = wait(Item, Ancestors, Steps)
    ->  ( Steps == [] -> Later = Rest ; Later = [resume(Site, Call, Steps)|Rest] ),
        Outcome = wait(Item, Ancestors, Later)
    ;   Rest == []
    ->  Outcome = Result
    ;   Result = end(Next),
        is_new_state(Scope, Site, Next, Rest),
        steps(Rest, Frame, Corner, Next, Outcome)
    ).

invoke(native, Call, Memory, corner(Position, _, _), _, end(End)) :-
    memory_input(Memory, Input),
    position_list(Position, Input, List),
    call(Call, List, Rest),
    list_position(Rest, Input, Position, End),
    ( integer(End), End @>= Position -> true ; add_sign(Memory, step_back) ).
invoke(lexical, Call, Memory, Corner, Wanted, Result) :-
    invoke(native, Call, Memory, Corner, Wanted, Result).
invoke(undefined, Call, Memory, Corner, Wanted, Result) :-
    invoke(native, Call, Memory, Corner, Wanted, Result).
invoke(steps(Steps), Call, Memory, Corner, Wanted, Result) :-
    Corner = corner(Position, _, _),
    own_frame(Steps, Call, Memory, Corner, Wanted, Position, Result).
invoke(rules(Indicator, Rules, IsLeftRecursive), Call, Memory, Corner, Wanted, Result) :-
    Definition = rules(Indicator, Rules, IsLeftRecursive),
    Corner = corner(Position, _, Waiting),
    item(Memory, Call, Position, Item),
    (   IsLeftRecursive == true,
        must_wait(Indicator, Item, Memory, Corner, Ancestors)
    ->  Result = wait(Item, Ancestors, [])
    ;   Wanted == any,
        Waiting \== lazy,
        stored_answers(Memory, Indicator, Item, solve_alone(Definition, Memory), Answers)
    ->  Result = end(End),
        member(Answer, Answers),
        copy_term(Answer, Item-End)
    ;   solve(Definition, Item, Memory, Corner, Wanted, Result)
    ).

solve_alone(Definition, Memory, Item, End) :-
    item(Memory, _, Position, Item),
    solve(Definition, Item, Memory, corner(Position, [], barred), any, end(End)).

solve(rules(Indicator, Rules, IsLeftRecursive), Item, Memory, Corner, Wanted, Result) :-
    item(Memory, Call, Position, Item),
    (   IsLeftRecursive == true
    ->  Corner = corner(_, Ancestors, _),
        variant_hash(Item, Hash),
        Result = end(End),
        grow(Item, [Indicator-Hash|Ancestors], Memory, Wanted, run_for_growth(Memory), End)
    ;   enter(Indicator, Call, Memory, Corner, Inner),
        own_frame([choose(Rules, Call)], Call, Memory, Inner, Wanted, Position, Result)
    ).

run_for_growth(Memory, Work, Number, Head, Ancestors, Shared, Position, Result) :-
    check_alarm(Memory),
    item(Memory, Call, Start, Head),
    (   Work == rules
    ->  definition(Memory, Call, _, rules(_, Rules, _)),
        Steps = [choose(Rules, Call)]
    ;   Steps = Work
    ),
    (   Ancestors == none
    ->  Corner = corner(Position, [], barred)
    ;   is_lazy(Memory)
    ->  Corner = corner(Start, Ancestors, lazy)
    ;   Corner = corner(Start, Ancestors, free)
    ),
    wanted_of(Shared, Call, Wanted),
    body(Steps, frame(Memory, Number, Call, Wanted), Corner, Position, Result).
