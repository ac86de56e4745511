% What the calls between functions say of their cost. The theory gets these tables:
%
%   calls(Name/Arity, Name/Arity)
%   leaps(Call)                 a rule of the function can leap
%   bounded(Call)               the function makes a bounded number of calls and leaps
%   shared(Number, Left, Call)  that rule makes Call, whose work another call of it may repeat
%   remembered(Call, Index)     the functions of those calls, numbered from 2 for memory.pl
%   uses_memory(Call)           the function leads to such a call

:- module(equational_recursion, [add_recursion/1, is_recursive/2, mark_callers/3]).

:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(equational/conditionals), [are_exclusive/4]).
:- use_module(library(equational/leaps), [leap/5]).
:- use_module(library(equational/rules)).
:- use_module(library(lists), [member/2, nth1/3]).

%!  add_recursion(+Theory) is det.
add_recursion(Theory) :-
    forall(( Theory:function(Call), \+ \+ has_leap(Theory, Call) ), assertz(Theory:leaps(Call))),
    findall(calls(Caller, Callee), edge(Theory, Caller, Callee), Edges),
    sort(Edges, Graph),
    forall(member(Edge, Graph), assertz(Theory:Edge)),
    forall(( Theory:function(Call), functor(Call, Name, Arity) ), mark_bounded(Theory, Name/Arity)),
    forall(shared_call(Theory, Number, Left, Call), assertz(Theory:shared(Number, Left, Call))),
    findall(Name/Arity, ( Theory:shared(_, _, Call), functor(Call, Name, Arity) ), Found),
    sort(Found, Functions),
    forall(( nth1(Place, Functions, Name/Arity), functor(Call, Name, Arity), Index is Place + 1 ),
           assertz(Theory:remembered(Call, Index))),
    forall(( Theory:shared(_, Left, _), functor(Left, Name, Arity) ),
           mark_callers(Theory, uses_memory, Name/Arity)).

has_leap(Theory, Left) :-
    Theory:rule(Left, Number, Right, [], _),
    leap(Theory, Left, Number, Right, _).

edge(Theory, Name/Arity, Callee) :-
    Theory:rule(Left, Number, Right, Literals, _),
    functor(Left, Name, Arity),
    rule_call(Theory, Right, Literals, Call),
    functor(Call, Other, OtherArity),
    Callee = Other/OtherArity,
    \+ ( Callee == Name/Arity, Literals == [], leap(Theory, Left, Number, Right, _) ).

rule_call(Theory, Right, Literals, Call) :-
    ( condition_call(Theory, Literals, Call) ; call_in(Theory, Right, Call) ).

mark_bounded(Theory, Name/Arity) :-
    functor(Call, Name, Arity),
    (   \+ Theory:bounded(Call),
        forall(Theory:calls(Name/Arity, Other/OtherArity),
               ( functor(Callee, Other, OtherArity), Theory:bounded(Callee) ))
    ->  assertz(Theory:bounded(Call)),
        forall(Theory:calls(Caller, Name/Arity), mark_bounded(Theory, Caller))
    ;   true
    ).

%!  is_recursive(+Theory, +Call) is semidet.
%   The function leads to a recursion.
is_recursive(Theory, Call) :-
    \+ Theory:bounded(Call).

%!  mark_callers(+Theory, +Table, +Indicator) is det.
%   Puts a function in Table, with all those that lead to it.
mark_callers(Theory, Table, Name/Arity) :-
    functor(Call, Name, Arity),
    Fact =.. [Table, Call],
    (   Theory:Fact
    ->  true
    ;   assertz(Theory:Fact),
        forall(Theory:calls(Caller, Name/Arity), mark_callers(Theory, Table, Caller))
    ).

% Work is repeated where one use of a function makes two recursive calls on the same data: in one
% rule, or in a condition that fails and in a later rule.
shared_call(Theory, Number, Left, Call) :-
    Theory:rule(Left, Number, Right, Literals, _),
    rule_call(Theory, Right, Literals, Call),
    is_recursive(Theory, Call),
    \+ ground(Call),
    \+ \+ (   (   together(Theory, Literals-Right, Call, Other),
                  Other \== Call
              ;   rival_call(Theory, Left, Number, Literals, Call, Other)
              ),
              is_recursive(Theory, Other),
              overlap(Left, Call, Other)
          ).

together(Theory, Term, Call, Other) :-
    once(path(Term, Call, Path)),
    (   argument(Call, Argument),
        call_in(Theory, Argument, Other)
    ;   member(Outer-Index, Path),
        (   Theory:function(Outer),
            Other = Outer
        ;   arg(Beside, Outer, Neighbour),
            Beside \== Index,
            \+ are_exclusive(Theory, Outer, Index, Beside),
            call_in(Theory, Neighbour, Other)
        )
    ).

% Path has a Term-Index for each step down to Part.
path(Term, Part, Path) :-
    (   same_term(Term, Part)
    ->  Path = []
    ;   compound(Term),
        arg(Index, Term, Argument),
        Path = [Term-Index|Below],
        path(Argument, Part, Below)
    ).

has_part(Term, Part) :-
    once(path(Term, Part, _)).

rival_call(Theory, Left, Number, Literals, Call, Other) :-
    ( has_part(Literals, Call) -> Where = condition ; Where = right ),
    unifiable_rule(Theory, Left, Rival, Right, Conditions, _),
    (   Rival < Number
    ->  condition_call(Theory, Conditions, Other)
    ;   Rival > Number,
        Where == condition,
        rule_call(Theory, Right, Conditions, Other)
    ).

overlap(Left, A, B) :-
    (   A \== B,
        ( has_part(A, B) -> Outer-Inner = A-B ; has_part(B, A) -> Outer-Inner = B-A )
    ->  (   functor(Left, Name, Arity),
            functor(A, Name, Arity),
            functor(B, Name, Arity)
        ;   argument(Outer, Argument),
            \+ has_part(Argument, Inner),
            share_a_variable(Argument, Inner)
        )
    ;   share_a_variable(A, B)
    ).

share_a_variable(A, B) :-
    term_variables(A, Own),
    term_variables(B, Others),
    member(Variable, Own),
    is_among(Others, Variable).
