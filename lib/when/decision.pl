% Finding out when two large terms become identical or can no longer be unified, at a cost for each
% binding that does not depend on their size.
%
% Each variable that matters has a shadow: a term without attributes, which is what the variable
% would be if the two terms were unified. Binding the variable is repeated on the shadows, and fails
% there as soon as the terms cannot be unified. They are identical when no equation is left open,
% and only the first that is open needs looking at.
%
% An entry is Decided-shadow(Shadow, open(Equations)), whose last part all the variables share.
:- module(when_decision, [watch_equations/2]).

:- use_module(library(common/waiting), [add_entry/3, open_entries/2]).

% Equations are as unifiable/3 gives them. Decided becomes `true` once they all hold or never can.
watch_equations(Equations, Decided) :-
    shadow_of(Equations, Decided, open(Equations), Shadows),
    maplist(call, Shadows).

shadow_of(Term, Decided, Open, Shadow) :-
    term_variables(Term, Variables),
    copy_term_nat(Variables-Term, Shadows-Shadow),
    maplist(variable_shadow(Decided, Open), Variables, Shadows).

variable_shadow(Decided, Open, Variable, Shadow) :-
    (   get_attr(Variable, when_decision, waiting(_, Entries)),
        member(Outcome-shadow(Known, _), Entries),
        Outcome == Decided
    ->  Shadow = Known
    ;   add_entry(Variable, when_decision, Decided-shadow(Shadow, Open))
    ).

attr_unify_hook(Attribute, Value) :-
    open_entries(Attribute, Entries),
    maplist(follow(Value), Entries).

follow(Value, Decided-shadow(Shadow, Open)) :-
    (   var(Decided),
        shadow_of(Value, Decided, Open, Shadow),
        Open = open(Equations),
        from_first_open(Equations, Rest)
    ->  setarg(1, Open, Rest)
    ;   Decided = true
    ).

% Fails if they all hold, or it meets one that cannot.
from_first_open([A = B|Equations], Rest) :-
    (   ( var(A) ; var(B) ),
        A \== B
    ->  Rest = [A = B|Equations]
    ;   unifiable(A, B, Parts),
        append(Parts, Equations, Others),
        from_first_open(Others, Rest)
    ).

% The goal that waits for Decided says it all.
attribute_goals(_) --> [].
