% Flat constraints, and compiling rules and clauses to them. Each call gets a variable for its
% value, so that all the solver sees is a list of these atoms:
%
%   call(Call, Value)       Call rewrites to Value; its arguments count as normal forms
%   equal(A, B)             A and B are the same normal form
%   differ(A, B)
%   stuck(Call)             Call was taken as its own value, so no rule may come to rewrite it
%
% A body is a list of pose(Atoms), prove(Goal) and either(Body, Body). The theory gets
% narrow(Call, Value, Atoms) for each rule, and resolve(Goal, Number, Pairs, Body) for each clause.
% No variable is twice in their heads, and no numeral but 0, so plain unification serves for them.

:- module(equational_flat,
          [flat_clause/2, flat_body/3, flat_literals/4, reflatten/6, body_tests/4]).

:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, partition/4]).
:- use_module(library(common/terms), [conjunction/2, is_among/2]).
:- use_module(library(equational/code), [code_goal/4]).
:- use_module(library(equational/numerals), [folded/3, unify/3, without_numerals/5]).
:- use_module(library(equational/syntax), [check_goal/1, is_literal/1, literals/3]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3]).

%!  flat_clause(+Theory, -Clause) is nondet.
flat_clause(Theory, Clause) :-
    Theory:function(Call),
    \+ \+ Theory:rule(Call, _, _, _, _),
    (   code_goal('narrow ', Call, [Value, Atoms], Goal),
        Clause = (narrow(Call, Value, Atoms) :- Goal)
    ;   Theory:rule(Call, _, Right, Literals, _),
        narrowing_clause(Theory, Call, Right, Literals, Clause)
    ).
flat_clause(Theory, Clause) :-
    findall(Name/Arity, ( Theory:relation_clause(Head, _), functor(Head, Name, Arity) ), Found),
    sort(Found, Relations),
    member(Name/Arity, Relations),
    functor(Goal, Name, Arity),
    (   Clause = relation(Goal)
    ;   findall(Goal-Written, Theory:relation_clause(Goal, Written), Clauses),
        (   resolve_code(Theory, Clauses, Goal, [Number, Pairs, Body], Code),
            Clause = (resolve(Goal, Number, Pairs, Body) :- Code)
        ;   nth1(Number, Clauses, Head-Written),
            resolution_clause(Theory, Number, Head, Written, Clause)
        )
    ).

% The engine cannot see that a numeral rules out the later clauses, so these are tried beforehand.
resolve_code(Theory, Clauses, Goal, [Number|Results], Code) :-
    code_goal('resolve ', Goal, [Number|Results], Direct),
    (   member(Head-_, Clauses),
        head(Theory, Head, _, _, [_|_])
    ->  code_goal('resolve ', Goal, [Number, _, _], Trial),
        Code = ( findall(Number, Trial, Numbers), lists:member(Number, Numbers), ( Direct -> true ) )
    ;   Code = Direct
    ).

% What a condition says without calls is settled here, where it can rule the clause out.
narrowing_clause(Theory, Left, Right, Literals, (Head :- Body)) :-
    flat_literals(Theory, Literals, Flat, Calls),
    flat_term(Theory, [], Right, Result, Calls, []),
    partition(is_equal, Flat, Equalities, Atoms),
    maplist(unify_sides(Theory), Equalities),
    code_goal('narrow ', Left, [Result], Written),
    head(Theory, Written, Shell, Pairs, Numerals),
    maplist(unify_goal(Theory), Pairs, Checks),
    foldl(difference_goal(Theory), Atoms, Differences, []),
    append([Numerals, Checks, Differences], Goals),
    code_goal('', Shell, [Atoms], Head),
    conjunction(Goals, Body),
    !.
narrowing_clause(_, Left, _, _, (Head :- fail)) :-
    code_goal('narrow ', Left, [_, _], Head).

is_equal(equal(_, _)).

unify_sides(Theory, equal(A, B)) :-
    unify(Theory, A, B).

unify_goal(Theory, A-B, Goal) :-
    (   Theory:numerals(integers(Name))
    ->  Goal = '$unify_numerals'(Name, A, B)
    ;   Goal = unify_with_occurs_check(A, B)
    ).

difference_goal(Theory, Atom, Goals, Tail) :-
    (   Atom \= differ(_, _)
    ->  Goals = Tail
    ;   Theory:numerals(integers(Name))
    ->  Goals = ['$fold_numerals'(Name, Atom, differ(A, B)), A \== B|Tail]
    ;   Atom = differ(A, B),
        Goals = [A \== B|Tail]
    ).

resolution_clause(Theory, Number, Written, Body, (Code :- Tests)) :-
    flat_arguments(Theory, [], Written, Flat, Atoms, []),
    head(Theory, Flat, Head, Pairs, Numerals),
    body(Theory, Body, Steps, []),
    joined([pose(Atoms)|Steps], Joined),
    code_goal('resolve ', Head, [Number, Pairs, Joined], Code),
    conjunction(Numerals, Tests).

% Term unifies with what Head does, if the Goals succeed and each of Pairs unifies.
head(Theory, Term, Head, Pairs, Goals) :-
    linear(Term, Linear, Pairs),
    Linear =.. [Name|Arguments],
    maplist(folded(Theory), Arguments, Folded),
    foldl(without_numerals(Theory), Folded, Parts, Numerals, []),
    Head =.. [Name|Parts],
    maplist(unify_goal(Theory), Numerals, Goals).

linear(Term, Linear, Pairs) :-
    linear(Term, Linear, []-Pairs, _-[]).

linear(Term, Linear, Seen-Pairs, State) :-
    (   nonvar(Term)
    ->  Term =.. [Name|Arguments],
        foldl(linear, Arguments, Parts, Seen-Pairs, State),
        Linear =.. [Name|Parts]
    ;   is_among(Seen, Term)
    ->  Pairs = [Term-Linear|Rest],
        State = Seen-Rest
    ;   Linear = Term,
        State = [Term|Seen]-Pairs
    ).

%!  flat_body(+Theory, +Goal, -Body) is det.
flat_body(Theory, Goal, Body) :-
    body(Theory, Goal, Steps, []),
    joined(Steps, Body).

body(Theory, Goal, Steps, Tail) :-
    goal_kind(Theory, Goal, Kind),
    steps(Kind, Theory, Steps, Tail).

goal_kind(Theory, Goal, Kind) :-
    '$must_be'(callable, Goal),
    (   Goal = (A, B)
    ->  Kind = both(A, B)
    ;   Goal = (A ; B)
    ->  Kind = either(A, B)
    ;   ( Goal == true ; is_literal(Goal) ; Theory:function(Goal) )
    ->  literals(Goal, Literals, []),
        Kind = literals(Literals)
    ;   check_goal(Goal),
        Kind = relation(Goal)
    ).

steps(both(A, B), Theory, Steps, Tail) :-
    body(Theory, A, Steps, Middle),
    body(Theory, B, Middle, Tail).
steps(either(A, B), Theory, [either(First, Second)|Tail], Tail) :-
    flat_body(Theory, A, First),
    flat_body(Theory, B, Second).
steps(literals(Literals), Theory, [pose(Atoms)|Tail], Tail) :-
    flat_literals(Theory, Literals, Atoms, []).
steps(relation(Goal), Theory, [pose(Atoms), prove(Flat)|Tail], Tail) :-
    flat_arguments(Theory, [], Goal, Flat, Atoms, []).

% Constraints that follow each other are posed together. A body that begins with none keeps its
% pose([]), which has the solver look at what the head has bound.
joined([], []).
joined([Step|Steps], Joined) :-
    (   Step = pose(First),
        Steps = [pose(Second)|Rest]
    ->  append(First, Second, Atoms),
        joined([pose(Atoms)|Rest], Joined)
    ;   Joined = [Step|More],
        joined(Steps, More)
    ).

%!  body_tests(+Theory, +Goal, -Literals, ?Tail) is det.
%   Checks Goal, and lists its constraints.
body_tests(Theory, Goal, Literals, Tail) :-
    goal_kind(Theory, Goal, Kind),
    (   Kind = literals(Own)
    ->  append(Own, Tail, Literals)
    ;   Kind = relation(_)
    ->  Literals = Tail
    ;   Kind =.. [_|Parts],
        foldl(body_tests(Theory), Parts, Literals, Tail)
    ).

%!  flat_literals(+Theory, +Literals, -Atoms, ?Tail) is det.
flat_literals(Theory, Literals, Atoms, Tail) :-
    foldl(flat_literal(Theory), Literals, Atoms, Tail).

flat_literal(Theory, Literal, Atoms, Tail) :-
    flat_arguments(Theory, [], Literal, Flat, Atoms, [Atom|Tail]),
    ( Flat = test(A, B) -> Atom = equal(A, B) ; Atom = Flat ).

%!  reflatten(+Theory, +Call, +Normal, -Flat, -Atoms, ?Tail) is det.
%   Normal is what Call rewrites to. A call that a left side put into the arguments is data, and is
%   not narrowed again.
reflatten(Theory, Call, Normal, Flat, Atoms, Tail) :-
    (   ground(Normal)
    ->  Flat-Atoms = Normal-Tail
    ;   Theory:matched(_)
    ->  matched_inside(Theory, Call, Settled, []),
        flat_term(Theory, Settled, Normal, Flat, Atoms, Tail)
    ;   flat_term(Theory, [], Normal, Flat, Atoms, Tail)
    ).

matched_inside(Theory, Term, Calls, Tail) :-
    Term =.. [_|Arguments],
    foldl(matched_calls(Theory), Arguments, Calls, Tail).

matched_calls(Theory, Term, Calls, Tail) :-
    (   var(Term)
    ->  Calls = Tail
    ;   ( Theory:matched(Term) -> Calls = [Term|Inner] ; Calls = Inner ),
        matched_inside(Theory, Term, Inner, Tail)
    ).

% Atoms has the calls of Term, innermost first, except for those among Settled.
flat_term(Theory, Settled, Term, Value, Atoms, Tail) :-
    (   ( var(Term) ; is_among(Settled, Term) )
    ->  Value-Atoms = Term-Tail
    ;   Theory:function(Term)
    ->  flat_arguments(Theory, Settled, Term, Call, Atoms, [call(Call, Value)|Tail])
    ;   flat_arguments(Theory, Settled, Term, Value, Atoms, Tail)
    ).

flat_arguments(Theory, Settled, Term, Flat, Atoms, Tail) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        flat_list(Arguments, Theory, Settled, Values, Atoms, Tail),
        compound_name_arguments(Flat, Name, Values)
    ;   Flat-Atoms = Term-Tail
    ).

flat_list([], _, _, [], Tail, Tail).
flat_list([Term|Terms], Theory, Settled, [Value|Values], Atoms, Tail) :-
    flat_term(Theory, Settled, Term, Value, Atoms, Middle),
    flat_list(Terms, Theory, Settled, Values, Middle, Tail).
