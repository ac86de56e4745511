% Clauses as they were written, and their places.

:- module(defeasible_wording, [clause_text/2, clause_text/3, name_text/3, place_text/2]).

:- use_module(library(common/text), [free_names/2, with_names/4]).
:- use_module(library(defeasible/syntax)).

%!  clause_text(+Clause, -Text) is det.
%!  clause_text(+Clause, +Names, -Text) is det.
%   Also for a literal or a body. It does not depend on the program's operators.
clause_text(Clause, Text) :-
    clause_text(Clause, [], Text).

clause_text(Clause, Given, Text) :-
    free_names(Given, Free),
    with_names(Clause, '_', Free, Names),
    phrase(pieces(Clause, 1200, Names), Pieces),
    atomics_to_string(Pieces, Text).

pieces(Term, Priority, Names) -->
    (   { infix(Term, Left, Operator, Right, Own), Own =< Priority }
    ->  { Inner is Own - 1, ( Own == 1000 -> Last = Own ; Last = Inner ) },
        pieces(Left, Inner, Names), [Operator], pieces(Right, Last, Names)
    ;   { nonvar(Term), prefix(Term, Word, Operand) }
    ->  [Word], pieces(Operand, 900, Names)
    ;   { Options = [quoted(true), spacing(next_argument), module(defeasible_wording)],
          format(string(Text), "~W", [Term, [priority(Priority), variable_names(Names)|Options]])
        },
        [Text]
    ).

prefix(not Literal, "not ", Literal).
prefix(naf Body, "naf ", Body).

infix(Term, Left, Spaced, Right, Priority) :-
    compound(Term),
    compound_name_arguments(Term, Name, [Left, Right]),
    (   Name == (',')
    ->  Spaced-Priority = ", "-1000
    ;   Name == (:)
    ->  Spaced-Priority = ": "-600
    ;   current_op(Priority, xfx, defeasible_wording:Name),
        Priority >= 700,
        format(string(Spaced), " ~w ", [Name])
    ).

%!  name_text(+Names, +Side, -Text) is det.
%   For one side of a priority.
name_text(Names, Side, Text) :-
    (   is_rule(Side)
    ->  clause_text(Side, Names, Rule),
        format(string(Text), "(~w)", [Rule])
    ;   format(string(Text), "~q", [Side])
    ).

%!  place_text(+Place, -Text) is det.
place_text(Place, Text) :-
    (   Place = File:Line
    ->  '$short_path'(File, Short),
        format(string(Text), "~w:~d", [Short, Line])
    ;   Text = "added"
    ).
