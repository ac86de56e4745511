% The terms of a `.eq` file and of goals, checked and put in one form.
%
% An item is rule(Left, Right, Literals), clause(Head, Body), functions(Indicators) or
% numerals(Successor). A literal is equal(A, B), differ(A, B) or test(Term, Boolean).

:- module(equational_syntax,
          [source_item/2, checked_rule/4, check_goal/1, literals/3, is_literal/1]).

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).

:- op(200, fy, ~).

%!  source_item(+Term, -Item) is semidet.
%   Fails for a directive that is Prolog's.
source_item(Term, _) :-
    var(Term),
    !,
    refuse(variable_head).
source_item((:- Directive), Item) :-
    !,
    nonvar(Directive),
    declaration(Directive, Item).
source_item((?- Directive), Item) :-
    !,
    source_item((:- Directive), Item).
source_item((Head :- Body), Item) :-
    !,
    definition(Head, Body, Item).
source_item(Head, Item) :-
    definition(Head, true, Item).

declaration(numerals(Successor), numerals(Successor)) :-
    '$must_be'(atom, Successor).
declaration(function(Declared), functions(Indicators)) :-
    members(Declared, Indicators, []),
    maplist(check_indicator, Indicators).

check_indicator(Indicator) :-
    '$must_be'(nonvar, Indicator),
    (   Indicator = Name/Arity,
        atom(Name),
        integer(Arity),
        Arity >= 0
    ->  functor(Head, Name, Arity),
        check_head(Head)
    ;   throw(error(type_error(predicate_indicator, Indicator), _))
    ).

definition(Head, Body, Item) :-
    (   subsumes_term((_ -> _), Head)
    ->  Head = (Left -> Right),
        checked_rule(Left, Right, Body, Item)
    ;   negated(Head, Left)
    ->  checked_rule(Left, false, Body, Item)
    ;   check_head(Head),
        Item = clause(Head, Body)
    ).

%!  checked_rule(+Left, +Right, +Condition, -Rule) is det.
checked_rule(Left, Right, Condition, rule(Left, Right, Literals)) :-
    check_head(Left),
    literals(Condition, Literals, []),
    term_variables(Left, Given),
    term_variables(Given-Right-Literals, All),
    (   extra(Given, All, Extra)
    ->  functor(Left, Name, Arity),
        refuse(extra_variables(Name/Arity, Extra))
    ;   true
    ).

extra([], [Variable|Variables], Names) :-
    b_getval('$variable_names', Bindings),
    maplist(variable_name(Bindings), [Variable|Variables], Names).
extra([_|Given], [_|All], Names) :-
    extra(Given, All, Names).

variable_name(Bindings, Variable, Name) :-
    (   member(Name = Named, Bindings),
        Named == Variable
    ->  true
    ;   Name = '_'
    ).

check_head(Head) :-
    (   var(Head)
    ->  refuse(variable_head)
    ;   \+ callable(Head)
    ->  refuse(constant_head(Head))
    ;   is_punctuation(Head)
    ->  functor(Head, Name, Arity),
        refuse(reserved_head(Name/Arity))
    ;   true
    ).

%!  check_goal(+Goal) is det.
%   Goal, which is not a conjunction or disjunction, could be one of a relation.
check_goal(Goal) :-
    (   is_control(Goal)
    ->  functor(Goal, Name, Arity),
        refuse(control(Name/Arity))
    ;   true
    ).

is_punctuation(_ = _).
is_punctuation({_}).
is_punctuation(true).
is_punctuation(false).
is_punctuation(Term) :-
    is_control(Term).

is_control((_, _)).
is_control((_ ; _)).
is_control((_ -> _)).
is_control((_ :- _)).
is_control((_ --> _)).
is_control(\+ _).
is_control(!).

refuse(Reason) :-
    throw(error(equational(Reason), _)).

%!  literals(+Constraints, -Literals, ?Tail) is det.
literals(Constraints, Literals, Tail) :-
    members(Constraints, Members, []),
    member_literals(Members, Literals, Tail).

member_literals([], Tail, Tail).
member_literals([Member|Members], Literals, Tail) :-
    (   Member == true
    ->  Literals = Rest
    ;   literal(Member, true, Literal),
        Literals = [Literal|Rest]
    ),
    member_literals(Members, Rest, Tail).

literal(Term, Truth, Literal) :-
    (   var(Term)
    ->  Literal = equal(Term, Truth)
    ;   negated(Term, Positive)
    ->  opposite(Truth, Other),
        literal(Positive, Other, Literal)
    ;   Term = (A = B)
    ->  ( Truth == true -> Literal = equal(A, B) ; Literal = differ(A, B) )
    ;   opposite(Term, _)
    ->  Literal = equal(Term, Truth)
    ;   callable(Term),
        \+ is_control(Term)
    ->  Literal = test(Term, Truth)
    ;   throw(error(type_error(equation, Term), _))
    ).

opposite(true, false).
opposite(false, true).

%!  is_literal(+Term) is semidet.
%   Term is a constraint, whichever symbols are functions.
is_literal(Term) :-
    (   ( Term = (_ = _) ; Term = {_} ; Term == {} ; Term == false ; negated(Term, _) )
    ->  true
    ).

% `~ X < Y` is read as `(~X) < Y`, and means `~(X < Y)`.
negated(Term, Positive) :-
    compound(Term),
    (   Term = ~Positive
    ->  true
    ;   Term =.. [Operator, Left, Right],
        current_op(_, Type, user:Operator),
        memberchk(Type, [xfx, xfy, yfx]),
        \+ is_control(Term)
    ->  negated(Left, Operand),
        Positive =.. [Operator, Operand, Right]
    ).

% The parts of a conjunction, a list or a term in braces.
members(Term, Members, Tail) :-
    (   var(Term)
    ->  Members = [Term|Tail]
    ;   ( Term == [] ; Term == {} )
    ->  Members = Tail
    ;   Term = {Inside}
    ->  members(Inside, Members, Tail)
    ;   ( Term = (First, Rest) ; Term = [First|Rest] )
    ->  members(First, Members, Middle),
        members(Rest, Middle, Tail)
    ;   Members = [Term|Tail]
    ).
