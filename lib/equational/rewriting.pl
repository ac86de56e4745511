% Compiling rules for rewriting, innermost first. A function becomes a predicate that takes normal
% forms and gives one. It always succeeds, and binds no variable of its arguments:
%
%   'rewrite join'(A, B, R) :- var(A), !, R = join(A, B).
%   'rewrite join'([], L, R) :- !, R = L.
%   'rewrite join'([X|Xs], L, R) :- !, R = [X|V], 'rewrite join'(Xs, L, V).
%   'rewrite join'(A, B, join(A, B)).
%
% The theory also gets reduce/2, which does the same for a call that is given as a term, and
% reduce_in_search/2. Simplification uses attempt/2, which fails for a call that is to wait.

:- module(equational_rewriting, [rewriting_clause/2]).

:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(common/terms), [conjunction/2]).
:- use_module(library(equational/arithmetic), [cost_test/3]).
:- use_module(library(equational/code)).
:- use_module(library(equational/leaps), [leap/5]).
:- use_module(library(equational/memory), [search_code/4]).
:- use_module(library(equational/numerals), [is_successor/3, unify/3]).
:- use_module(library(equational/values), [site/4, value_code/5]).
:- use_module(library(lists), [append/3, member/2]).

%!  rewriting_clause(+Theory, -Clause) is nondet.
rewriting_clause(Theory, Clause) :-
    Theory:function(Call),
    (   function_clause(Theory, Call, Clause)
    ;   rewrite_goal(Call, Result, Goal),
        search_code(Theory, Call, Goal, InSearch),
        (   Clause = (reduce(Call, Result) :- Goal)
        ;   Clause = (reduce_in_search(Call, Result) :- InSearch)
        ;   \+ Theory:lazy(Call),
            cost_test(Theory, Call, Test),
            Clause = (attempt(Call, Result) :- Test, InSearch)
        )
    ).

% Functions. An argument that every rule inspects is matched in the head, where the engine indexes
% it; the clauses in front keep variables from being bound there.

function_clause(Theory, Call, Clause) :-
    findall(Call-rule(Number, Literals, Right), Theory:rule(Call, Number, Right, Literals, _), Rules),
    functor(Call, _, Arity),
    findall(Index, between(1, Arity, Index), Indexes),
    include(is_inspected(Rules), Indexes, Inspected),
    rewrite_goal(Call, Result, Head),
    (   member(Index, Inspected),
        arg(Index, Call, Argument),
        Clause = (Head :- var(Argument), !, Result = Call)
    ;   group(Rules, Left, Alternatives, Later),
        (   Alternatives = [rule(Number, [], Right)|_],
            leap(Theory, Left, Number, Right, Leap),
            leap_clause(Leap, Clause)
        ;   group_clause(Theory, Inspected, Left, Alternatives, Later, Clause)
        )
    ;   Result = Call,
        Clause = Head
    ).

is_inspected(Rules, Index) :-
    \+ ( member(Left-_, Rules), arg(Index, Left, Pattern), var(Pattern) ).

% Neighbours with the same left side become one clause, and share the values of their first tests.
group([First-Alternative|Rules], Left, Alternatives, Later) :-
    same_left(Rules, First, Others, Rest),
    (   Left-Alternatives-Later = First-[Alternative|Others]-Rest
    ;   group(Rest, Left, Alternatives, Later)
    ).

same_left(Rules, Left, Alternatives, Rest) :-
    (   Rules = [Next-Alternative|More],
        Next =@= Left
    ->  Next = Left,
        Alternatives = [Alternative|Others],
        same_left(More, Left, Others, Rest)
    ;   Alternatives-Rest = []-Rules
    ).

leap_clause(leap(Call, Goals, Next, Gain), (Head :- Body)) :-
    rewrite_goal(Call, Result, Head),
    rewrite_goal(Next, Value, Rest),
    (   Gain = gain(Value, Result, More)
    ->  append(Goals, [Rest, integer(Value), Value >= 0, !|More], All)
    ;   Value = Result,
        append(Goals, [!, Rest], All)
    ),
    conjunction(All, Body).

% If no later rule can match, the clause commits before its conditions, and leaves no way back.
group_clause(Theory, Inspected, Left, Alternatives, Later, (Head :- Body)) :-
    (   (   Alternatives = [rule(_, [], _)|_]
        ;   \+ ( member(Other-_, Later), unify(Theory, Left, Other) )
        )
    ->  Commit-Otherwise = [!|Choice]-[Result = Call]
    ;   Commit-Otherwise = Choice-[fail]
    ),
    site(Theory, Left, Alternatives, Site),
    Left =.. [Name|Patterns],
    foldl(head_argument(Theory, Inspected), Patterns, Arguments, 1-([]-Goals), _-(_-Commit)),
    Call =.. [Name|Arguments],
    rewrite_goal(Call, Result, Head),
    choice(Alternatives, Site, Result, Otherwise, [], Choice),
    conjunction(Goals, Body).

head_argument(Theory, Inspected, Pattern, Argument, Index-State0, Next-State) :-
    Next is Index + 1,
    (   memberchk(Index, Inspected),
        \+ is_successor(Theory, Pattern, _)
    ->  match_inside(Theory, Pattern, Argument, State0, State)
    ;   match(Theory, Pattern, Argument, State0, State)
    ).

choice([], _, _, Otherwise, _, Otherwise).
choice([rule(_, Literals, Right)|Alternatives], Site, Result, Otherwise, Known0, Goals) :-
    (   Literals = [First|Others]
    ->  literal_code(Site, First, Test, Known0-Goals, Known-[( If -> Then ; Else )]),
        foldl(condition_code(Site), Others, Known-Tests, Later-[]),
        action(Site, Right, Result, Later, Action),
        choice(Alternatives, Site, Result, Otherwise, Known, Rest),
        maplist(conjunction, [[Test|Tests], [!|Action], Rest], [If, Then, Else])
    ;   Goals = [!|Action],
        action(Site, Right, Result, Known0, Action)
    ).

condition_code(Site, Literal, State0, Known-Rest) :-
    literal_code(Site, Literal, Test, State0, Known-[Test|Rest]).

% The test itself is a comparison, which needs no backtrack point.
literal_code(Site, Literal, Test, State0, Known-Rest) :-
    Literal =.. [Kind|Sides],
    foldl(value_code(Site), Sides, [A, B], State0, Known-Goals),
    (   Kind == differ
    ->  arg(1, Site, Theory),
        difference_code(Theory, A, B, Truth, Goal),
        Goals = [Goal|Rest],
        Test = (Truth == true)
    ;   Goals = Rest,
        Test = (A == B)
    ).

difference_code(Theory, A, B, Truth, Goal) :-
    (   has_stuck_constant(Theory)
    ->  Goal = apart(A, B, Truth)
    ;   Goal = ( atomic(A), atomic(B), A \== B -> Truth = true ; apart(A, B, Truth) )
    ).

has_stuck_constant(Theory) :-
    Theory:function(Constant),
    atom(Constant),
    \+ Theory:rule(Constant, _, _, [], _).

% The result is built first, so that the call that completes it can be a last call.
action(Site, Right, Result, Known, Goals) :-
    value_code(Site, Right, Value, Known-Calls, _-[]),
    (   var(Value),
        Calls \== []
    ->  Value = Result,
        Goals = Calls
    ;   Goals = [Result = Value|Calls]
    ).
