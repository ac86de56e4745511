% Looking at the calls that are running, and at their choice points. manual/stacks.md is the guide.
:- module('$frames',
          [ prolog_frame_attribute/3, prolog_current_choice/1, prolog_choice_attribute/3,
            prolog_cut_to/1, prolog_stack_property/2, '$frame_goal'/2
          ]).

:- meta_predicate prolog_frame_attribute(+, +, :).

%!  prolog_frame_attribute(+Frame, +Key, :Value) is semidet.
%   Key is `parent`, `level`, `top`, `predicate_indicator`, `context_module`, `clause`, `hidden`,
%   `goal`, argument(N), `parent_goal` or parent_goal(Parent). An argument that has not been kept is
%   '<garbage_collected>'.
prolog_frame_attribute(Frame, Key, Module:Value) :-
    Frame \== none,
    '$must_be'(integer, Frame),
    '$must_be'(nonvar, Key),
    (   frame_key(Key)
    ->  attribute(Key, Frame, Module, Value)
    ;   '$error'(domain_error(key, Key), prolog_frame_attribute/3)
    ).

frame_key(Key) :-
    memberchk(Key, [ parent, predicate_indicator, level, goal, parent_goal, parent_goal(_), top,
                     context_module, clause, hidden, argument(_)
                   ]).

attribute(parent, Frame, _, Parent) :-
    '$frames'(Frame, 2, [_, frame(Parent, _, _, _)]).
attribute(level, Frame, _, Level) :-
    '$frame_level'(Frame, Level).
attribute(top, Frame, _, Top) :-
    ( attribute(parent, Frame, _, _) -> Top = false ; Top = true ).
attribute(predicate_indicator, Frame, Module, Seen) :-
    '$frames'(Frame, 1, [frame(_, Indicator, _, _)]),
    seen_from(Module, Indicator, Seen).
attribute(context_module, Frame, _, Home) :-
    '$frames'(Frame, 1, [frame(_, Home:_, _, _)]).
attribute(clause, Frame, _, Clause) :-
    '$frames'(Frame, 1, [frame(_, _, _, Clause)]),
    Clause \== none.
attribute(hidden, Frame, _, Hidden) :-
    attribute(context_module, Frame, _, Home),
    '$module'(Home, _, Hidden).
attribute(goal, Frame, Module, Seen) :-
    frame_goal(Frame, Goal),
    seen_from(Module, Goal, Seen).
attribute(argument(N), Frame, _, Argument) :-
    '$must_be'(integer, N),
    frame_goal(Frame, _:Goal),
    compound(Goal),
    arg(N, Goal, Argument).
attribute(parent_goal, Frame, Module, Goal) :-
    ancestor(Frame, Module:Goal, _).
attribute(parent_goal(Parent), Frame, Module, Goal) :-
    ancestor(Frame, Module:Goal, Found),
    attribute(parent, Found, _, Parent).

seen_from(Module, Home:Term, Seen) :-
    (   Home == Module,
        \+ subsumes_term(_:_, Seen)
    ->  Seen = Term
    ;   Seen = Home:Term
    ).

frame_goal(Frame, Goal) :-
    '$frames'(Frame, 1, [Description]),
    '$frame_goal'(Description, Goal).

'$frame_goal'(frame(_, Home:Name/Arity, Kept, _), Home:Goal) :-
    (   Kept == []
    ->  findall('<garbage_collected>', between(1, Arity, _), Arguments),
        Goal =.. [Name|Arguments]
    ;   Goal = Kept
    ).

ancestor(From, Sought, Found) :-
    ancestor(From, Sought, 1, Found).

% A frame is found by going out from the innermost, so ever more are fetched at once.
ancestor(From, Sought, Count, Found) :-
    '$frame_of'(From, Sought, First),
    '$frames'(First, Count, Frames),
    Frames = [frame(_, Indicator, _, _)|_],
    strip_module(Sought, _, Goal),
    (   '$member'(Description, Frames),
        Description = frame(Frame, Indicator, _, _),
        '$frame_goal'(Description, _:Goal)
    ->  Found = Frame
    ;   last(Frames, frame(Last, _, _, _)),
        attribute(parent, Last, _, Parent),
        More is 2 * Count,
        ancestor(Parent, Sought, More, Found)
    ).

%!  prolog_current_choice(-Choice) is det.
%   Choice is an integer that names the newest choice point.
prolog_current_choice(Choice) :-
    '$level'(Choice).

%!  prolog_cut_to(+Choice) is det.
%   Removes the choice points that are newer than Choice.
prolog_cut_to(Choice) :-
    choice(Choice, prolog_cut_to/1, _, _, _),
    '$cut'(Choice).

%!  prolog_choice_attribute(+Choice, +Key, -Value) is semidet.
%   Key is `parent`, `frame` or `type`. The type is `jump` for the condition of an if-then-else or a
%   negation, `clause` for other alternatives in Prolog, `foreign`, `catch`, `top` or `none`.
prolog_choice_attribute(Choice, Key, Value) :-
    '$must_be'(atom, Key),
    choice(Choice, prolog_choice_attribute/3, Type, Frame, Parent),
    (   memberchk(Key-Found, [type-Type, frame-Frame, parent-Parent])
    ->  Key-Found \== parent-none,
        Value = Found
    ;   '$error'(domain_error(key, Key), prolog_choice_attribute/3)
    ).

choice(Choice, Caller, Type, Frame, Parent) :-
    '$must_be'(integer, Choice),
    (   '$choice'(Choice, Type, Frame, Parent)
    ->  true
    ;   '$error'(existence_error(choice, Choice), Caller)
    ).

%!  prolog_stack_property(?Stack, ?Property) is nondet.
%   Stack is `local`, `global` or `trail`. Property is limit(Bytes), which they share; or spare(0),
%   min_free(0), low(0) or factor(0), since the stacks never move and need no such tuning.
prolog_stack_property(Stack, Property) :-
    current_prolog_flag(stack_limit, Limit),
    member(Property, [limit(Limit), spare(0), min_free(0), low(0), factor(0)]),
    member(Stack, [local, global, trail]).
