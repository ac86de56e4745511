% catch, throw and clean-up handlers.
base_size(500000).

workload(Size, Sum) :-
    loop(Size, 0, Sum).

loop(0, Sum, Sum) :-
    !.
loop(N, Sum0, Sum) :-
    catch(check(3, N, Value), failure(Value, _), true),
    catch(_ is 1 / (N mod 10), error(evaluation_error(_), _), true),
    setup_call_cleanup(true, Sum1 is Sum0 + Value, true),
    Less is N - 1,
    loop(Less, Sum1, Sum).

check(0, N, N) :-
    !,
    ( N mod 2 =:= 0 -> throw(failure(1, context(N, [a, b, c]))) ; true ).
check(Depth, N, Value) :-
    Less is Depth - 1,
    check(Less, N, Inner),
    Value is Inner + 1.
