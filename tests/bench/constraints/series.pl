% A series in which the element at N says how often N occurs, by reification.
:- use_module(library(clpfd)).

base_size(30).

workload(Length, Series) :-
    length(Series, Length),
    Series ins 0..Length,
    counts(Series, 0, Series),
    sum(Series, #=, Length),
    once(label(Series)).

counts([], _, _).
counts([Count|Counts], Value, Series) :-
    maplist(is_value(Value), Series, Truths),
    sum(Truths, #=, Count),
    Next is Value + 1,
    counts(Counts, Next, Series).

is_value(Value, Element, Truth) :-
    Truth #<==> (Element #= Value).
