% Checking the arguments of constraints.
:- module(clpfd_checks, [must_be_term/1, must_be_terms/1, must_be_integers/1, must_be_list/1]).

% A variable or an integer.
must_be_term(Term) :-
    (   ( var(Term) ; integer(Term) )
    ->  true
    ;   throw(error(type_error(integer, Term), _))
    ).

must_be_terms(List) :-
    must_be_list(List),
    maplist(must_be_term, List).

must_be_integers(List) :-
    must_be_list(List),
    maplist('$must_be'(integer), List).

must_be_list(List) :-
    (   is_list(List)
    ->  true
    ;   must_be(list, List)
    ).
