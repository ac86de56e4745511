% A grammar that evaluates arithmetic as it parses.

:- use_module(library(dcg/basics)).

:- initialization(forall(member(Text, ["2 * (3 + 4)", "100 - 10 - 1", "2 ^ 100"]), show(Text))).

show(Text) :-
    string_codes(Text, Codes),
    phrase(sum(Value), Codes),
    format("~s = ~D~n", [Text, Value]).

sum(Value) --> product(First), terms(First, Value).

terms(Left, Value) --> "+", !, product(Right), { Sum is Left + Right }, terms(Sum, Value).
terms(Left, Value) --> "-", !, product(Right), { Rest is Left - Right }, terms(Rest, Value).
terms(Value, Value) --> [].

product(Value) --> power(Left), ( "*" -> product(Right), { Value is Left * Right } ; { Value = Left } ).

power(Value) --> operand(Base), ( "^" -> power(Times), { Value is Base ^ Times } ; { Value = Base } ).

operand(Value) --> blanks, ( "(" -> sum(Value), ")" ; integer(Value) ), blanks.
