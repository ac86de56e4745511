any(_, _).

promised :- $, any(_, _).

case(apply/2, true, apply(any(a), [b])).
case((^)/2, Goal = X^any(X, _), bagof(_, Goal, _)).
case(($)/1, true, $(any(_, _))).
case(sig_atomic/1, true, sig_atomic(any(_, _))).
case(with_mutex/2, true, with_mutex(lock, any(_, _))).
case(catch_with_backtrace/3, true, catch_with_backtrace(any(_, _), _, true)).
case(call_cleanup/3, true, call_cleanup(any(_, _), _, true)).
case(findnsols/4, N, true, \+ ( findnsols(100, X, between(1, N, X), _), fail ), linear).
case(findnsols/5, true, findnsols(2, X, between(1, 5, X), _, _)).
case(findnsols/4-'large goal', N, integers(N, L), findnsols(2, X, member(X, L), _), linear).
case(($)/0, true, promised).
case(notrace/1, true, notrace(any(_, _))).
