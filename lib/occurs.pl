% Finding and counting the subterms of a term, which include the term itself.
%
% The predicates named ..._term match by unification, and those named ..._var by identity.

:- module(occurs,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
            occurrences_of_term/3, occurrences_of_var/3, sub_term_shared_variables/3
          ]).

:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [clumped/2]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module(library(pairs), [pairs_keys/2]).

%!  sub_term(?Part, +Term) is nondet.
%   Part unifies with a subterm of Term; they come from the top down and from left to right.
sub_term(Part, Term) :-
    (   compound(Term)
    ->  (   Part = Term
        ;   compound_name_arity(Term, _, Arity),
            between(1, Arity, Index),
            arg(Index, Term, Argument),
            sub_term(Part, Argument)
        )
    ;   Part = Term
    ).

%!  sub_var(@Part, +Term) is nondet.
%   Succeeds once for each subterm of Term that is identical to Part.
sub_var(Part, Term) :-
    sub_term(Candidate, Term),
    Candidate == Part.

%!  contains_term(?Part, +Term) is semidet.
%   Unifies Part with the first subterm of Term that it can.
contains_term(Part, Term) :-
    sub_term(Part, Term),
    !.

%!  contains_var(@Part, +Term) is semidet.
%   Some subterm of Term is identical to Part.
contains_var(Part, Term) :-
    sub_var(Part, Term),
    !.

%!  free_of_term(@Part, +Term) is semidet.
%   No subterm of Term unifies with Part.
free_of_term(Part, Term) :-
    \+ sub_term(Part, Term).

%!  free_of_var(@Part, +Term) is semidet.
%   No subterm of Term is identical to Part.
free_of_var(Part, Term) :-
    \+ sub_var(Part, Term).

%!  occurrences_of_term(@Part, +Term, -Count) is det.
%   Count subterms of Term unify with Part.
occurrences_of_term(Part, Term, Count) :-
    aggregate_all(count, sub_term(Part, Term), Count).

%!  occurrences_of_var(@Part, +Term, -Count) is det.
%   Count subterms of Term are identical to Part.
occurrences_of_var(Part, Term, Count) :-
    aggregate_all(count, sub_var(Part, Term), Count).

%!  sub_term_shared_variables(+Part, +Term, -Shared) is det.
%   Shared is the ordered set of the variables of Part, a subterm of Term, that also occur
%   elsewhere in Term.
sub_term_shared_variables(Part, Term, Shared) :-
    variable_counts(Part, InPart),
    variable_counts(Term, InTerm),
    ord_subtract(InPart, InTerm, Differing),
    pairs_keys(Differing, Shared).

variable_counts(Term, Counts) :-
    variable_occurrences([Term], Occurrences, []),
    msort(Occurrences, Sorted),
    clumped(Sorted, Counts).

variable_occurrences([], Tail, Tail).
variable_occurrences([Term|Terms], Occurrences, Tail) :-
    (   var(Term)
    ->  Occurrences = [Term|Later]
    ;   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        variable_occurrences(Arguments, Occurrences, Later)
    ;   Occurrences = Later
    ),
    variable_occurrences(Terms, Later, Tail).
