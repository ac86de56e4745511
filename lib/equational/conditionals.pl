% Functions that can do without an argument, as if/3 does without one of its branches. Each gets
%
%   conditional(Call, Branches, Cases)
%
% Branches are the positions that some case does without. Cases has a case(Left, Unused) for each of
% the first rules, as far as these look only at the other arguments.

:- module(equational_conditionals, [add_conditionals/1, are_exclusive/4]).

:- use_module(library(apply), [maplist/2]).
:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(equational/rules), [call_in/3]).
:- use_module(library(lists), [member/2]).

%!  add_conditionals(+Theory) is det.
add_conditionals(Theory) :-
    forall(( Theory:function(Call), conditional(Theory, Call, Branches, Cases) ),
           assertz(Theory:conditional(Call, Branches, Cases))).

conditional(Theory, Call, Branches, Cases) :-
    copy_term(Call, First),
    once(Theory:rule(First, _, _, Literals, _)),
    maplist(is_pattern(Theory), Literals),
    free_positions(First, Free),
    Free \== [],
    findall(rule(Call, Right, Conditions), Theory:rule(Call, _, Right, Conditions, _), Rules),
    cases(Rules, Theory, Free, Cases),
    findall(Index, ( member(case(_, Unused), Cases), member(Index, Unused) ), Indexes),
    sort(Indexes, Branches),
    Branches \== [].

% A condition that compares a variable with a constant says no more than a left side could.
is_pattern(Theory, equal(A, B)) :-
    ( var(A) -> Constant = B ; var(B), Constant = A ),
    atomic(Constant),
    \+ call_in(Theory, Constant, _),
    A = B.

free_positions(Left, Free) :-
    term_singletons(Left, Singletons),
    findall(Index, ( compound(Left), arg(Index, Left, Pattern), is_among(Singletons, Pattern) ),
            Free).

cases(Rules, Theory, Free, Cases) :-
    (   Rules = [rule(Left, Right, Literals)|Later],
        maplist(is_pattern(Theory), Literals),
        free_positions(Left, Own),
        forall(member(Index, Free), memberchk(Index, Own))
    ->  term_variables(Right, Used),
        findall(Index, ( member(Index, Free), arg(Index, Left, Branch), \+ is_among(Used, Branch) ),
                Unused),
        Cases = [case(Left, Unused)|More],
        cases(Later, Theory, Free, More)
    ;   Cases = []
    ).

%!  are_exclusive(+Theory, +Call, +Index, +Other) is semidet.
%   No case of a conditional uses both of these arguments.
are_exclusive(Theory, Call, Index, Other) :-
    Theory:conditional(Call, Branches, Cases),
    memberchk(Index, Branches),
    memberchk(Other, Branches),
    forall(member(case(_, Unused), Cases), ( memberchk(Index, Unused) ; memberchk(Other, Unused) )).
