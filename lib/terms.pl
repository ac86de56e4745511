% Comparing, measuring, generalising and rewriting terms of any shape.

:- module(terms,
          [ variant/2, subsumes_chk/2, subsumes/2, same_functor/2, same_functor/3, same_functor/4,
            term_size/2, term_subsumer/3, term_factorized/3,
            mapargs/3, mapsubterms/3, mapsubterms_var/3, foldsubterms/4, foldsubterms/5
          ]).

:- use_module(library(apply), [convlist/3, foldl/4, foldl/6, maplist/3]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, get_assoc/3, put_assoc/4]).

:- meta_predicate
    mapargs(2, ?, ?),
    mapsubterms(2, +, ?),
    mapsubterms_var(2, +, ?),
    foldsubterms(3, +, +, -),
    foldsubterms(4, +, ?, +, -).

%!  variant(@X, @Y) is semidet.
%   X and Y are the same but for a renaming of their variables.
variant(X, Y) :-
    X =@= Y.

%!  subsumes_chk(@General, @Specific) is semidet.
%   Specific is an instance of General.
subsumes_chk(General, Specific) :-
    subsumes_term(General, Specific).

%!  subsumes(?General, @Specific) is semidet.
%   Specific is an instance of General, which is then unified with it.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%!  same_functor(?X, ?Y) is semidet.
%!  same_functor(?X, ?Y, ?Arity) is semidet.
%!  same_functor(?X, ?Y, ?Name, ?Arity) is semidet.
%   X and Y both have the Name and Arity, which must be given if neither term is.
same_functor(X, Y) :-
    same_functor(X, Y, _, _).

same_functor(X, Y, Arity) :-
    same_functor(X, Y, _, Arity).

same_functor(X, Y, Name, Arity) :-
    (   nonvar(X)
    ->  shaped_like(X, Y, Name, Arity)
    ;   nonvar(Y)
    ->  shaped_like(Y, X, Name, Arity)
    ;   functor(X, Name, Arity),
        functor(Y, Name, Arity)
    ).

shaped_like(Model, Term, Name, Arity) :-
    (   compound(Model)
    ->  \+ atomic(Term),
        compound_name_arity(Model, Name, Arity),
        compound_name_arity(Term, Name, Arity)
    ;   Term = Model,
        Name = Model,
        Arity = 0
    ).

%!  term_size(@Term, -Size) is det.
%   Size measures Term in words: one for each functor and each argument, and some for each float,
%   string and big integer; a part that is shared counts once.
term_size(Term, Size) :-
    '$term_size'(Term, Size).

%!  term_subsumer(+X, +Y, -General) is det.
%   General is the most specific term of which X and Y, which may be cyclic, are both instances.
term_subsumer(X, Y, General) :-
    empty_assoc(None),
    generalise(X, Y, Result, None, _),
    General = Result.

% A pair of subterms that was met before gets the same generalisation, which also ends any cycle.
generalise(X, Y, General, Met0, Met) :-
    (   X == Y
    ->  General = X,
        Met = Met0
    ;   get_assoc(X-Y, Met0, General)
    ->  Met = Met0
    ;   put_assoc(X-Y, Met0, General, Met1),
        (   compound(X),
            compound(Y),
            same_functor(X, Y)
        ->  X =.. [Name|Xs],
            Y =.. [Name|Ys],
            foldl(generalise, Xs, Ys, Generals, Met1, Met),
            General =.. [Name|Generals]
        ;   Met = Met1
        )
    ).

%!  term_factorized(+Term, -Skeleton, -Bindings) is det.
%   Skeleton is Term, which may be cyclic, with a variable for each compound that occurs more than
%   once, and Bindings has the equations Variable = Value that restore it.
term_factorized(Term, Skeleton, Bindings) :-
    empty_assoc(None),
    note_compounds(Term, None, Met),
    factored(Met, Term, Skeleton),
    assoc_to_list(Met, Compounds),
    convlist(factor_binding(Met), Compounds, Bindings).

% Met maps each compound to a variable that a second meeting binds to repeated(Variable).
note_compounds(Term, Met0, Met) :-
    (   \+ compound(Term)
    ->  Met = Met0
    ;   get_assoc(Term, Met0, repeated(_))
    ->  Met = Met0
    ;   put_assoc(Term, Met0, _, Met1),
        compound_name_arguments(Term, _, Arguments),
        foldl(note_compounds, Arguments, Met1, Met)
    ).

factored(Met, Term, Skeleton) :-
    (   compound(Term)
    ->  get_assoc(Term, Met, Status),
        (   nonvar(Status)
        ->  Status = repeated(Skeleton)
        ;   mapargs(factored(Met), Term, Skeleton)
        )
    ;   Skeleton = Term
    ).

factor_binding(Met, Term-Status, Variable = Value) :-
    nonvar(Status),
    Status = repeated(Variable),
    mapargs(factored(Met), Term, Value).

%!  mapargs(:Goal, ?X, ?Y) is nondet.
%   X and Y have the same functor, and Goal holds for their arguments at each position.
mapargs(Goal, X, Y) :-
    same_functor(X, Y),
    arguments(X, Xs),
    arguments(Y, Ys),
    maplist(Goal, Xs, Ys).

arguments(Term, Arguments) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments)
    ;   Arguments = []
    ).

%!  mapsubterms(:Goal, +Term0, ?Term) is det.
%!  mapsubterms_var(:Goal, +Term0, ?Term) is det.
%   Term is Term0 with New for each outermost subterm Old for which call(Goal, Old, New) succeeds;
%   only mapsubterms_var/3 tries the variables.
mapsubterms(Goal, Term0, Term) :-
    rewrite(map_bound(Goal), Term0, Term, none, _).

mapsubterms_var(Goal, Term0, Term) :-
    rewrite(map_any(Goal), Term0, Term, none, _).

map_bound(Goal, Old, New, State, State) :-
    nonvar(Old),
    call(Goal, Old, New).

map_any(Goal, Old, New, State, State) :-
    call(Goal, Old, New).

%!  foldsubterms(:Goal, +Term, +State0, -State) is det.
%   Takes State0 to State through each outermost subterm for which
%   call(Goal, Subterm, Before, After) succeeds.
foldsubterms(Goal, Term, State0, State) :-
    foldsubterms(fold_only(Goal), Term, _, State0, State).

fold_only(Goal, Term, Term, State0, State) :-
    call(Goal, Term, State0, State).

%!  foldsubterms(:Goal, +Term0, ?Term, +State0, -State) is det.
%   Maps and folds at once, with call(Goal, Old, New, Before, After).
foldsubterms(Goal, Term0, Term, State0, State) :-
    rewrite(Goal, Term0, Term, State0, Final),
    State = Final.

rewrite(Goal, Old, New, State0, State) :-
    (   call(Goal, Old, New, State0, State)
    ->  true
    ;   \+ compound(Old)
    ->  New = Old,
        State = State0
    ;   Old = [_|_]
    ->  rewrite_list(Goal, Old, New, State0, State)
    ;   same_functor(Old, New),
        arguments(Old, Olds),
        arguments(New, News),
        rewrite_list(Goal, Olds, News, State0, State)
    ).

% The inner cells of a list and its final [] are not offered to Goal.
rewrite_list(Goal, Olds, News, State0, State) :-
    (   Olds == []
    ->  News = [],
        State = State0
    ;   nonvar(Olds),
        Olds = [Old|OtherOlds]
    ->  News = [New|OtherNews],
        rewrite(Goal, Old, New, State0, State1),
        rewrite_list(Goal, OtherOlds, OtherNews, State1, State)
    ;   rewrite(Goal, Olds, News, State0, State)
    ).
