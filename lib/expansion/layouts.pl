% Following the layout of a term, as the option subterm_positions gives it, into its arguments.
:- module('$layouts', [part_layouts/5]).

%!  part_layouts(?Layout, +Arguments, -Layouts, -NewLayouts, -NewLayout) is det.
%   Layouts are those of the Arguments of a compound term that has Layout, and NewLayout is Layout
%   with NewLayouts in their place. What is not known is left unbound.
part_layouts(Layout, Arguments, Layouts, NewLayouts, NewLayout) :-
    (   nonvar(Layout),
        Layout = parentheses_term_position(From, To, Inner)
    ->  NewLayout = parentheses_term_position(From, To, NewInner),
        part_layouts(Inner, Arguments, Layouts, NewLayouts, NewInner)
    ;   one_for_each(Arguments, Layouts, NewLayouts),
        ignore(( nonvar(Layout), with_parts(Layout, Layouts, NewLayouts, NewLayout) ))
    ).

one_for_each([], [], []).
one_for_each([_|Arguments], [_|Layouts], [_|NewLayouts]) :-
    one_for_each(Arguments, Layouts, NewLayouts).

with_parts(term_position(From, To, NameFrom, NameTo, Parts), Parts, News,
           term_position(From, To, NameFrom, NameTo, News)).
with_parts(brace_term_position(From, To, Part), [Part], [New], brace_term_position(From, To, New)).
