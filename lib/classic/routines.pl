% The routines of the classic dialect.
:- module(classic_routines, [is_routine/1, routine/1, write_plainly/2]).

:- use_module(library(classic/program), [erase_clause/3, insert_clause/3]).
:- use_module(library(classic/running), [prove/1, set_tracing/1]).

is_routine(Goal) :-
    functor(Goal, Name, Arity),
    functor(General, Name, Arity),
    ( General == ! ; General = &(_, _) ; clause(routine(General), _) ),
    !.

routine(+(A, B, C)) :- operands(A, B, C), C is A + B.
routine(-(A, B, C)) :- operands(A, B, C), C is A - B.
routine(res(A, B, C)) :- operands(A, B, C), C is A - B.
routine(*(A, B, C)) :- operands(A, B, C), C is A * B.
routine(div(A, B, C)) :- operands(A, B, C), B =\= 0, C is A // B.
routine(/(A, B, C)) :- operands(A, B, C), B =\= 0, C is A // B.
routine(mod(A, B, C)) :- operands(A, B, C), B =\= 0, C is A rem B.
routine(Value is Expression) :- in_integers(Expression, Exact), Value is Exact.
routine(A < B) :- comparable(A, B), A @< B.
routine(A > B) :- comparable(A, B), A @> B.
routine(<=(A, B)) :- comparable(A, B), A @=< B.
routine(A >= B) :- comparable(A, B), A @>= B.
routine(A = A).
routine(escribe(Term)) :- write_plainly('X', Term).
routine(lee(Term)) :- read(user_input, Term).
routine(nl) :- nl.
routine(call(Goal)) :- prove(Goal).
routine(true).
routine(fail) :- fail.
routine(assert(Head, Goals, Position)) :- insert_clause(Head, Goals, Position).
routine(retract(Name, Arity, Position)) :- erase_clause(Name, Arity, Position).
routine(halt) :- throw('$question_answered').
routine(stop) :- halt.
routine(trace) :- set_tracing(true).
routine(debug) :- set_tracing(true).
routine(notrace) :- set_tracing(false).
routine(nodebug) :- set_tracing(false).

operands(A, B, Result) :-
    integer(A),
    integer(B),
    var(Result).

comparable(A, B) :-
    ( integer(A) -> integer(B) ; atom(A), atom(B) ).

% Division is that of the routines.
in_integers(Expression, Exact) :-
    (   compound(Expression),
        Expression =.. [Written, Left, Right]
    ->  ( renamed(Written, Name) -> true ; Name = Written ),
        in_integers(Left, A),
        in_integers(Right, B),
        Exact =.. [Name, A, B]
    ;   subsumes_term(-_, Expression)
    ->  Expression = -Operand,
        in_integers(Operand, A),
        Exact = -A
    ;   Exact = Expression
    ).

renamed(/, //).
renamed(div, //).
renamed(mod, rem).
renamed(res, -).

%!  write_plainly(+Letter, +Term) is det.
%   Writes without quotes, operators or list notation, and numbers the variables after Letter.
write_plainly(Letter, Term) :-
    term_variables(Term, Variables),
    foldl(name_variable(Letter), Variables, Names, 1, _),
    write_term(Term, [ignore_ops(true), dotlists(true), variable_names(Names)]).

name_variable(Letter, Variable, Name = Variable, Number, Next) :-
    atom_concat(Letter, Number, Name),
    Next is Number + 1.
