% chart_phrase/2 beside the same rules under table/1. main(Way, Language, Size) times all the
% answers for one input, with no tables from before, and writes their number and the milliseconds.

:- use_module(library(chart)).

main(Way, Language, Size) :-
    load_rules(Way, Language),
    start(Language, Start),
    findall(Token, ( between(1, Size, Place), token(Language, Place, Token) ), Tokens),
    Goal =.. [Way, Start, Tokens],
    aggregate_all(count, Goal, Count),
    statistics(process_cputime, Begun),
    between(1, inf, Rounds),
    abolish_all_tables,
    forall(Goal, true),
    statistics(process_cputime, Now),
    Time is (Now - Begun) * 1000,
    Time > 100,
    format("~d~n-----~n~d ~3f~n", [Count, Rounds, Time]).

load_rules(Way, Language) :-
    setof(Name//Arity,
          Head^Body^( production(Language, (Head --> Body)), functor(Head, Name, Arity) ),
          All),
    with_output_to(string(Text),
                   (   forall(( Way == phrase, member(Each, All) ),
                              portray_clause((:- table Each))),
                       forall(production(Language, Rule), portray_clause(Rule))
                   )),
    open_string(Text, In),
    load_files(rules, [stream(In)]).

start(wide, n0).
start(pairs, s).
start(sums, s(_)).
start(values, s(_)).

token(wide, Place, Token) :- Token is Place * Place mod 7.
token(pairs, _, 1).
token(sums, Place, Token) :- Index is Place mod 4, nth0(Index, [+, 1, *, 2], Token).
token(values, _, 1).

production(wide, (Head --> Body)) :-
    between(0, 39, I),
    wide_name(I, Head),
    (   Word is I mod 7,
        Body = [Word]
    ;   between(1, 30, J),
        wide_name(I * 3 + J, First),
        wide_name(I + J * 7, Second),
        Word is (I + J) mod 50,
        Body = (First, [Word], Second)
    ).
production(pairs, (s --> s, s | [1])).
production(sums, (s(Left + Right) --> s(Left), [+], t(Right))).
production(sums, (s(Term) --> t(Term))).
production(sums, (t(Left * Right) --> t(Left), [*], [Right])).
production(sums, (t(Number) --> [Number])).
production(values, (s(Value) --> s(Left), s(Right), { Value is Left - Right })).
production(values, (s(Value) --> [Value])).

wide_name(Expression, Name) :-
    Number is Expression mod 40,
    atom_concat(n, Number, Name).
