:- include('../helpers/random_runs').

% Makes random changes to a tree and to a sorted list of pairs, which must stay in step.
follows_model(Seed, Steps) :-
    empty_assoc(Tree),
    follows_model(Steps, Seed, Tree, []).

follows_model(0, _, _, _) :-
    !.
follows_model(Steps, Seed0, Tree0, Pairs0) :-
    next(Seed0, Seed1, 10, Choice),
    next(Seed1, Seed, 80, Key),
    nth0(Choice, [put, put, put, put, put, put, delete, delete, min, max], Action),
    change(Action, Key-Steps, Tree0, Tree, Pairs0, Pairs),
    is_assoc(Tree),
    assoc_to_list(Tree, Pairs),
    Left is Steps - 1,
    follows_model(Left, Seed, Tree, Pairs).

change(put, Key-Value, Tree0, Tree, Pairs0, Pairs) :-
    leaves_no_choice(put_assoc(Key, Tree0, Value, Tree)),
    leaves_no_choice(get_assoc(Key, Tree, Value)),
    sort(1, @<, [Key-Value|Pairs0], Pairs).
change(delete, Key-_, Tree0, Tree, Pairs0, Pairs) :-
    (   selectchk(Key-Value, Pairs0, Pairs)
    ->  leaves_no_choice(del_assoc(Key, Tree0, Value, Tree))
    ;   \+ del_assoc(Key, Tree0, _, _),
        Tree-Pairs = Tree0-Pairs0
    ).
change(min, _, Tree0, Tree, Pairs0, Pairs) :-
    (   Pairs0 = [Key-Value|Pairs]
    ->  leaves_no_choice(del_min_assoc(Tree0, Key, Value, Tree))
    ;   Tree-Pairs = Tree0-Pairs0
    ).
change(max, _, Tree0, Tree, Pairs0, Pairs) :-
    (   append(Pairs, [Key-Value], Pairs0)
    ->  leaves_no_choice(del_max_assoc(Tree0, Key, Value, Tree))
    ;   Tree-Pairs = Tree0-Pairs0
    ).
