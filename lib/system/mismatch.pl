% The error for a library predicate that is given the wrong kind of list or tree.
:- module('$mismatch', ['$mismatch'/3]).

% Culprit, an argument of Goal, is not of Type. SWI-Prolog writes these predicates as rules with
% `=>`, so there the error says only that no rule matches.
'$mismatch'(Type, Culprit, Module:Goal) :-
    (   current_prolog_flag(cuatro_dialect, swi)
    ->  functor(Goal, Name, Arity),
        '$error'(existence_error(matching_rule, Module:Goal), Module:Name/Arity)
    ;   ( Type == list -> '$skip_list'(_, Culprit, End) ; End = Culprit ),
        var(End)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(Type, Culprit), _))
    ).
