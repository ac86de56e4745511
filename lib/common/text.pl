% Terms and clauses as a reader should see them.

:- module(common_text,
          [ term_text/2, term_text/3, short_text/2, short_text/3, abbreviated/2, with_names/4,
            free_names/2, indicator_text/2, clause_source/4, written_clause/3, clause_place/2,
            place_text/2, counted/3
          ]).

:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).

%!  term_text(+Term, -Text) is det.
%!  term_text(+Term, +Names, -Text) is det.
%   Variables without a name are A, B and so on.
term_text(Term, Text) :-
    term_text(Term, [], Text).

term_text(Term, Given, Text) :-
    free_names(Given, Free),
    with_names(Term, '', Free, Names),
    ( nonvar(Term), Term = (_ :- _) -> Priority = 1200 ; Priority = 1000 ),
    written(Term, Priority, Names, Text).

written(Term, Priority, Names, Text) :-
    (   infix(Term, Left, Operator, Right, LeftPriority, Own, RightPriority)
    ->  written(Left, LeftPriority, Names, Front),
        written(Right, RightPriority, Names, Back),
        ( Own > Priority -> Format = "(~w~w~w)" ; Format = "~w~w~w" ),
        format(string(Text), Format, [Front, Operator, Back])
    ;   nonvar(Term),
        Term = (\+ Goal)
    ->  written(Goal, 900, Names, Back),
        string_concat("\\+ ", Back, Text)
    ;   format(string(Text), "~W",
               [ Term,
                 [quoted(true), spacing(next_argument), priority(Priority), variable_names(Names)]
               ])
    ).

% Control constructs and comparisons are spaced as people write them.
infix(Term, Left, Spaced, Right, LeftPriority, Priority, RightPriority) :-
    compound(Term),
    compound_name_arguments(Term, Name, [Left, Right]),
    current_op(Priority, Type, user:Name),
    Priority >= 700,
    memberchk(Type-LeftLess-RightLess, [xfx-1-1, xfy-1-0, yfx-0-1]),
    !,
    LeftPriority is Priority - LeftLess,
    RightPriority is Priority - RightLess,
    ( Name == (',') -> Spaced = ", " ; format(string(Spaced), " ~q ", [Name]) ).

%!  short_text(+Term, -Text) is det.
%!  short_text(+Term, +Names, -Text) is det.
short_text(Term, Text) :-
    short_text(Term, [], Text).

short_text(Term, Names, Text) :-
    abbreviated(Term, Short),
    term_text(Short, Names, Text).

%!  abbreviated(+Term, -Short) is det.
%   Short has `...` for the far parts of each large argument. Term may be cyclic.
abbreviated(Term, Short) :-
    (   compound(Term),
        Term \= [_|_]
    ->  compound_name_arguments(Term, Name, Arguments),
        first_arguments(Arguments, First),
        maplist(shortened, First, Shorts),
        compound_name_arguments(Short, Name, Shorts)
    ;   shortened(Term, Short)
    ).

shortened(Term, Short) :-
    shortened(Term, Short, 14, _).

shortened(Term, Short, Room0, Room) :-
    (   \+ compound(Term)
    ->  Short-Room = Term-Room0
    ;   Room0 =< 0
    ->  Short-Room = '...'-0
    ;   compound_name_arguments(Term, Name, Arguments),
        first_arguments(Arguments, First),
        Room1 is Room0 - 1,
        foldl(shortened, First, Shorts, Room1, Room),
        compound_name_arguments(Short, Name, Shorts)
    ).

first_arguments(Arguments, First) :-
    (   length(Front, 12),
        append(Front, [_, _|_], Arguments)
    ->  append(Front, ['...'], First)
    ;   First = Arguments
    ).

%!  free_names(+Names, -Free) is det.
%   Free has the first name of each variable that is still unbound.
free_names(Names, Free) :-
    foldl(add_if_free, Names, [], Reversed),
    reverse(Reversed, Free).

add_if_free(Name = Value, Names, More) :-
    (   var(Value),
        \+ is_named(Value, Names)
    ->  More = [Name = Value|Names]
    ;   More = Names
    ).

is_named(Variable, Names) :-
    member(_ = Other, Names),
    Other == Variable,
    !.

%!  with_names(+Term, +Prefix, +Names0, -Names) is det.
%   Names adds Prefix and a letter for each variable of Term that has no name.
with_names(Term, Prefix, Names0, Names) :-
    term_variables(Term, Variables),
    new_names(Variables, Prefix, Names0, 0, New),
    append(Names0, New, Names).

new_names([], _, _, _, []).
new_names([Variable|Variables], Prefix, Names, Index, New) :-
    format(atom(Name), "~w~W", [Prefix, '$VAR'(Index), [numbervars(true)]]),
    Next is Index + 1,
    (   is_named(Variable, Names)
    ->  new_names(Variables, Prefix, Names, Index, New)
    ;   memberchk(Name = _, Names)
    ->  new_names([Variable|Variables], Prefix, Names, Next, New)
    ;   New = [Name = Variable|More],
        new_names(Variables, Prefix, Names, Next, More)
    ).

%!  indicator_text(+Goal, -Text) is det.
indicator_text(Module:Goal, Text) :-
    functor(Goal, Name, Arity),
    ( Module == user -> Indicator = Name/Arity ; Indicator = Module:Name/Arity ),
    format(string(Text), "~q", [Indicator]).

%!  clause_source(+Reference, -Head, -Body, -Names) is semidet.
%   Names has every variable, by its name in the source if it has one. Fails for an erased clause.
clause_source(Reference, Head, Body, Names) :-
    '$clause_names'(Reference, Qualified, Body, Written),
    strip_module(Qualified, _, Head),
    term_singletons(Head-Body, Singletons),
    foldl(anonymous, Singletons, Written, Most),
    term_variables(Head-Body, Variables),
    exclude(has_name(Most), Variables, Nameless),
    ( clause_place(Reference, asserted) -> Stem = 'V' ; Stem = 'S' ),
    foldl(numbered(Stem), Nameless, Most-0, Names-_).

has_name(Names, Variable) :-
    is_named(Variable, Names).

% In a file, the variables without names are those that a grammar rule's translation added.
numbered(Stem, Variable, Names-Index, More-Next) :-
    between(Index, inf, Free),
    atomic_list_concat([Stem, Free], Name),
    \+ memberchk(Name = _, Names),
    !,
    More = [Name = Variable|Names],
    Next is Free + 1.

anonymous(Variable, Names, More) :-
    ( is_named(Variable, Names) -> More = Names ; More = ['_' = Variable|Names] ).

%!  written_clause(+Reference, -Clause, -Names) is semidet.
written_clause(Reference, Clause, Names) :-
    clause_source(Reference, Head, Body, Names),
    (   Body == true
    ->  Clause = Head
    ;   Clause = (Head :- Body)
    ).

%!  clause_place(+Reference, -Place) is det.
%   Place is File:Line or `asserted`.
clause_place(Reference, Place) :-
    (   clause_property(Reference, file(File)),
        clause_property(Reference, line_count(Line))
    ->  '$short_path'(File, Short),
        Place = Short:Line
    ;   Place = asserted
    ).

%!  place_text(+Reference, -Text) is det.
place_text(Reference, Text) :-
    (   clause_place(Reference, File:Line)
    ->  format(string(Text), "~w:~d", [File, Line])
    ;   Text = "asserted"
    ).

%!  counted(+Count, +Noun, -Text) is det.
counted(Count, Noun, Text) :-
    ( Count =:= 1 -> Ending = '' ; Ending = s ),
    format(string(Text), "~D ~w~w", [Count, Noun, Ending]).
