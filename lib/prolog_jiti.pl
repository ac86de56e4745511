% Showing the indexes that calls have had built.
:- module(prolog_jiti, [jiti_list/0, jiti_list/1]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2, sum_list/2]).

:- meta_predicate jiti_list(:).

%!  jiti_list is det.
%!  jiti_list(:Pattern) is det.
%   Writes a row for each [index](../internals.md#selecting-clauses) of the program's predicates, or
%   of those that match a name, Name/Arity or a head. `Indexed` is the number of an argument, `2/1` for
%   the first argument within the second, or `1+2` for the indexes on the second argument within the
%   buckets of the one on the first. `Buckets` counts the keys, and `Speedup` is the number of clauses
%   divided by how many a call tries on average. A small static predicate has no index, since its code
%   selects the clauses.
jiti_list :-
    jiti_list(_:_).

jiti_list(Qualified) :-
    findall(Row, row(Qualified, Row), Found),
    sort(Found, Rows),
    write_row('Predicate', 'Indexed', 'Buckets', 'Speedup'),
    forall(member(row(Indicator, Places, Buckets, Speedup), Rows),
           (   format(atom(Name), "~q", [Indicator]),
               maplist(path_text, Places, Paths),
               atomic_list_concat(Paths, +, Indexed),
               format(atom(Factor), "~1f", [Speedup]),
               write_row(Name, Indexed, Buckets, Factor)
           )).

write_row(Name, Indexed, Buckets, Speedup) :-
    format("~w~t~44| ~w~t~56|~t~w~10+~t~w~10+~n", [Name, Indexed, Buckets, Speedup]).

path_text(Path, Text) :-
    atomic_list_concat(Path, /, Text).

row(Qualified, row(Home:Name/Arity, Places, Buckets, Speedup)) :-
    '$pattern_module'(Qualified, Module, Pattern),
    indicator(Pattern, Name/Arity),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    '$procedure'(Module:Head, procedure(Home, _, _, _, _)),
    ( '$module'(Home, _, false) -> true ; nonvar(Pattern) ),
    '$indexes'(Home:Head, Indexes),
    bagof(Keys-Keyed-Unkeyed, member(index(Places, Keys, Keyed, Unkeyed), Indexes), Parts),
    totals(Parts, Buckets, Speedup).

indicator(Pattern, Name/Arity) :-
    (   var(Pattern)
    ->  true
    ;   atom(Pattern)
    ->  Name = Pattern
    ;   '$indicator_pattern'(Pattern, Name, Arity)
    ->  true
    ;   must_be(callable, Pattern),
        functor(Pattern, Name, Arity)
    ).

% Each of the buckets of an outer index may have one on the same place.
totals(Parts, Buckets, Speedup) :-
    findall(Keys, member(Keys-_-_, Parts), Counts),
    sum_list(Counts, Buckets),
    findall(Factor,
            (   member(Keys-Keyed-Unkeyed, Parts),
                Factor is (Keyed + Unkeyed) / max(1.0, Keyed / max(1.0, Keys) + Unkeyed)
            ),
            Factors),
    sum_list(Factors, Sum),
    length(Parts, Count),
    Speedup is Sum / Count.
