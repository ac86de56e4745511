% The two committees of a conference. A state is the history of its updates, the latest outermost:
%
%   nil                           nothing has happened
%   submit(Author, Paper, State)  has an effect if Paper is new
%   accept(Paper, State)          if Paper is under review
%   register(Person, State)       if Person has not registered

:- include('arithmetic.eq').

% The programme committee.

stage(_, nil) -> unknown.
stage(N, submit(_, N, S)) -> after_submitting(stage(N, S)).
stage(N, submit(_, M, S)) -> stage(N, S) :- ~(N = M).
stage(N, accept(N, S)) -> after_accepting(stage(N, S)).
stage(N, accept(M, S)) -> stage(N, S) :- ~(N = M).
stage(N, register(_, S)) -> stage(N, S).

after_submitting(unknown) -> under_review.
after_submitting(under_review) -> under_review.
after_submitting(in_programme) -> in_programme.

after_accepting(unknown) -> unknown.
after_accepting(under_review) -> in_programme.
after_accepting(in_programme) -> in_programme.

papers(nil) -> 0.
papers(submit(_, _, S)) -> papers(S).
papers(accept(N, S)) -> succ(papers(S)) :- stage(N, S) = under_review.
papers(accept(N, S)) -> papers(S) :- ~(stage(N, S) = under_review).
papers(register(_, S)) -> papers(S).

% A paper that is withdrawn loses its acceptance.
withdraw(_, nil) -> nil.
withdraw(N, submit(A, M, S)) -> submit(A, M, withdraw(N, S)).
withdraw(N, accept(N, S)) -> withdraw(N, S).
withdraw(N, accept(M, S)) -> accept(M, withdraw(N, S)) :- ~(N = M).
withdraw(N, register(P, S)) -> register(P, withdraw(N, S)).

accepted(N, accept(N, S)) :- {stage(N, S) = under_review}.
accepted(N, accept(_, S)) :- accepted(N, S).
accepted(N, submit(_, _, S)) :- accepted(N, S).
accepted(N, register(_, S)) :- accepted(N, S).

author(A, N, submit(A, N, S)) :- {stage(N, S) = unknown}.
author(A, N, submit(_, _, S)) :- author(A, N, S).
author(A, N, accept(_, S)) :- author(A, N, S).
author(A, N, register(_, S)) :- author(A, N, S).

% The organising committee.

~registered(_, nil).
registered(P, register(P, _)).
registered(P, register(Q, S)) -> registered(P, S) :- ~(P = Q).
registered(P, submit(_, _, S)) -> registered(P, S).
registered(P, accept(_, S)) -> registered(P, S).

participants(nil) -> 0.
participants(register(P, S)) -> succ(participants(S)) :- ~registered(P, S).
participants(register(P, S)) -> participants(S) :- registered(P, S).
participants(submit(_, _, S)) -> participants(S).
participants(accept(_, S)) -> participants(S).

cancel(_, nil) -> nil.
cancel(P, register(P, S)) -> cancel(P, S).
cancel(P, register(Q, S)) -> register(Q, cancel(P, S)) :- ~(P = Q).
cancel(P, submit(A, N, S)) -> submit(A, N, cancel(P, S)).
cancel(P, accept(N, S)) -> accept(N, cancel(P, S)).

isparticipant(P, register(P, S)) :- {~registered(P, S)}.
isparticipant(P, register(_, S)) :- isparticipant(P, S).
isparticipant(P, submit(_, _, S)) :- isparticipant(P, S).
isparticipant(P, accept(_, S)) :- isparticipant(P, S).

% Both committees.

speaker(P, N, S) :- accepted(N, S), author(P, N, S), isparticipant(P, S).
