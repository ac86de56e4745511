% A grammar for JSON.
base_size(15000).

workload(Size, Total) :-
    string_codes("{\"name\": \"Ada Lovelace\", \"born\": 1815, \"tags\": [\"mathematics\", \"engines\", null], \"address\": {\"city\": \"London\", \"floors\": [1, 2, 30, -4]}, \"alive\": false}", Codes),
    aggregate_all(sum(Count), ( between(1, Size, _), phrase(value(object(Pairs)), Codes), length(Pairs, Count) ), Total).

value(Value) --> spaces, bare(Value), spaces.

bare(object(Pairs)) --> "{", !, items(pair, Pairs), "}".
bare(array(Values)) --> "[", !, items(value, Values), "]".
bare(string(Atom)) --> "\"", !, characters(Codes), { atom_codes(Atom, Codes) }.
bare(null) --> "null", !.
bare(true) --> "true", !.
bare(false) --> "false", !.
bare(Number) --> ( "-" -> { Sign = -1 } ; { Sign = 1 } ), digit(First), digits(First, Value), { Number is Sign * Value }.

items(Item, [First|Rest]) --> call(Item, First), !, ( "," -> items(Item, Rest) ; { Rest = [] } ).
items(_, []) --> spaces.

pair(Key-Value) --> value(string(Key)), ":", value(Value).

characters([]) --> "\"", !.
characters([Code|Codes]) --> [Code], characters(Codes).

digit(Weight) --> [Code], { code_type(Code, digit(Weight)) }.

digits(Value0, Value) --> digit(Weight), !, { Value1 is Value0 * 10 + Weight }, digits(Value1, Value).
digits(Value, Value) --> [].

spaces --> [Code], { code_type(Code, space) }, !, spaces.
spaces --> [].
