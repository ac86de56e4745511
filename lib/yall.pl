% Lambda expressions: closures that name their parameters.
%
% In Parameters>>Body, Parameters is a list. The expression is copied before each call, so a call
% binds none of its variables but those declared free, as in {X, Y}/Parameters>>Body. Free/Body
% is short for Free/[]>>Body. The terms that the free variables stand for are not copied, so their
% size costs nothing. Any other term in the expression is copied, however large it is.
%
% An expression that is called often is compiled, which changes only its speed.

:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            is_lambda/1, lambda_calls/2, lambda_calls/3
          ]).

:- use_module(library(common/terms), [extended/3]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [append/3]).

:- meta_predicate
    '>>'(?, 0),
    '>>'(?, :, ?),
    '>>'(?, :, ?, ?),
    '>>'(?, :, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?, ?, ?),
    '/'(?, 0),
    '/'(?, 1, ?),
    '/'(?, 2, ?, ?),
    '/'(?, 3, ?, ?, ?),
    '/'(?, 4, ?, ?, ?, ?),
    '/'(?, 5, ?, ?, ?, ?, ?),
    '/'(?, 6, ?, ?, ?, ?, ?, ?),
    '/'(?, 7, ?, ?, ?, ?, ?, ?, ?).

%!  >>(+Parameters, :Body) is nondet.
%!  >>(+Parameters, :Body, ?A) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%   Unifies the first arguments with a copy of Parameters, and calls the copy of Body with any
%   that remain.
'>>'(Parameters, Body) :-
    (   '$lambda_closure'(Parameters, Body, 0, Closure)
    ->  call(Closure)
    ;   call_copy(Parameters, Body, [])
    ).

'>>'(Parameters, Body, A) :-
    (   '$lambda_closure'(Parameters, Body, 1, Closure)
    ->  call(Closure, A)
    ;   call_copy(Parameters, Body, [A])
    ).

'>>'(Parameters, Body, A, B) :-
    (   '$lambda_closure'(Parameters, Body, 2, Closure)
    ->  call(Closure, A, B)
    ;   call_copy(Parameters, Body, [A, B])
    ).

'>>'(Parameters, Body, A, B, C) :-
    (   '$lambda_closure'(Parameters, Body, 3, Closure)
    ->  call(Closure, A, B, C)
    ;   call_copy(Parameters, Body, [A, B, C])
    ).

'>>'(Parameters, Body, A, B, C, D) :-
    (   '$lambda_closure'(Parameters, Body, 4, Closure)
    ->  call(Closure, A, B, C, D)
    ;   call_copy(Parameters, Body, [A, B, C, D])
    ).

'>>'(Parameters, Body, A, B, C, D, E) :-
    (   '$lambda_closure'(Parameters, Body, 5, Closure)
    ->  call(Closure, A, B, C, D, E)
    ;   call_copy(Parameters, Body, [A, B, C, D, E])
    ).

'>>'(Parameters, Body, A, B, C, D, E, F) :-
    (   '$lambda_closure'(Parameters, Body, 6, Closure)
    ->  call(Closure, A, B, C, D, E, F)
    ;   call_copy(Parameters, Body, [A, B, C, D, E, F])
    ).

'>>'(Parameters, Body, A, B, C, D, E, F, G) :-
    (   '$lambda_closure'(Parameters, Body, 7, Closure)
    ->  call(Closure, A, B, C, D, E, F, G)
    ;   call_copy(Parameters, Body, [A, B, C, D, E, F, G])
    ).

%!  /(+Free, :Body) is nondet.
%!  /(+Free, :Body, ?A) is nondet.
%!  /(+Free, :Body, ?A, ?B) is nondet.
%!  /(+Free, :Body, ?A, ?B, ?C) is nondet.
%!  /(+Free, :Body, ?A, ?B, ?C, ?D) is nondet.
%!  /(+Free, :Body, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  /(+Free, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  /(+Free, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%   Calls, with the arguments, a copy of Body that shares only the variables in Free.
'/'(Free, Body) :-
    '>>'(Free/[], Body).

'/'(Free, Body, A) :-
    '>>'(Free/[], Body, A).

'/'(Free, Body, A, B) :-
    '>>'(Free/[], Body, A, B).

'/'(Free, Body, A, B, C) :-
    '>>'(Free/[], Body, A, B, C).

'/'(Free, Body, A, B, C, D) :-
    '>>'(Free/[], Body, A, B, C, D).

'/'(Free, Body, A, B, C, D, E) :-
    '>>'(Free/[], Body, A, B, C, D, E).

'/'(Free, Body, A, B, C, D, E, F) :-
    '>>'(Free/[], Body, A, B, C, D, E, F).

'/'(Free, Body, A, B, C, D, E, F, G) :-
    '>>'(Free/[], Body, A, B, C, D, E, F, G).

call_copy(Head, Body, Arguments) :-
    instance(Head, Body, Arguments, Closure, Extra),
    (   Extra == []
    ->  call(Closure)
    ;   Goal =.. [call, Closure|Extra],
        call(Goal)
    ).

% Closure is a copy of Body with its parameters bound, and Extra has the arguments left over.
instance(Head, Body, Arguments, Closure, Extra) :-
    (   nonvar(Head),
        Head = Free/_
    ->  must_be_free(Free)
    ;   true
    ),
    '$copy_lambda'(Head, Body, Parameters-Closure),
    must_be(list, Parameters),
    (   append(Parameters, Extra, Arguments)
    ->  true
    ;   length(Parameters, Wanted),
        length(Arguments, Given),
        Wanted > Given,
        domain_error(lambda_parameters, Head>>Body)
    ).

must_be_free(Free) :-
    (   is_free(Free)
    ->  true
    ;   var(Free)
    ->  instantiation_error(Free)
    ;   type_error(lambda_free, Free)
    ).

is_free(Free) :-
    nonvar(Free),
    (   Free = {_}
    ->  true
    ;   Free == {}
    ).

%!  is_lambda(@Term) is semidet.
%   Term is a well-formed lambda expression.
is_lambda(Term) :-
    nonvar(Term),
    (   Term = (Head>>Body)
    ->  is_head(Head)
    ;   Term = Free/Body,
        is_free(Free)
    ),
    callable(Body).

is_head(Head) :-
    (   nonvar(Head),
        Head = Free/Parameters
    ->  is_free(Free),
        is_list(Parameters)
    ;   is_list(Head)
    ).

%!  lambda_calls(+Call, -Goal) is semidet.
%   Goal is what Call runs, where Call is a lambda expression with its arguments added.
lambda_calls(Call, Goal) :-
    Call =.. [Name, Head, Body|Arguments],
    Lambda =.. [Name, Head, Body],
    lambda_calls(Lambda, Arguments, Goal).

%!  lambda_calls(+Lambda, +Arguments, -Goal) is semidet.
%   Goal is what Lambda runs when called with Arguments, which is a list or a count.
lambda_calls(Lambda, Count, Goal) :-
    integer(Count),
    !,
    length(Arguments, Count),
    lambda_calls(Lambda, Arguments, Goal).
lambda_calls(Lambda, Arguments, Goal) :-
    must_be(list, Arguments),
    (   Lambda = (Head>>Body)
    ->  true
    ;   Lambda = Free/Body,
        Head = Free/[]
    ),
    instance(Head, Body, Arguments, Closure, Extra),
    extended(Closure, Extra, Goal).
