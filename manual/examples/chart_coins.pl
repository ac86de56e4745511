% The ways to pay an amount from ten fives and ten ones, as a nondeterministic active graph. Coins
% can be handed over in many orders, but each way to pay comes once.

:- initialization(main).

main :-
    forall(payment(12, Fives, Ones), format("~d x 5 + ~d x 1~n", [Fives, Ones])).

payment(Amount, Fives, Ones) :-
    chart_run([ arc(choose, pay_five, check),
                arc(choose, pay_one, check),
                arc(check, is_owing, choose),
                arc(check, is_settled, done)
              ],
              check, till(Amount, 0, 0), done, till(_, Fives, Ones)).

pay_five(till(Owed0, Fives0, Ones), till(Owed, Fives, Ones)) :-
    pay(5, Owed0, Owed, Fives0, Fives).

pay_one(till(Owed0, Fives, Ones0), till(Owed, Fives, Ones)) :-
    pay(1, Owed0, Owed, Ones0, Ones).

pay(Coin, Owed0, Owed, Spent0, Spent) :-
    Coin =< Owed0,
    Spent0 < 10,
    Owed is Owed0 - Coin,
    Spent is Spent0 + 1.

is_owing(till(Owed, Fives, Ones), till(Owed, Fives, Ones)) :-
    Owed > 0.

is_settled(till(0, Fives, Ones), till(0, Fives, Ones)).
