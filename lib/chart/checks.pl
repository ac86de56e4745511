% Checking the arguments of library(chart). Caller is the predicate that an error names.

:- module(chart_checks,
          [ check_tokens/2, context_free_productions/3, rewriting_rules/3, agenda_option/3,
            check_arcs/2, check_list/2, check_partial_list/2, check_ground/2, complain/4
          ]).

:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [member/2, nth1/3]).

%!  check_tokens(+Tokens, +Caller) is det.
check_tokens(Tokens, Caller) :-
    check_list(Tokens, Caller),
    (   ground(Tokens)
    ->  true
    ;   nth1(Number, Tokens, Token),
        \+ ground(Token)
    ->  complain(instantiation_error, Caller, 'in token ~d', [Number])
    ).

%!  context_free_productions(+List, +Caller, -Productions) is det.
%   Productions has production(Symbol, Symbols, Weight) for each in List.
context_free_productions(List, Caller, Productions) :-
    rewriting_rules(List, Caller, Rules),
    foldl(context_free_production(Caller), Rules, Productions, 1, _).

context_free_production(Caller, production(Left, Right, Weight), production(Symbol, Right, Weight),
                        Number, Next) :-
    Next is Number + 1,
    (   Left = [Symbol]
    ->  true
    ;   complain(domain_error(context_free_production, (Left -> Right)), Caller,
                 'production ~d: its left side must be one symbol', [Number])
    ).

%!  rewriting_rules(+List, +Caller, -Rules) is det.
%   Rules has production(Symbols, Symbols, Weight) for each in List. Weight may be `none`.
rewriting_rules(List, Caller, Rules) :-
    check_list(List, Caller),
    foldl(rewriting_rule(Caller), List, Rules, 1, _).

rewriting_rule(Caller, Production, production(Symbols, Right, Weight), Number, Next) :-
    Next is Number + 1,
    (   flaw(Production, Words)
    ->  complain(type_error(production, Production), Caller, 'production ~d: ~w', [Number, Words])
    ;   ground(Production)
    ->  Production = (Left -> Weighted),
        ( Weighted = Right:Weight -> true ; Right-Weight = Weighted-none ),
        ( is_list(Left) -> Symbols = Left ; Symbols = [Left] )
    ;   copy_term_nat(Production, Shown),
        numbervars(Shown, 0, _),
        complain(instantiation_error, Caller, 'production ~d: ~q', [Number, Shown])
    ).

flaw(Production, 'it must have the form Left -> [Symbol, ...]') :-
    Production \= (_ -> _).
flaw(Production, 'it is a cyclic term') :-
    \+ acyclic_term(Production).
flaw((_ -> Weighted), Words) :-
    \+ may_be_list(Weighted),
    (   Weighted = Right:Weight,
        may_be_list(Right)
    ->  nonvar(Weight),
        \+ ( number(Weight), Weight >= 0, \+ Weight =:= inf ),
        Words = 'its weight must be a finite number, and not negative'
    ;   Words = 'its right side must be a list'
    ).
flaw((Left -> _), 'its left side must be a symbol, or a list of at least one') :-
    nonvar(Left),
    ( Left == [] ; Left = [_|_], \+ may_be_list(Left) ).

may_be_list(Term) :-
    '$skip_list'(_, Term, End),
    \+ End \= [].

%!  agenda_option(+Options, +Caller, -Order) is det.
agenda_option(Options, Caller, Order) :-
    check_list(Options, Caller),
    check_ground(Options, Caller),
    (   member(Option, Options),
        \+ memberchk(Option, [agenda(depth), agenda(breadth)])
    ->  complain(domain_error(chart_option, Option), Caller,
                 'use agenda(depth) or agenda(breadth)', [])
    ;   Options = [agenda(First)|_]
    ->  Order = First
    ;   Order = depth
    ).

%!  check_arcs(+Arcs, +Caller) is det.
check_arcs(Arcs, Caller) :-
    check_list(Arcs, Caller),
    forall(nth1(Number, Arcs, Arc), check_arc(Arc, Number, Caller)).

check_arc(Arc, Number, Caller) :-
    (   Arc = arc(From, Qualified, To),
        strip_module(Qualified, _, Command),
        ( var(Command) ; callable(Command) )
    ->  (   ground(From-To),
            nonvar(Command)
        ->  true
        ;   complain(instantiation_error, Caller, 'in arc ~d', [Number])
        )
    ;   complain(type_error(arc, Arc), Caller,
                 'arc ~d: it must have the form arc(Node, Command, Node)', [Number])
    ).

%!  check_list(+Term, +Caller) is det.
check_list(Term, Caller) :-
    check_partial_list(Term, Caller),
    ( is_list(Term) -> true ; '$error'(instantiation_error, Caller) ).

%!  check_partial_list(+Term, +Caller) is det.
check_partial_list(Term, Caller) :-
    ( may_be_list(Term) -> true ; '$error'(type_error(list, Term), Caller) ).

%!  check_ground(+Term, +Caller) is det.
check_ground(Term, Caller) :-
    ( ground(Term) -> true ; '$error'(instantiation_error, Caller) ).

%!  complain(+Formal, +Caller, +Format, +Arguments) is det.
%   Raises an error with a remark.
complain(Formal, Caller, Format, Arguments) :-
    format(atom(Remark), Format, Arguments),
    throw(error(Formal, context(Caller, Remark))).
