% Compiling rules for rewriting, innermost first. A function becomes a predicate that takes normal
% forms and gives one. It always succeeds, and binds no variable of its arguments:
%
%   'rewrite +'(A, B, R) :- var(B), !, R = A + B.
%   'rewrite +'(X, 0, R) :- !, R = X.
%   'rewrite +'(X, succ(Y), R) :- !, R = succ(V), 'rewrite +'(X, Y, V).
%   'rewrite +'(A, B, A + B).
%
% The theory also gets reduce/2, which does the same for a call that is given as a term.

:- module(equational_rewriting, [rewriting_clause/2, rewrite_goal/3, code_goal/4]).

:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(common/terms), [conjunction/2, is_among/2]).
:- use_module(library(lists), [append/3, member/2]).

%!  rewriting_clause(+Theory, -Clause) is nondet.
rewriting_clause(Theory, Clause) :-
    Theory:function(Call),
    (   function_clause(Theory, Call, Clause)
    ;   rewrite_goal(Call, Result, Goal),
        Clause = (reduce(Call, Result) :- Goal)
    ).

%!  code_goal(+Prefix, +Term, +Extra, -Goal) is det.
%   The prefix keeps the theory's symbols apart from Prolog's.
code_goal(Prefix, Term, Extra, Goal) :-
    Term =.. [Symbol|Arguments],
    atom_concat(Prefix, Symbol, Name),
    append(Arguments, Extra, All),
    Goal =.. [Name|All].

%!  rewrite_goal(+Call, ?Result, -Goal) is det.
rewrite_goal(Call, Result, Goal) :-
    code_goal('rewrite ', Call, [Result], Goal).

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
    ;   group(Rules, Left, Alternatives, Later),
        group_clause(Theory, Inspected, Left, Alternatives, Later, Clause)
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

% If no later rule can match, the clause commits before its conditions, and leaves no way back.
group_clause(Theory, Inspected, Left, Alternatives, Later, (Head :- Body)) :-
    (   ( Alternatives = [[]-_|_] ; \+ memberchk(Left-_, Later) )
    ->  Commit-Otherwise = [!|Choice]-[Result = Call]
    ;   Commit-Otherwise = Choice-[fail]
    ),
    Left =.. [Name|Patterns],
    foldl(head_argument(Inspected), Patterns, Arguments, 1-([]-Goals), _-(_-Commit)),
    Call =.. [Name|Arguments],
    rewrite_goal(Call, Result, Head),
    choice(Alternatives, Theory, Result, Otherwise, [], Choice),
    conjunction(Goals, Body).

% The state of matching is Seen-Goals, with the variables met so far and an open list of tests.
head_argument(Inspected, Pattern, Argument, Index-State0, Next-State) :-
    Next is Index + 1,
    (   memberchk(Index, Inspected)
    ->  match_inside(Pattern, Argument, State0, State)
    ;   match(Pattern, Argument, State0, State)
    ).

match(Pattern, Value, Seen-Goals, State) :-
    (   ( ground(Pattern) ; is_among(Seen, Pattern) )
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

choice([], _, _, Otherwise, _, Otherwise).
choice([Literals-Right|Alternatives], Theory, Result, Otherwise, Known0, Goals) :-
    (   Literals = [First|Others]
    ->  literal_code(Theory, First, Test, Known0-Goals, Known-[( If -> Then ; Else )]),
        foldl(condition_code(Theory), Others, Known-Tests, Later-[]),
        action(Theory, Right, Result, Later, Action),
        choice(Alternatives, Theory, Result, Otherwise, Known, Rest),
        maplist(conjunction, [[Test|Tests], [!|Action], Rest], [If, Then, Else])
    ;   Goals = [!|Action],
        action(Theory, Right, Result, Known0, Action)
    ).

condition_code(Theory, Literal, State0, Known-Rest) :-
    literal_code(Theory, Literal, Test, State0, Known-[Test|Rest]).

% The test itself is a comparison, which needs no backtrack point.
literal_code(Theory, Literal, Test, State0, Known-Rest) :-
    Literal =.. [Kind|Sides],
    foldl(value_code(Theory), Sides, [A, B], State0, Known-Goals),
    (   Kind == differ
    ->  difference_code(Theory, A, B, Truth, Goal),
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
