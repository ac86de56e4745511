:- use_module(library(prolog_wrap)).
:- use_module(library(time)).

double(X, Y) :- Y is 2 * X.
colour(red).
colour(green).

:- dynamic stock/1, locked/1, rang/1.
told(Action, Context) :-
    ( Action == retractall -> functor(Context, What, _) ; clause(stock(What), true, Context) ),
    format("~w ~w~n", [Action, What]).
never(_, _) :- fail.

sure(X) :- $, X > 0.
unsure(X) :- $, member(X, [1, 2]).
first(X) :- member(X, [1, 2]), $ .
first(3).
down(0) :- !.
down(N) :- $, M is N - 1, down(M).

await(Fact) :- between(1, 400, _), ( call(Fact) -> true ; sleep(0.01), fail ), !.
signalled(Name) :- assertz(rang(Name)).
send(Name) :- current_prolog_flag(pid, Process), format(atom(Command), 'kill -~w ~d', [Name, Process]), shell(Command).

:- module_transparent(asker/1).
asker(Module) :- context_module(Module).
who(wrapping).
