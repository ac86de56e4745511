% An employment agency. A state is the history of its updates, the latest outermost:
%
%   nil                           nothing has happened
%   apply(Person, State)          Person becomes a candidate
%   offer(Company, Posts, State)  Company has that many more vacancies
%   hire(Person, Company, State)  a candidate fills a vacancy
%
% An update whose precondition is false stays in the history, and has no effect.

:- include('arithmetic.eq').

% Preconditions.

pcapply(P, S) :- status(P, S) = outsider.
~pcapply(P, S) :- ~(status(P, S) = outsider).

pcoffer(_, Posts, _) -> 0 < Posts.

pchire(P, C, S) -> 0 < freepos(C, S) :- status(P, S) = candidate.
~pchire(P, _, S) :- ~(status(P, S) = candidate).

% What a state says of a person, of a company and of itself.

status(_, nil) -> outsider.
status(P, apply(P, S)) -> after_applying(status(P, S)).
status(P, apply(Q, S)) -> status(P, S) :- ~(P = Q).
status(P, offer(_, _, S)) -> status(P, S).
status(P, hire(P, C, S)) -> employee :- pchire(P, C, S).
status(P, hire(P, C, S)) -> status(P, S) :- ~pchire(P, C, S).
status(P, hire(Q, _, S)) -> status(P, S) :- ~(P = Q).

after_applying(outsider) -> candidate.
after_applying(candidate) -> candidate.
after_applying(employee) -> employee.

freepos(_, nil) -> 0.
freepos(C, apply(_, S)) -> freepos(C, S).
freepos(C, offer(C, Posts, S)) -> Posts + freepos(C, S).
freepos(C, offer(D, _, S)) -> freepos(C, S) :- ~(C = D).
freepos(C, hire(P, C, S)) -> freepos(C, S) - 1 :- pchire(P, C, S).
freepos(C, hire(P, C, S)) -> freepos(C, S) :- ~pchire(P, C, S).
freepos(C, hire(_, D, S)) -> freepos(C, S) :- ~(C = D).

events(nil) -> 0.
events(apply(_, S)) -> succ(events(S)).
events(offer(_, _, S)) -> succ(events(S)).
events(hire(_, _, S)) -> succ(events(S)).

% Firing strikes the hiring from the history, with the later hirings that had no effect.

fire(_, _, nil) -> nil.
fire(P, C, apply(Q, S)) -> apply(Q, fire(P, C, S)).
fire(P, C, offer(D, Posts, S)) -> offer(D, Posts, fire(P, C, S)).
fire(P, C, hire(Q, D, S)) -> S :- pchire(Q, D, S), P = Q, C = D.
fire(P, C, hire(Q, D, S)) -> hire(Q, D, fire(P, C, S)) :- pchire(Q, D, S), ~(P/C = Q/D).
fire(P, C, hire(Q, D, S)) -> fire(P, C, S) :- ~pchire(Q, D, S).

% Questions. Each has a clause for every way in which the latest update can bear on it.

iscand(P, apply(P, S)) :- {pcapply(P, S)}.
iscand(P, apply(Q, S)) :- {~(P = Q), pcapply(Q, S)}, iscand(P, S).
iscand(P, apply(Q, S)) :- {~pcapply(Q, S)}, iscand(P, S).
iscand(P, offer(_, _, S)) :- iscand(P, S).
iscand(P, hire(Q, C, S)) :- {~(P = Q), pchire(Q, C, S)}, iscand(P, S).
iscand(P, hire(Q, C, S)) :- {~pchire(Q, C, S)}, iscand(P, S).

worksfor(P, C, hire(P, C, S)) :- {pchire(P, C, S)}.
worksfor(P, C, hire(_, _, S)) :- worksfor(P, C, S).
worksfor(P, C, apply(_, S)) :- worksfor(P, C, S).
worksfor(P, C, offer(_, _, S)) :- worksfor(P, C, S).

isemployee(P, S) :- worksfor(P, _, S).

haspos(C, offer(C, Posts, S)) :- {pcoffer(C, Posts, S)}.
haspos(C, offer(D, Posts, S)) :- {~(C = D), pcoffer(D, Posts, S)}, haspos(C, S).
haspos(C, offer(D, Posts, S)) :- {~pcoffer(D, Posts, S)}, haspos(C, S).
haspos(C, apply(_, S)) :- haspos(C, S).
haspos(C, hire(P, C, S)) :- {pchire(P, C, S), 1 < freepos(C, S)}.
haspos(C, hire(P, D, S)) :- {~(C = D), pchire(P, D, S)}, haspos(C, S).
haspos(C, hire(P, D, S)) :- {~pchire(P, D, S)}, haspos(C, S).

% A history in which every update has its effect.

lawful(nil).
lawful(apply(P, S)) :- {pcapply(P, S)}, lawful(S).
lawful(offer(C, Posts, S)) :- {pcoffer(C, Posts, S)}, lawful(S).
lawful(hire(P, C, S)) :- {pchire(P, C, S)}, lawful(S).
