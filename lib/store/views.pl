% The logical update view: a call gives the facts that there were when it began.
%
% Most calls need one page, which is one statement. A longer one outside a transaction reads from a
% reader's snapshot. Otherwise it is watched: it stops at what was the last position, since
% positions are never used twice, and the facts that this engine erases ahead of it are kept for it.

:- module(store_views,
          [ query_row/2, watching/4, open_view/2, skip_view/3, view_is_empty/1, view_row/2,
            is_watched/1, note_erased/3, was_erased/1, now/1, forget_erasures/1
          ]).

:- use_module(library(apply), [exclude/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(store/connection), [in_transaction/0, release_reader/1, take_reader/1]).
:- use_module(library(store/pages), [first_page/2, last_position/2, next_page/3]).

:- meta_predicate watching(+, +, -, 0).

:- dynamic
    watcher/3,          % Identity, Predicate, Position after which it needs to hear of erasures
    erased/4.           % Time, Predicate, Position, Text

query_row(Query, Row) :-
    first_page(Query, Page),
    (   Page = page(Rows, end)
    ->  member(Row, Rows)
    ;   \+ in_transaction,
        take_reader(Reader)
    ->  call_cleanup(snapshot_row(Reader, Query, Row), release_reader(Reader))
    ;   watching(Query, calling, Watch, ( view(Watch, Page, View), view_row(View, Row) ))
    ).

snapshot_row(Reader, query(_, Predicate, Lookups), Row) :-
    Query = query(Reader, Predicate, Lookups),
    first_page(Query, Page),
    row_from(Page, Query, Row).

row_from(page(Rows, Next), Query, Row) :-
    (   Next == end
    ->  member(Row, Rows)
    ;   (   member(Row, Rows)
        ;   next_page(Query, Next, Page),
            row_from(Page, Query, Row)
        )
    ).

% Watching. Purpose is `calling`, or `retracting` for one that must also know who erased the facts
% of the page that it has read already.

watching(Query, Purpose, watch(Identity, Purpose, Query), Goal) :-
    Query = query(_, Predicate, _),
    tick(Identity),
    setup_call_cleanup(asserta(watcher(Identity, Predicate, -0x7FFFFFFFFFFFFFFF)),
                       Goal,
                       unwatch(Identity, Predicate)).

unwatch(Identity, Predicate) :-
    retractall(watcher(Identity, _, _)),
    (   is_watched(Predicate)
    ->  true
    ;   retractall(erased(_, Predicate, _, _))
    ).

is_watched(Predicate) :-
    once(watcher(_, Predicate, _)).

tick(Time) :-
    flag('$store_clock', Time, Time + 1).

now(Time) :-
    flag('$store_clock', Time, Time).

% Eraser is the watch of the retract/1 that erases, or `none`.
note_erased(Eraser, Predicate, [Position, Text]) :-
    (   watcher(Identity, Predicate, Passed),
        Position > Passed,
        Eraser \= watch(Identity, _, _)
    ->  tick(Time),
        assertz(erased(Time, Predicate, Position, Text))
    ;   true
    ).

was_erased(Position) :-
    once(erased(_, _, Position, _)).

% For a rollback, which brings back what was erased since Start.
forget_erasures(Start) :-
    now(End),
    forall(between(Start, End, Time), retractall(erased(Time, _, _, _))).

% A view is view(Watch, Page, Last, Time, Kept). Last is its last position, and Kept has the rows
% beyond the page that were erased between its opening and Time.

open_view(Watch, View) :-
    Watch = watch(_, _, Query),
    first_page(Query, Page),
    view(Watch, Page, View).

view(Watch, Page, view(Watch, Page, Last, Time, [])) :-
    Watch = watch(_, _, Query),
    (   Page = page(_, end)
    ->  Last = none
    ;   last_position(Query, Last)
    ),
    now(Time),
    note_progress(Watch, Page).

note_progress(watch(Identity, Purpose, query(_, Predicate, _)), page(Rows, Next)) :-
    (   Purpose == retracting,
        Rows = [[First, _]|_]
    ->  Passed is First - 1
    ;   Next = after(Passed, _)
    ->  true
    ;   Passed = 0x7FFFFFFFFFFFFFFF
    ),
    retractall(watcher(Identity, _, _)),
    asserta(watcher(Identity, Predicate, Passed)).

view_row(View, Row) :-
    View = view(_, page(Rows, Next), _, _, _),
    (   Next == end
    ->  member(Row, Rows)
    ;   (   member(Row, Rows)
        ;   turn_page(View, Turned),
            view_row(Turned, Row)
        )
    ).

turn_page(view(Watch, page(_, Next0), Last, Time0, Kept0), view(Watch, Page, Last, Time, Kept)) :-
    Watch = watch(_, _, Query),
    Next0 = after(Start, _),
    next_page(Query, Next0, page(Present, Next1)),
    (   Next1 = after(End, _),
        End < Last
    ->  Next = Next1
    ;   End-Next = Last-end
    ),
    now(Time),
    Query = query(_, Predicate, _),
    findall(Row, erased_since(Time0, Time, Predicate, Start, Last, Row), Erased, Kept0),
    partition(is_up_to(End), Erased, Due, Kept),
    partition(is_up_to(End), Present, Within, _),
    append(Within, Due, Unordered),
    sort(1, @<, Unordered, Rows),
    Page = page(Rows, Next),
    note_progress(Watch, Page).

erased_since(Time0, Time, Predicate, Start, Last, [Position, Text]) :-
    between(Time0, Time, Moment),
    erased(Moment, Predicate, Position, Text),
    Position > Start,
    Position =< Last.

is_up_to(End, [Position, _]) :-
    Position =< End.

% What is left of a view, as it was opened, after a position.
skip_view(view(Watch, page(Rows0, Next0), Last, Time, Kept), Position,
          view(Watch, page(Rows, Next), Last, Time, Kept)) :-
    exclude(is_up_to(Position), Rows0, Rows),
    (   Next0 = after(End0, Limit)
    ->  End is max(End0, Position),
        Next = after(End, Limit)
    ;   Next = end
    ),
    note_progress(Watch, page(Rows, Next)).

view_is_empty(view(_, page([], end), _, _, _)).
