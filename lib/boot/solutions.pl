% Collecting answers.

:- meta_predicate findall(?, 0, -), findall(?, 0, -, ?), bagof(?, ^, -), setof(?, ^, -).

findall(Template, Goal, Answers) :-
    '$check_answers'(Answers),
    findall(Template, Goal, Answers, []).

findall(Template, Goal, Answers, Tail) :-
    '$bag_open',
    (   call(Goal),
        '$bag_add'(Template),
        fail
    ;   '$bag_close'(Answers, Tail)
    ).

bagof(Template, Qualified, Answers) :-
    '$check_answers'(Answers),
    '$check_spine'(Qualified),
    '$quantified'(Qualified, _, Goal, Template, Bound),
    term_variables(Bound, BoundVariables),
    term_variables(BoundVariables-Goal, Variables),
    '$drop_alike'(BoundVariables, Variables, Free),
    (   Free == []
    ->  findall(Template, Goal, Answers, []),
        Answers \== []
    ;   findall(Free-Template, Goal, Pairs, []),
        '$share_variables'(Pairs, _),
        keysort(Pairs, Sorted),
        '$group'(Sorted, Free, Answers)
    ).

setof(Template, Goal, Set) :-
    '$check_answers'(Set),
    bagof(Template, Goal, Answers),
    sort(Answers, Set).

'$quantified'(Term, Context, Goal, Bound0, Bound) :-
    (   nonvar(Term),
        Term = Variables^Inner
    ->  '$quantified'(Inner, Context, Goal, Variables-Bound0, Bound)
    ;   nonvar(Term),
        Term = Module:Inner,
        atom(Module)
    ->  '$quantified'(Inner, Module, Goal, Bound0, Bound)
    ;   Goal = Context:Term,
        Bound = Bound0
    ).

'$drop_alike'([], Rest, Rest).
'$drop_alike'([_|Front], [_|List], Rest) :-
    '$drop_alike'(Front, List, Rest).

% With the same variables in the same order, keys that are variants become identical.
'$share_variables'([], _).
'$share_variables'([Key-_|Pairs], Shared) :-
    term_variables(Key, Variables, _),
    Variables = Shared,
    '$share_variables'(Pairs, Shared).

'$group'([Key-First|Pairs], Free, Answers) :-
    '$same_key'(Pairs, Key, Others, Rest),
    (   Rest == []
    ->  Free-Answers = Key-[First|Others]
    ;   (   Free-Answers = Key-[First|Others]
        ;   '$group'(Rest, Free, Answers)
        )
    ).

'$same_key'([Other-Value|Pairs], Key, Values, Rest) :-
    Other == Key,
    !,
    Values = [Value|More],
    '$same_key'(Pairs, Key, More, Rest).
'$same_key'(Rest, _, [], Rest).

:- '$lock'([findall/3, bagof/3, setof/3]).
