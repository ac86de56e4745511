% Compiling rules for rewriting, innermost first. A function becomes a predicate that takes normal
% forms and gives one. It always succeeds, and binds no variable of its arguments:
%
%   'rewrite +'(A, B, R) :- var(B), !, R = A + B.
%   'rewrite +'(X, 0, R) :- !, R = X.
%   'rewrite +'(X, succ(Y), R) :- !, R = succ(V), 'rewrite +'(X, Y, V).
%   'rewrite +'(A, B, A + B).
%
% The theory also gets reduce/2 for a call on normal forms, evaluate/2 for any term, and contract/2,
% which turns numerals back into integers.

:- module(equational_rewriting, [rewriting_clause/2, code_goal/4, conjunction/2]).

:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3, maplist/4]).
:- use_module(library(equational/difference), []).
:- use_module(library(lists), [append/3, member/2]).

%!  rewriting_clause(+Theory, -Clause) is nondet.
rewriting_clause(Theory, Clause) :-
    Theory:function(Call),
    (   function_clause(Theory, Call, Clause)
    ;   rewrite_goal(Call, Result, Goal),
        Clause = (reduce(Call, Result) :- Goal)
    ).
rewriting_clause(Theory, Clause) :-
    Theory:numerals(Numerals),
    (   evaluate_clause(Theory, Numerals, Clause)
    ;   contract_clause(Theory, Numerals, Clause)
    ;   apart_clause(Theory, Clause)
    ).

%!  code_goal(+Prefix, +Term, +Extra, -Goal) is det.
%   The prefix keeps the theory's symbols apart from Prolog's.
code_goal(Prefix, Term, Extra, Goal) :-
    Term =.. [Symbol|Arguments],
    atom_concat(Prefix, Symbol, Name),
    append(Arguments, Extra, All),
    Goal =.. [Name|All].

rewrite_goal(Call, Result, Goal) :-
    code_goal('rewrite ', Call, [Result], Goal).

%!  conjunction(+Goals, -Body) is det.
conjunction([], true).
conjunction([Goal|Goals], Body) :-
    (   Goals == []
    ->  Body = Goal
    ;   Body = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

% Functions. An argument that every rule inspects is matched in the head, where the engine indexes
% it; the clauses in front keep variables from being bound there.

function_clause(Theory, Call, Clause) :-
    findall(Call-(Literals-Right), Theory:rule(Call, _, Right, Literals, _), Rules),
    functor(Call, _, Arity),
    findall(Index, between(1, Arity, Index), Indexes),
    include(is_inspected(Rules), Indexes, Inspected),
    rewrite_goal(Call, Result, Head),
    (   member(Index, Inspected),
        arg(Index, Call, Argument),
        Clause = (Head :- var(Argument), !, Result = Call)
    ;   group(Rules, Left, Alternatives),
        group_clause(Theory, Inspected, Left, Alternatives, Clause)
    ;   Result = Call,
        Clause = Head
    ).

is_inspected(Rules, Index) :-
    \+ ( member(Left-_, Rules), arg(Index, Left, Pattern), var(Pattern) ).

% Neighbours with the same left side become one clause, and share the values of their first tests.
group([First-Alternative|Rules], Left, Alternatives) :-
    same_left(Rules, First, Others, Rest),
    (   Left-Alternatives = First-[Alternative|Others]
    ;   group(Rest, Left, Alternatives)
    ).

same_left(Rules, Left, Alternatives, Rest) :-
    (   Rules = [Next-Alternative|More],
        Next =@= Left
    ->  Next = Left,
        Alternatives = [Alternative|Others],
        same_left(More, Left, Others, Rest)
    ;   Alternatives-Rest = []-Rules
    ).

group_clause(Theory, Inspected, Left, Alternatives, (Head :- Body)) :-
    Left =.. [Name|Patterns],
    foldl(head_argument(Inspected), Patterns, Arguments, 1-([]-Goals), _-(_-Choice)),
    Call =.. [Name|Arguments],
    rewrite_goal(Call, Result, Head),
    choice(Alternatives, Theory, Result, [], Choice),
    conjunction(Goals, Body).

% The state of matching is Seen-Goals, with the variables met so far and an open list of tests.
head_argument(Inspected, Pattern, Argument, Index-State0, Next-State) :-
    Next is Index + 1,
    (   memberchk(Index, Inspected)
    ->  match_inside(Pattern, Argument, State0, State)
    ;   match(Pattern, Argument, State0, State)
    ).

match(Pattern, Value, Seen-Goals, State) :-
    (   ( ground(Pattern) ; member(Variable, Seen), Variable == Pattern )
    ->  Goals = [Value == Pattern|Rest],
        State = Seen-Rest
    ;   var(Pattern)
    ->  Value = Pattern,
        State = [Pattern|Seen]-Goals
    ;   Goals = [nonvar(Value), Value = Shell|Rest],
        match_inside(Pattern, Shell, Seen-Rest, State)
    ).

match_inside(Pattern, Shell, State0, State) :-
    Pattern =.. [Name|Patterns],
    foldl(match, Patterns, Values, State0, State),
    Shell =.. [Name|Values].

choice([Literals-Right|Alternatives], Theory, Result, Known0, Goals) :-
    (   Literals = [First|Others]
    ->  literal_code(Theory, First, Test, Known0-Goals, Known-Rest),
        foldl(condition_code(Theory), Others, Known-Tests, Later-[!|Action]),
        action(Theory, Right, Result, Later, Action),
        (   Alternatives == []
        ->  Rest = [Test|Tests]
        ;   choice(Alternatives, Theory, Result, Known, Otherwise),
            branches([Test|Tests], Otherwise, Rest)
        )
    ;   Goals = [!|Action],
        action(Theory, Right, Result, Known0, Action)
    ).

branches(Goals, Otherwise, [( If -> Then ; Else )]) :-
    once(( append(Tests, [Cut|Action], Goals), Cut == ! )),
    maplist(conjunction, [Tests, [!|Action], Otherwise], [If, Then, Else]).

condition_code(Theory, Literal, State0, Known-Rest) :-
    literal_code(Theory, Literal, Test, State0, Known-[Test|Rest]).

literal_code(Theory, Literal, Test, State0, State) :-
    Literal =.. [Kind|Sides],
    foldl(value_code(Theory), Sides, [A, B], State0, State),
    ( Kind == differ -> Test = (A \== B, apart(A, B)) ; Test = (A == B) ).

% The result is built first, so that the call that completes it can be a last call.
action(Theory, Right, Result, Known, Goals) :-
    value_code(Theory, Right, Value, Known-Calls, _-[]),
    (   var(Value),
        Calls \== []
    ->  Value = Result,
        Goals = Calls
    ;   Goals = [Result = Value|Calls]
    ).

% The state is Known-Goals, where Known pairs each call that has been made with its value.
value_code(Theory, Term, Value, State0, State) :-
    (   var(Term)
    ->  Value-State = Term-State0
    ;   Term =.. [Name|Arguments],
        foldl(value_code(Theory), Arguments, Values, State0, State1),
        Applied =.. [Name|Values],
        (   Theory:function(Term)
        ->  call_code(Applied, Value, State1, State)
        ;   Value-State = Applied-State1
        )
    ).

call_code(Call, Value, Known-Goals, State) :-
    (   member(Earlier-Value, Known),
        Earlier == Call
    ->  State = Known-Goals
    ;   rewrite_goal(Call, Value, Goal),
        Goals = [Goal|Rest],
        State = [Call-Value|Known]-Rest
    ).

apart_clause(Theory, (apart(A, B) :- atomic(A), atomic(B), !)) :-
    \+ ( Theory:function(Call), atom(Call) ).
apart_clause(Theory, (apart(A, B) :- equational_difference:apart(Theory, A, B))).

% Walks over whole terms have a clause for each symbol that the theory knows.

evaluate_clause(_, _, (evaluate(Term, Value) :- var(Term), !, Value = Term)).
evaluate_clause(Theory, _, (evaluate(Call, Value) :- !, Body)) :-
    Theory:function(Call),
    walk_arguments(evaluate, Call, Applied, Walk),
    rewrite_goal(Applied, Value, Goal),
    append(Walk, [Goal], Goals),
    conjunction(Goals, Body).
evaluate_clause(Theory, successor(Name), Clause) :-
    Successor =.. [Name, Less],
    (   Theory:function(Successor)
    ->  Step = (numeral(Left, Less), reduce(Successor, Value))
    ;   Step = (Value = Successor, numeral(Left, Less))
    ),
    member(Clause, [ (evaluate(Count, Value) :- integer(Count), !, numeral(Count, Value)),
                     (numeral(Count, Value) :- Count > 0, !, Left is Count - 1, Step),
                     numeral(Count, Count)
                   ]).
evaluate_clause(Theory, _, Clause) :-
    walk_clause(Theory, evaluate, Clause).

contract_clause(_, none, contract(Term, Term)).
contract_clause(Theory, successor(Name), Clause) :-
    Successor =.. [Name, Less],
    Around =.. [Name, Inner],
    (   member(Clause,
               [ (contract(Term, Short) :- var(Term), !, Short = Term),
                 (contract(Successor, Short) :- !, count(Less, 1, Short)),
                 (count(Term, Count, Short) :- var(Term), !, wrap(Count, Term, Short)),
                 (count(0, Count, Short) :- !, Short = Count),
                 (count(Successor, Count, Short) :- !, More is Count + 1, count(Less, More, Short)),
                 (count(Term, Count, Short) :- contract(Term, Core), wrap(Count, Core, Short)),
                 (wrap(0, Inner, Short) :- !, Short = Inner),
                 (wrap(Count, Inner, Short) :- Left is Count - 1, wrap(Left, Around, Short))
               ])
    ;   walk_clause(Theory, contract, Clause)
    ).

walk_clause(Theory, Walk, (Head :- !, Result = Walked, Body)) :-
    (   Term = [_|_]
    ;   Theory:constructor(Name, Arity),
        Arity > 0,
        functor(Term, Name, Arity),
        Term \= [_|_]
    ),
    Head =.. [Walk, Term, Result],
    walk_arguments(Walk, Term, Walked, Goals),
    conjunction(Goals, Body).
walk_clause(_, Walk, (Head :- atomic(Term), !, Result = Term)) :-
    Head =.. [Walk, Term, Result].
walk_clause(Theory, Walk, (Head :- equational_rewriting:each_argument(Theory:Walk, Term, Result))) :-
    Head =.. [Walk, Term, Result].

walk_arguments(Walk, Term, Walked, Goals) :-
    Term =.. [Name|Arguments],
    maplist(walk_goal(Walk), Arguments, Parts, Goals),
    Walked =.. [Name|Parts].

walk_goal(Walk, Argument, Part, Goal) :-
    Goal =.. [Walk, Argument, Part].

:- public each_argument/3.

each_argument(Walk, Term, Walked) :-
    compound_name_arguments(Term, Name, Arguments),
    maplist(Walk, Arguments, Parts),
    compound_name_arguments(Walked, Name, Parts).
