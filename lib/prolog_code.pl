% Taking goals and bodies apart, and putting them together.
:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
            most_general_goal/2, extend_goal/3, is_control_goal/1, body_term_calls/2,
            is_predicate_indicator/1, predicate_label/2, predicate_sort_key/2
          ]).

:- use_module(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [append/3]).

:- meta_predicate body_term_calls(:, -).

%!  comma_list(?Conjunction, ?Goals) is semidet.
%!  semicolon_list(?Disjunction, ?Goals) is semidet.
%   Goals is the list of what the commas or the semicolons of a term part, however they nest. One of
%   the two must be given.
comma_list(Conjunction, Goals) :-
    operands(',', Conjunction, Goals).

semicolon_list(Disjunction, Goals) :-
    operands(;, Disjunction, Goals).

operands(Name, Term, List) :-
    (   var(Term),
        is_list(List)
    ->  List = [First|Rest],
        joined(Rest, First, Name, Term)
    ;   split(Term, Name, Parts, []),
        List = Parts
    ).

joined([], Last, _, Last).
joined([Next|Rest], First, Name, Term) :-
    Term =.. [Name, First, Others],
    joined(Rest, Next, Name, Others).

split(Term, Name, Parts, Rest) :-
    (   compound(Term),
        compound_name_arity(Term, Name, 2)
    ->  arg(1, Term, Left),
        arg(2, Term, Right),
        split(Left, Name, Parts, Middle),
        split(Right, Name, Middle, Rest)
    ;   Parts = [Term|Rest]
    ).

%!  mkconj(@First, @Second, -Conjunction) is det.
%!  mkdisj(@First, @Second, -Disjunction) is det.
%   Joins two goals so that the result nests to the right. `true` is left out of a conjunction, and
%   `fail` and `false` out of a disjunction.
mkconj(First, Second, Conjunction) :-
    (   First == true
    ->  Conjunction = Second
    ;   Second == true
    ->  Conjunction = First
    ;   nonvar(First),
        First = (Left, Right)
    ->  mkconj(Right, Second, Rest),
        mkconj(Left, Rest, Conjunction)
    ;   Conjunction = (First, Second)
    ).

mkdisj(First, Second, Disjunction) :-
    (   is_failure(First)
    ->  Disjunction = Second
    ;   is_failure(Second)
    ->  Disjunction = First
    ;   nonvar(First),
        First = (Left ; Right),
        \+ is_if_then(Left)
    ->  mkdisj(Right, Second, Rest),
        mkdisj(Left, Rest, Disjunction)
    ;   Disjunction = (First ; Second)
    ).

is_failure(Goal) :-
    ( Goal == fail -> true ; Goal == false ).

is_if_then(Goal) :-
    ( subsumes_term((_ -> _), Goal) -> true ; subsumes_term((_ *-> _), Goal) ).

%!  pi_head(?Indicator, ?Head) is det.
%   Head is a goal of the predicate Name/Arity or Name//Length. Both may have a module before them.
pi_head(Indicator, Head) :-
    (   ( nonvar(Indicator), Indicator = _:_ ; nonvar(Head), Head = _:_ )
    ->  Indicator = Module:InnerIndicator,
        Head = Module:InnerHead,
        pi_head(InnerIndicator, InnerHead)
    ;   Indicator = Name/Arity
    ->  head_name_arity(Head, Name, Arity)
    ;   Indicator = Name//Length
    ->  (   var(Length)
        ->  head_name_arity(Head, Name, Arity),
            Arity >= 2,
            Length is Arity - 2
        ;   Arity is Length + 2,
            head_name_arity(Head, Name, Arity)
        )
    ;   type_error(predicate_indicator, Indicator)
    ).

%!  head_name_arity(?Head, ?Name, ?Arity) is det.
%   As functor/3 for a goal, which may also be a compound term without arguments.
head_name_arity(Head, Name, Arity) :-
    (   compound(Head)
    ->  compound_name_arity(Head, Name, Arity)
    ;   atom(Head)
    ->  Name/Arity = Head/0
    ;   nonvar(Head)
    ->  type_error(callable, Head)
    ;   atom(Name)
    ->  functor(Head, Name, Arity)
    ;   must_be(atom, Name)
    ).

%!  most_general_goal(+Goal, -General) is det.
%   General is Goal with a new variable for each argument. A module before it stays.
most_general_goal(Goal, General) :-
    (   \+ compound(Goal)
    ->  General = Goal
    ;   Goal = Module:Inner
    ->  General = Module:InnerGeneral,
        most_general_goal(Inner, InnerGeneral)
    ;   compound_name_arity(Goal, Name, Arity),
        compound_name_arity(General, Name, Arity)
    ).

%!  extend_goal(+Closure, +Arguments, -Goal) is det.
%   Goal is Closure with more Arguments. For an unbound Closure it is a goal of call/N.
extend_goal(Closure, Extra, Goal) :-
    (   Extra == []
    ->  Goal = Closure
    ;   var(Closure)
    ->  Goal =.. [call, Closure|Extra]
    ;   Closure = Module:Inner
    ->  Goal = Module:Extended,
        extend_goal(Inner, Extra, Extended)
    ;   atom(Closure)
    ->  Goal =.. [Closure|Extra]
    ;   compound_name_arguments(Closure, Name, Given),
        append(Given, Extra, Arguments),
        Goal =.. [Name|Arguments]
    ).

%!  is_control_goal(@Goal) is semidet.
%   Goal is a conjunction, a disjunction, an if-then or a negation.
is_control_goal(Goal) :-
    nonvar(Goal),
    control(Goal).

control((_, _)).
control((_ ; _)).
control('|'(_, _)).
control((_ -> _)).
control((_ *-> _)).
control(\+ _).

%!  body_term_calls(:Body, -Goal) is nondet.
%   Goal is Body, or any goal that it calls through control constructs and meta-predicates. One in
%   another module than the caller's has that module before it.
body_term_calls(Module:Body, Goal) :-
    calls(Body, Module, Module, Goal).

calls(Qualified, Context, Caller, Goal) :-
    strip_module(Context:Qualified, Module, Body),
    (   ( Module == Caller -> Goal = Body ; Goal = Module:Body )
    ;   compound(Body),
        predicate_property(Module:Body, meta_predicate(Declaration)),
        arg(Index, Declaration, Specifier),
        arg(Index, Body, Argument),
        called(Specifier, Argument, Inner),
        calls(Inner, Module, Caller, Goal)
    ).

called(Specifier, Argument, Goal) :-
    callable(Argument),
    (   integer(Specifier)
    ->  length(Extra, Specifier),
        extend_goal(Argument, Extra, Goal)
    ;   Specifier == (//)
    ->  dcg_translate_rule((head --> Argument), (_ :- Goal))
    ;   Specifier == (^)
    ->  ( Argument = _^Inner -> called(^, Inner, Goal) ; Goal = Argument )
    ).

%!  is_predicate_indicator(@Term) is semidet.
%   Term is Name/Arity or Name//Length, with or without a module before it.
is_predicate_indicator(Term) :-
    ground(Term),
    strip_module(Term, _, Indicator),
    ( Indicator = Name/Count -> true ; Indicator = Name//Count ),
    atom(Name),
    integer(Count),
    Count >= 0.

%!  predicate_label(+Indicator, -Label) is det.
%   Label is an atom that names a predicate for a reader. It leaves out the module if that is `user`,
%   `system` or a library.
predicate_label(Qualified, Label) :-
    indicator_parts(Qualified, Module, Indicator),
    Indicator =.. [Slash, Name, Count],
    (   ( Module == user ; '$module'(Module, _, true) )
    ->  atomic_list_concat([Name, Slash, Count], Label)
    ;   atomic_list_concat([Module, :, Name, Slash, Count], Label)
    ).

%!  predicate_sort_key(+Indicator, -Key) is det.
%   Key is the name of the predicate, by which a list for a reader is sorted.
predicate_sort_key(Qualified, Key) :-
    indicator_parts(Qualified, _, Indicator),
    arg(1, Indicator, Key).

indicator_parts(Qualified, Module, Indicator) :-
    (   is_predicate_indicator(Qualified)
    ->  strip_module(user:Qualified, Module, Indicator)
    ;   ground(Qualified)
    ->  type_error(predicate_indicator, Qualified)
    ;   instantiation_error(Qualified)
    ).
