% Grammar rules.
:- module('$grammar',
          [ dcg_translate_rule/2, phrase/2, phrase/3, call_dcg/3, dcg_translate_rule/4,
            '$append'/3
          ]).

:- meta_predicate phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?).

%!  phrase(:Body, ?List) is nondet.
%!  phrase(:Body, ?List, ?Rest) is nondet.
%   The grammar body matches List up to Rest, which is [] if not given.
phrase(Body, List) :-
    phrase(Body, List, []).

phrase(Body, List, Rest) :-
    check_list(List),
    check_list(Rest),
    call_dcg(Body, List, Rest).

check_list(List) :-
    (   ( var(List) ; List == [] ; List = [_|_] )
    ->  true
    ;   '$error'(type_error(list, List), phrase/3)
    ).

%!  call_dcg(:Body, ?State0, ?State) is nondet.
%   As phrase/3, but the states need not be lists.
call_dcg(Qualified, State0, State) :-
    strip_module(Qualified, Module, Body),
    (   var(Body)
    ->  '$error'(instantiation_error, phrase/3)
    ;   is_construct(Body)
    ->  '$check_spine'(Body),
        body(Body, S0, S, Goal),
        S0 = State0,
        S = State,
        call(Module:Goal)
    ;   call(Qualified, State0, State)
    ).

is_construct(Body) :- string(Body), !.
is_construct([]).
is_construct([_|_]).
is_construct(!).
is_construct({}).
is_construct({_}).
is_construct((_, _)).
is_construct((_ ; _)).
is_construct('|'(_, _)).
is_construct((_ -> _)).
is_construct((_ *-> _)).
is_construct(\+ _).

%!  dcg_translate_rule(+Rule, -Clause) is det.
%!  dcg_translate_rule(+Rule, ?Layout, -Clause, -NewLayout) is det.
%   Clause is what a grammar rule stands for. The layouts are not used.
dcg_translate_rule((Left --> Body), (Head :- Goal)) :-
    '$check_spine'(Body),
    nonvar(Left),
    Left = (NonTerminal, Pushback),
    !,
    non_terminal(NonTerminal, S0, S, Head),
    body(Body, S0, S1, First),
    (   '$current_flag'(iso, true)
    ->  terminals(Pushback, S, S1, Second)
    ;   body(Pushback, S, S1, Second)
    ),
    Goal = (First, Second).
dcg_translate_rule((NonTerminal --> Body), (Head :- Goal)) :-
    non_terminal(NonTerminal, S0, S, Head),
    body(Body, S0, S, Goal).

dcg_translate_rule(Rule, _, Clause, _) :-
    dcg_translate_rule(Rule, Clause).

% The rest is unified after a cut or a goal in braces, never before, so rules are steadfast.
body(Body, S0, S, phrase(Body, S0, S)) :-
    var(Body),
    !.
body(Module:Body, S0, S, Module:Goal) :-
    !,
    body(Body, S0, S, Goal).
body((A, B), S0, S, (GoalA, GoalB)) :-
    !,
    body(A, S0, S1, GoalA),
    body(B, S1, S, GoalB).
body((A ; B), S0, S, (GoalA ; GoalB)) :-
    !,
    body(A, S0, S, GoalA),
    body(B, S0, S, GoalB).
body('|'(A, B), S0, S, Goal) :-
    !,
    body((A ; B), S0, S, Goal).
body((A -> B), S0, S, (GoalA -> GoalB)) :-
    !,
    body((A, B), S0, S, (GoalA, GoalB)).
body((A *-> B), S0, S, (GoalA *-> GoalB)) :-
    !,
    body((A, B), S0, S, (GoalA, GoalB)).
body(\+ A, S0, S, (\+ Goal, S = S0)) :-
    !,
    body(A, S0, _, Goal).
body(!, S0, S, (!, S = S0)) :-
    !.
body({}, S0, S, S = S0) :-
    !.
body({Goal}, S0, S, (Goal, S = S0)) :-
    !.
body(Body, S0, S, Goal) :-
    (   ( Body == [] ; Body = [_|_] ; string(Body) )
    ->  terminals(Body, S0, S, Goal)
    ;   non_terminal(Body, S0, S, Goal)
    ).

terminals(Terminals, S0, S, Goal) :-
    '$skip_list'(_, Terminals, End),
    (   string(Terminals)
    ->  string_codes(Terminals, Codes),
        terminals(Codes, S0, S, Goal)
    ;   End == []
    ->  '$append'(Terminals, S, List),
        Goal = (S0 = List)
    ;   nonvar(End)
    ->  '$error'(type_error(list, Terminals), _)
    ;   '$current_flag'(iso, true)
    ->  '$error'(instantiation_error, _)
    ;   Goal = '$append'(Terminals, S, S0)
    ).

'$append'([], Tail, Tail).
'$append'([X|Xs], Tail, [X|List]) :-
    '$append'(Xs, Tail, List).

non_terminal(NonTerminal, S0, S, Goal) :-
    '$must_be'(callable, NonTerminal),
    (   NonTerminal = Module:Inner
    ->  Goal = Module:InnerGoal,
        non_terminal(Inner, S0, S, InnerGoal)
    ;   is_construct(NonTerminal)
    ->  '$error'(permission_error(define, dcg_nonterminal, NonTerminal), _)
    ;   NonTerminal =.. Parts,
        '$append'(Parts, [S0, S], Longer),
        Goal =.. Longer
    ).
