% Whether a layout fits a term.
:- module(prolog_source_positions, [is_valid_position/2]).

%!  is_valid_position(@Term, @Layout) is semidet.
is_valid_position(Term, Layout) :-
    acyclic_term(Layout),
    fits(0-inf, Term, Layout).

fits(Bounds, Term, Layout) :-
    (   var(Layout)
    ->  true
    ;   compound(Layout),
        arg(1, Layout, From),
        arg(2, Layout, To),
        narrowed(Bounds, From, To, Inner),
        has_shape(Layout, Term, Inner)
    ).

% An end that is unbound stays where it was.
narrowed(Low-High, From, To, Start-End) :-
    ( var(From) -> Start = Low ; integer(From), From >= Low, Start = From ),
    ( var(To) -> End = High ; integer(To), To =< High, End = To ),
    Start =< End.

has_shape(_-_, Term, _) :-
    \+ compound(Term),
    \+ string(Term).
has_shape(string_position(_, _), Term, _) :-
    ( atomic(Term) -> true ; is_of_type(text, Term) ).
has_shape(parentheses_term_position(_, _, Inner), Term, Bounds) :-
    fits(Bounds, Term, Inner).
has_shape(brace_term_position(_, _, Inner), Term, Bounds) :-
    nonvar(Term),
    Term = {Argument},
    fits(Bounds, Argument, Inner).
has_shape(list_position(_, _, Elements, Tail), Term, Bounds) :-
    list_fits(Elements, Tail, Term, Bounds).
has_shape(term_position(_, _, NameFrom, NameTo, Layouts), Term, Bounds) :-
    compound(Term),
    narrowed(Bounds, NameFrom, NameTo, _),
    compound_name_arguments(Term, _, Arguments),
    list_fits(Layouts, none, Arguments, Bounds).
has_shape(dict_position(_, _, TagFrom, TagTo, Layouts), Term, Bounds) :-
    is_dict(Term),
    narrowed(Bounds, TagFrom, TagTo, _),
    forall('$member'(Layout, Layouts), pair_fits(Layout, Term, Bounds)).
has_shape(quasi_quotation_position(_, _, _, _, _), _, _).

list_fits(Layouts, Tail, List, Bounds) :-
    (   var(Layouts)
    ->  true
    ;   Layouts == []
    ->  ( Tail == none -> List == [] ; fits(Bounds, List, Tail) )
    ;   Layouts = [Layout|Others],
        nonvar(List),
        List = [Element|Rest],
        fits(Bounds, Element, Layout),
        list_fits(Others, Tail, Rest, Bounds)
    ).

pair_fits(key_value_position(From, To, _, _, Key, KeyLayout, ValueLayout), Dict, Outer) :-
    narrowed(Outer, From, To, Bounds),
    get_dict(Key, Dict, Value),
    fits(Bounds, Key, KeyLayout),
    fits(Bounds, Value, ValueLayout).
