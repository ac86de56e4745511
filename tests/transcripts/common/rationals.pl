values(Expressions, Values) :-
    maplist(value, Expressions, Values).

value(Expression, Value) :-
    catch(Value is Expression, error(Value, _), true).

% The values of the expressions while some flags are set.
values(Flags, Expressions, Values) :-
    findall(Name-Old, ( member(Name-_, Flags), old_value(Name, Old) ), Olds),
    setup_call_cleanup(set_flags(Flags), values(Expressions, Values), set_flags(Olds)).

old_value(Name, Value) :-
    ( current_prolog_flag(Name, Value) -> true ; Value = infinite ).

set_flags(Flags) :-
    forall(member(Name-Value, Flags), set_prolog_flag(Name, Value)).

formatted(Directive, Expressions, Texts) :-
    findall(Text, ( member(E, Expressions), X is E, format(atom(Text), Directive, [X]) ), Texts).

:- table cheapest(_, min).

cheapest(a, Cost) :- member(E, [1, 2 rdiv 3, 0.7, 3 rdiv 4]), Cost is E.
