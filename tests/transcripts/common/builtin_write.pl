:- op(200, yf, done), op(200, xf, !), op(900, fy, not), op(720, xfy, and), op(700, xfx, 'x y').

portray(secret(_)) :- write('<secret>').
portray(hidden) :- write('<hidden>').
portray(noisy(_)) :- write(noise), fail.
portray(broken(_)) :- throw(ball).

angled(secret(Term), Options) :-
    format("<~W>", [Term, Options]).
