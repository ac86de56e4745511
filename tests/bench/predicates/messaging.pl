% library(broadcast) and library(intercept).

:- use_module(library(broadcast)).
:- use_module(library(intercept)).

listeners(N) :- forall(between(1, N, I), listen(I, event(I, _), true)).
signals(N) :- ( N =:= 0 -> true ; send_signal(n(N)), M is N - 1, signals(M) ).
heard(_).
heard(_, _).

case(broadcast/1, N, listeners(N), broadcast(event(77, a)), constant).
case(broadcast_request/1, N, listeners(N), broadcast_request(event(77, _)), constant).
case(listening/3, N, listeners(N), listening(77, _, _), constant).
case([listen/2, unlisten/1], true, (listen(other, true), unlisten(user))).
case([listen/3, unlisten/2], true, (listen(me, other, true), unlisten(me, other))).
case(unlisten/3, true, (listen(me, other, true), unlisten(me, other, true))).

case([intercept/3, send_signal/1], N, true, intercept(signals(N), n(X), heard(X)), linear).
case(intercept/4, N, true, intercept(signals(N), n(X), heard(X), a), linear).
case(intercept_all/4, N, true, intercept_all(X, signals(N), n(X), _), linear).
case(nb_intercept_all/4, N, true, nb_intercept_all(X, signals(N), n(X), _), linear).
case(send_silent_signal/1, true, send_silent_signal(a)).
