% The limits on a run, which two flags set.

:- module(diagnose_limits, [limit/2]).

:- use_module(library(error), [must_be/2]).

%!  limit(+Name, -Limit) is det.
limit(steps, Limit) :- flag_or_default(diagnose_steps, 200000, Limit).
limit(nodes, Limit) :- flag_or_default(diagnose_nodes, 100, Limit).
limit(subterms, Limit) :- limit(steps, Steps), Limit is max(Steps, 10000) * 50.
limit(inferences, Limit) :- limit(steps, Steps), Limit is max(Steps, 10000) * 1000.

flag_or_default(Flag, Default, Value) :-
    (   '$current_flag'(Flag, Value)
    ->  must_be(positive_integer, Value)
    ;   Value = Default
    ).
