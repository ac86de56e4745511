% Workloads for library(chart). main(Language, Task, Size) times one, and writes its milliseconds.

:- use_module(library(chart)).

main(Language, Task, Size) :-
    sentence(Language, Size, Tokens),
    statistics(process_cputime, Start),
    once(task(Task, Language, Tokens)),
    statistics(process_cputime, End),
    Time is (End - Start) * 1000,
    format("~n-----~n1 ~3f~n", [Time]).

task(recognize, Language, Tokens) :-
    grammar(Language, Grammar),
    chart_recognize(Grammar, s, Tokens).
task(count, Language, Tokens) :-
    grammar(Language, Grammar),
    chart_count(Grammar, s, Tokens, Count),
    length(Tokens, Length),
    trees(Language, Length, Count).
task(tree, Language, Tokens) :-
    grammar(Language, Grammar),
    chart_parse(Grammar, s, Tokens, node(s, _)).
task(expected, Language, Tokens) :-
    grammar(Language, Grammar),
    append(Tokens, [wrong], Spoiled),
    chart_expected(Grammar, s, Spoiled, Position, _),
    length(Tokens, Position).
task(phrase, Language, Tokens) :-
    start(Language, NonTerminal),
    findall(x, chart_phrase(NonTerminal, Tokens), [_]).

trees(Language, Length, Count) :-
    (   Language == ambiguous
    ->  Last is Length - 1,
        numlist(1, Last, Steps),
        foldl([Step, Before, After]>>(After is Before * (4 * Step - 2) // (Step + 1)),
              Steps, 1, Count)
    ;   Count = 1
    ).

grammar(ambiguous, [s -> [s, s], s -> [a]]).
grammar(expression,
        [ s -> [s, +, t], s -> [s, -, t], s -> [t], t -> [t, *, f], t -> [t, /, f], t -> [f],
          f -> ['(', s, ')'], f -> [a]
        ]).
grammar(list, [s -> [items, a], items -> [], items -> [a, items]]).

sentence(expression, Size, Tokens) :-
    !,
    Count is Size // 10,
    findall(Token,
            ( between(1, Count, _), member(Token, [a, *, '(', a, -, a, ')', /, a, +]) ),
            Front),
    append(Front, [a], Tokens).
sentence(_, Size, Tokens) :-
    findall(a, between(1, Size, _), Tokens).

% The same languages as grammar rules. The last two build a term as large as their input.

start(ambiguous, pairs).
start(expression, sum(_)).
start(list, (items(_), [a])).

pairs --> pairs, pairs | [a].

sum(Left + Right) --> sum(Left), [+], product(Right).
sum(Left - Right) --> sum(Left), [-], product(Right).
sum(Product) --> product(Product).

product(Left * Right) --> product(Left), [*], factor(Right).
product(Left / Right) --> product(Left), [/], factor(Right).
product(Factor) --> factor(Factor).

factor(Sum) --> ['('], sum(Sum), [')'].
factor(a) --> [a].

items([]) --> [].
items([Item|Items]) --> [Item], items(Items).
