% Reading a predicate's facts a page at a time, in order of position.
%
% A query is query(Connection, Predicate, Lookups), with the lookups of keys.pl. A page is
% page(Rows, Next). Its rows are [Position, Text], and include all that may match the query within
% the positions that it covers. Next is `end`, or after(Position, Limit) for the next page.

:- module(store_pages, [first_page/2, next_page/3, last_position/2]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [last/2, nth1/3]).
:- use_module(library(store/connection), [sql/4]).

:- dynamic lookup_statement/3.  % Count of keys, Backend, Statement

first_page(Query, Page) :-
    next_page(Query, after(-0x7FFFFFFFFFFFFFFF, 16), Page).

next_page(query(Connection, Predicate, Lookups), after(Position, Limit), Page) :-
    Range = [Predicate, Position, Limit],
    (   Lookups = [First|Others]
    ->  lookup_page(Connection, Range, First, Page0),
        foldl(further_page(Connection, Range), Others, Page0, Page)
    ;   page(Connection,
             'SELECT position, fact FROM cuatro_facts WHERE predicate = $1 AND position > $2 \c
              ORDER BY position LIMIT $3',
             Range, Page)
    ).

% Any one bound argument gives all that may match. The page that reaches furthest is that of the
% most selective one, so no statistics are needed.
further_page(Connection, Range, Lookup, Best0, Best) :-
    (   Best0 = page(_, after(Reached, _)),
        lookup_page(Connection, Range, Lookup, Page),
        \+ ( Page = page(_, after(Position, _)), Position =< Reached )
    ->  Best = Page
    ;   Best = Best0
    ).

lookup_page(Connection, [Predicate, Position, Limit], Argument-Keys, Page) :-
    Connection = Backend:_,
    length(Keys, Count),
    (   lookup_statement(Count, Backend, Statement)
    ->  true
    ;   make_lookup(Keys, Backend, Statement),
        assertz(lookup_statement(Count, Backend, Statement))
    ),
    page(Connection, Statement, [Predicate, Position, Limit, Argument|Keys], Page).

make_lookup(Keys, Backend, Statement) :-
    findall(Part,
            (   nth1(Index, Keys, _),
                Parameter is Index + 4,
                format(atom(Select),
                       "SELECT position FROM cuatro_keys WHERE predicate = $1 AND argument = $4 \c
                        AND key = $~d AND position > $2",
                       [Parameter]),
                Backend:union_part(Select, Part)
            ),
            Parts),
    atomic_list_concat(Parts, ' UNION ', Union),
    format(atom(Statement),
           "SELECT position, (SELECT fact FROM cuatro_facts \c
                              WHERE predicate = $1 AND position = found.position) \c
            FROM (~w ORDER BY position LIMIT $3) AS found",
           [Union]).

page(Connection, Statement, Parameters, page(Rows, Next)) :-
    sql(Connection, Statement, Parameters, Found),
    sort(1, @<, Found, Rows),
    Parameters = [_, _, Limit|_],
    (   length(Rows, Limit)
    ->  last(Rows, [Position, _]),
        next_limit(Rows, Limit, NextLimit),
        Next = after(Position, NextLimit)
    ;   Next = end
    ).

% Pages grow, up to 1024 facts or about a million characters.
next_limit(Rows, Limit, NextLimit) :-
    foldl(add_size, Rows, 1, Size),
    NextLimit is max(1, min(min(4 * Limit, 1024), Limit * 1000000 // Size)).

add_size([_, Text], Size0, Size) :-
    string_length(Text, Length),
    Size is Size0 + Length.

last_position(query(Connection, Predicate, _), Position) :-
    sql(Connection, 'SELECT coalesce(max(position), 0) FROM cuatro_facts WHERE predicate = $1',
        [Predicate], [[Position]]).
