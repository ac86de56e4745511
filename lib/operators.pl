% Changing operators for a while.
:- module(prolog_operator,
          [push_operators/1, push_operators/2, pop_operators/0, pop_operators/1, push_op/3]).

:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(lists), [member/2]).

:- meta_predicate push_operators(:), push_operators(:, -), push_op(+, +, :).

:- dynamic pushed/1.    % Undo; the latest first

%!  push_operators(:Operators) is det.
%!  pop_operators is semidet.
%   The first declares a list of op(Priority, Specifier, Name). The second undoes the latest call of
%   it, with each push_op/3 since, and fails if there is none.
push_operators(Operators) :-
    push_operators(Operators, Undo),
    asserta(pushed(Undo)).

pop_operators :-
    once(retract(pushed(Undo))),
    pop_operators(Undo).

%!  push_op(+Priority, +Specifier, :Name) is det.
%   As op/3, but the next pop_operators/0 undoes it.
push_op(Priority, Specifier, Module:Name) :-
    push_operators(Module:[op(Priority, Specifier, Name)], Undo),
    (   retract(pushed(Earlier))
    ->  '$append'(Undo, Earlier, All),
        asserta(pushed(All))
    ;   true
    ).

%!  push_operators(:Operators, -Undo) is det.
%!  pop_operators(+Undo) is det.
%   The same, with the declarations that undo the change in the list Undo. If one of Operators is an
%   error, none is declared.
push_operators(Module:Operators, Undo) :-
    must_be(list, Operators),
    findall(Old, ( member(Operator, Operators), old_operator(Module, Operator, Old) ), Olds),
    catch(forall(member(op(Priority, Specifier, Names), Operators), op(Priority, Specifier, Module:Names)),
          Error,
          ( forall(member(Old, Olds), catch(pop_operators([Old]), error(_, _), true)), throw(Error) )),
    Undo = Olds.

old_operator(Context, Operator, op(Priority, Old, Module:Name)) :-
    ( Operator = op(_, Specifier, Qualified) -> true ; type_error(operator, Operator) ),
    must_be(atom, Specifier),
    strip_module(Context:Qualified, Module, Names),
    ( is_list(Names), Names \== [] -> member(Name, Names) ; Name = Names ),
    must_be(atom, Name),
    (   current_op(Current, Kin, Module:Name),
        same_class(Kin, Specifier)
    ->  Priority-Old = Current-Kin
    ;   Priority-Old = 0-Specifier
    ).

same_class(Specifier, Other) :-
    member(Class, [[fx, fy], [xfx, xfy, yfx], [xf, yf]]),
    memberchk(Specifier, Class),
    memberchk(Other, Class).

pop_operators(Undo) :-
    must_be(list, Undo),
    forall(member(op(Priority, Specifier, Name), Undo), op(Priority, Specifier, Name)).
