% Finding, adding and erasing the facts of a stored predicate. Each head is Module:Head.

:- module(store_facts, [stored_fact/1, add_fact/2, retract_fact/1, retract_facts/1]).

:- use_module(library(store/connection), [backend/2, main_connection/1, sql/3]).
:- use_module(library(store/encoding), [fact_text/2, text_fact/3]).
:- use_module(library(store/keys), [fact_keys/2, goal_lookups/2, row_keys/3]).
:- use_module(library(store/schema), [ensure_predicate/2, find_predicate/2]).
:- use_module(library(store/transactions), [update/1]).
:- use_module(library(store/views),
              [ is_watched/1, note_erased/3, open_view/2, query_row/2, skip_view/3, view_is_empty/1,
                view_row/2, was_erased/1, watching/4
              ]).

stored_fact(Module:Head) :-
    head_query(Module:Head, Query),
    query_row(Query, Row),
    row_fact(Row, Head, Fact),
    Head = Fact.

% Fails for a predicate that never had a fact.
head_query(Module:Head, query(Connection, Predicate, Lookups)) :-
    functor(Head, Name, Arity),
    main_connection(Connection),
    find_predicate(Module:Name/Arity, Predicate),
    goal_lookups(Head, Lookups).

% Fails for a key without a fact, which release 0.1.0 left when it erased a float under a locale
% other than the writer's.
row_fact([_, Text], Head, Fact) :-
    Text \== '$null$',
    functor(Head, Name, Arity),
    text_fact(Text, Name/Arity, Fact).

% Sign is 1 to add it at the end, and -1 at the front.
add_fact(Module:Head, Sign) :-
    (   acyclic_term(Head)
    ->  true
    ;   throw(error(representation_error(acyclic_term), _))
    ),
    functor(Head, Name, Arity),
    fact_text(Head, Text),
    fact_keys(Head, Keys),
    update(insert(Module:Name/Arity, Sign, Text, Keys)).

insert(Indicator, Sign, Text, Keys) :-
    ensure_predicate(Indicator, Predicate),
    main_connection(Connection),
    backend(Connection, add_fact(Predicate, Sign, Text, Keys)).

% The first answer is found and erased in one transaction, so it cannot be lost to another user.
retract_fact(Module:Head) :-
    head_query(Module:Head, Query),
    watching(Query, retracting, Watch, retract_watched(Watch, Query, Head)).

retract_watched(Watch, Query, Head) :-
    copy_term_nat(Head, Pattern),
    update(retract_first(Watch, Query, Pattern, Fact, Rest)),
    (   view_is_empty(Rest)
    ->  Head = Fact
    ;   (   Head = Fact
        ;   retract_further(Watch, Query, Rest, Pattern, Further),
            Head = Further
        )
    ).

retract_first(Watch, Query, Pattern, Fact, Rest) :-
    open_view(Watch, View),
    view_row(View, Row),
    matches(Row, Pattern, Fact),
    erase_row(Watch, Query, Row, Fact),
    Row = [Position, _],
    skip_view(View, Position, Rest).

% As with a dynamic predicate, a fact that this engine has erased meanwhile is still an answer. One
% that another user has erased is not, so that two never take the same.
retract_further(Watch, Query, View, Pattern, Fact) :-
    view_row(View, Row),
    matches(Row, Pattern, Fact),
    (   update(erase_row(Watch, Query, Row, Fact))
    ->  true
    ;   Row = [Position, _],
        was_erased(Position)
    ).

matches(Row, Pattern, Fact) :-
    row_fact(Row, Pattern, Fact),
    \+ Pattern \= Fact.

% Fails if the row is gone.
erase_row(Eraser, query(Connection, Predicate, _), Row, Fact) :-
    Row = [Position, Text],
    row_keys(Text, Fact, Keys),
    backend(Connection, remove_fact(Predicate, Position, Keys)),
    note_erased(Eraser, Predicate, Row).

retract_facts(Module:Head) :-
    copy_term_nat(Head, Pattern),
    update(( head_query(Module:Pattern, Query) -> erase_all(Query, Pattern) ; true )).

erase_all(Query, Pattern) :-
    Query = query(_, Predicate, _),
    (   is_most_general_term(Pattern),
        \+ is_watched(Predicate)
    ->  sql('DELETE FROM cuatro_facts WHERE predicate = $1', [Predicate], _),
        sql('DELETE FROM cuatro_keys WHERE predicate = $1', [Predicate], _)
    ;   forall(( query_row(Query, Row), matches(Row, Pattern, Fact) ),
               erase_row(none, Query, Row, Fact))
    ).
