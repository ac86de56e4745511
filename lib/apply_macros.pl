% Programs load this library to ask for faster calls. Cuatro compiles maplist/2 and its kin without
% being asked, so all that it does is this: in the files that are loaded after it, a call of phrase/2,
% phrase/3 or call_dcg/3 with a known non-terminal becomes a call of its predicate. Such a call does
% not check that its arguments are lists.

:- module(apply_macros, []).

system:goal_expansion(phrase(Body, List), Goal) :-
    apply_macros:direct_call(phrase(_, _), Body, List, [], Goal).
system:goal_expansion(phrase(Body, List, Rest), Goal) :-
    apply_macros:direct_call(phrase(_, _, _), Body, List, Rest, Goal).
system:goal_expansion(call_dcg(Body, State0, State), Goal) :-
    apply_macros:direct_call(call_dcg(_, _, _), Body, State0, State, Goal).

% A control construct is left alone, since a cut in it must not reach the clause around it.
direct_call(Caller, Body, State0, State, Goal) :-
    callable(Body),
    '$source_module'(Module),
    predicate_property(Module:Caller, built_in),
    (   is_list(Body)
    ->  '$append'(Body, State, List),
        Goal = (State0 = List)
    ;   Body \= _:_,
        Body \= [_|_],
        dcg_translate_rule((head --> Body), (head(Start, End) :- Translated)),
        Body =.. [Name|Arguments],
        '$append'(Arguments, [Start, End], All),
        Goal =.. [Name|All],
        Goal == Translated,
        Start-End = State0-State
    ).
