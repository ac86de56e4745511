:- include('../helpers/random_runs').

% Makes random changes to a table and to a sorted list of pairs, which must stay in step. Each change
% is first made to other effect and undone.
follows_model(Seed, Steps) :-
    ht_new(Table),
    follows_model(Steps, Seed, Table, []).

follows_model(0, _, _, _) :-
    !.
follows_model(Steps, Seed0, Table, Pairs0) :-
    next(Seed0, Seed1, 3, Choice),
    next(Seed1, Seed, 150, Number),
    Key = key(Number),
    \+ \+ ( ignore(ht_del(Table, Key, _)), ht_put(Table, undone, Steps) ),
    change(Choice, Key-Steps, Table, Pairs0, Pairs),
    ht_pairs(Table, Pairs),
    length(Pairs, Size),
    ht_size(Table, Size),
    Left is Steps - 1,
    follows_model(Left, Seed, Table, Pairs).

change(0, Key-_, Table, Pairs0, Pairs) :-
    !,
    (   selectchk(Key-Value, Pairs0, Pairs)
    ->  ht_del(Table, Key, Value)
    ;   \+ ht_del(Table, Key, _),
        Pairs = Pairs0
    ).
change(_, Key-Value, Table, Pairs0, Pairs) :-
    ht_put(Table, Key, Value),
    ht_get(Table, Key, Value),
    sort(1, @<, [Key-Value|Pairs0], Pairs).

count_word(Table, Word) :-
    ht_put(Table, Word, New, 0, Old),
    New is Old + 1.
