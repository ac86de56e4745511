% Finding left recursion as grammar rules run, which also finds it through call//N.
%
% corner(Position, Ancestors, Waiting) has the calls that are under way and began at Position, as
% Indicator-Hash. Waiting says whether a left-recursive call there may wait for growth.pl to bring
% its answers: it is `free` to, `guarded` by a cut that needs the answers first, or `barred`. Where
% it is `lazy` the call is free to wait, and so is a rule that has read its first token.

:- module(chart_corner, [corner_at/3, guarded/2, enter/5, must_wait/5]).

:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(chart/memory), [item/4, mark_left_recursive/2]).

:- multifile prolog:error_message//1.

prolog:error_message(left_recursive_condition(Indicator)) -->
    ['~q is left-recursive through \\+ or a condition, so it has no meaning'-[Indicator]].

%!  corner_at(+Position, +Corner0, -Corner) is det.
corner_at(Position, Corner0, Corner) :-
    (   Corner0 = corner(Start, _, _),
        Start == Position
    ->  Corner = Corner0
    ;   Corner = corner(Position, [], barred)
    ).

%!  guarded(+Corner0, -Corner) is det.
guarded(corner(Position, Ancestors, Waiting0), corner(Position, Ancestors, Waiting)) :-
    ( is_free(Waiting0) -> Waiting = guarded ; Waiting = Waiting0 ).

is_free(free).
is_free(lazy).

%!  enter(+Indicator, +Call, +Memory, +Corner, -Inner) is det.
%   Arguments may be large, so they are hashed only when a nonterminal comes round again.
enter(Indicator, Call, Memory, corner(Position, Ancestors, Waiting), Inner) :-
    (   memberchk(Indicator-_, Ancestors)
    ->  item(Memory, Call, Position, Item),
        variant_hash(Item, Hash),
        ignore(closes_cycle(Indicator-Hash, Ancestors, Memory))
    ;   Hash = none
    ),
    Inner = corner(Position, [Indicator-Hash|Ancestors], Waiting).

%!  must_wait(+Indicator, +Item, +Memory, +Corner, -Ancestors) is semidet.
%   The call of a left-recursive nonterminal is to join the growth that is under way.
must_wait(Indicator, Item, Memory, corner(_, Ancestors, Waiting), [Indicator-Hash|Ancestors]) :-
    Ancestors \== [],
    variant_hash(Item, Hash),
    (   \+ closes_cycle(Indicator-Hash, Ancestors, Memory)
    ->  is_free(Waiting)
    ;   Waiting == barred
    ->  ( Indicator = user:Shown -> true ; Shown = Indicator ),
        '$error'(left_recursive_condition(Shown), chart_phrase/2)
    ;   true
    ).

% Throws '$start_again' if the cycle has a nonterminal that was not known to be in one.
closes_cycle(Ancestor, Ancestors, Memory) :-
    once(append(Between, [Ancestor|_], Ancestors)),
    pairs_keys([Ancestor|Between], Cycle),
    include(mark_left_recursive(Memory), Cycle, New),
    ( New == [] -> true ; throw('$start_again') ).
