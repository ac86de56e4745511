% Writing a large term over several lines, indented to show its structure.

:- module(pprint, [print_term/2]).

:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [merge_options/3, option/3, select_option/4]).
:- use_module(library(pprint/layout), [lay_out/4, new_line/2]).

%!  print_term(@Term, +Options) is det.
%   Writes Term on one line if it fits, and otherwise gives a line to each of its arguments,
%   elements or pairs, in the same way. Variables are written as A, B and so on, or as `_`. The
%   cycles of Term and the constraints on its variables follow it.
%
%   | option | meaning | default |
%   |---|---|---|
%   | right_margin(Column) | A line is to be shorter than this. | 72 |
%   | left_margin(Column) | Where the later lines begin. | the present column |
%   | tab_width(Columns) | Indents with tabs of this width; with 0, with spaces. | 8 |
%   | indent_arguments(How) | `auto` and `true` align the arguments after the bracket. An integer indents them by so much, from a new line. `false` keeps them on one line. | `auto` |
%   | operators(Boolean) | Whether an operator is kept in a term that does not fit. | `true` |
%   | write_options(List) | Options of write_term/2, to add to or replace the default. | quoted, numbervars and portray |
%   | output(Stream) | Where to write. | the current output |
%   | fullstop(Boolean) | Ends with a full stop. | `false` |
%   | nl(Boolean) | Ends with a newline. | `false` |
print_term(Term, Options) :-
    current_output(Current),
    option(output(Stream), Options, Current),
    line_position(Stream, Column),
    checked_option(left_margin(Indent), nonneg, Options, Column),
    checked_option(fullstop(Stop), boolean, Options, false),
    checked_option(nl(Newline), boolean, Options, false),
    checked_option(write_options(Given), list, Options, []),
    merge_options(Given, [numbervars(true), portray(true), quoted(true)], Merged),
    select_option(max_depth(Depth), Merged, Unlimited, 0),
    select_option(priority(Priority), Unlimited, Unranked, 1200),
    select_option(variable_names(Names), Unranked, Writing, []),
    must_be(integer, Depth),
    style(Options, Writing, Style),
    prepared(Term, Names, Writing, Depth, Parts),
    (   Stop == true
    ->  with_output_to(string(Text), write_parts(Parts, Priority, Indent, current_output-Style)),
        write_with_stop(Stream, Text)
    ;   write_parts(Parts, Priority, Indent, Stream-Style)
    ),
    ( Newline == true -> nl(Stream) ; true ).

checked_option(Option, Type, Options, Default) :-
    option(Option, Options, Default),
    arg(1, Option, Value),
    must_be(Type, Value).

style(Options, Writing, style(Margin, Tab, Arguments, Operators, Portrays, Writing)) :-
    checked_option(right_margin(Margin), integer, Options, 72),
    checked_option(tab_width(Tab), nonneg, Options, 8),
    option(indent_arguments(Arguments), Options, auto),
    ( integer(Arguments) -> Type = nonneg ; Type = oneof([auto, true, false]) ),
    must_be(Type, Arguments),
    checked_option(operators(Wanted), boolean, Options, true),
    option(module(Module), Writing, user),
    (   Wanted == true,
        \+ memberchk(ignore_ops(true), Writing)
    ->  Operators = of(Module)
    ;   Operators = none
    ),
    (   memberchk(portray(true), Writing),
        '$has_clauses'(user:portray(_))
    ->  Portrays = true
    ;   Portrays = false
    ).

% The parts are a copy that has no cycles, no attributes and, if they can be named, no variables.
prepared(Term, Names, Writing, Depth, parts(Shown, ShownCycles, ShownConstraints)) :-
    (   ground(Term)
    ->  Copy-Named-Constraints = Term-[]-[]
    ;   copy_term(Term-Names, Copy-Named, Constraints)
    ),
    without_cycles(Copy-Constraints, Skeleton-Goals, Cycles),
    (   memberchk(numbervars(true), Writing)
    ->  maplist(name_variable, Named),
        foldl(name_cycle, Cycles, 1, _),
        numbervars(Skeleton-Cycles-Goals, 0, _, [singletons(true)])
    ;   true
    ),
    (   Depth > 0
    ->  shortened(Depth, Skeleton, Shown),
        maplist(shortened(Depth), Cycles, ShownCycles),
        maplist(shortened(Depth), Goals, ShownConstraints)
    ;   Shown-ShownCycles-ShownConstraints = Skeleton-Cycles-Goals
    ).

without_cycles(Term-Constraints, Skeleton-Goals, Cycles) :-
    (   acyclic_term(Term-Constraints)
    ->  Skeleton-Goals-Cycles = Term-Constraints-[]
    ;   term_factorized(Term-Constraints, Factored, Shared),
        exclude(is_only_shared, Shared, Cycles),
        Factored = Skeleton-Goals
    ).

is_only_shared(Variable = Value) :-
    unify_with_occurs_check(Variable, Value).

name_variable(Name = Variable) :-
    ( var(Variable) -> Variable = '$VAR'(Name) ; true ).

name_cycle('$VAR'(Name) = _, Number, Next) :-
    atom_concat('_S', Number, Name),
    Next is Number + 1.

% As for write_term/2, each element of a list counts as one level deeper than the one before.
shortened(Depth, Term, Short) :-
    Below is Depth - 1,
    (   Depth =:= 0
    ->  Short = '...'
    ;   ( \+ compound(Term) ; Term = '$VAR'(_) )
    ->  Short = Term
    ;   Term = [First|Rest]
    ->  Short = [ShortFirst|ShortRest],
        shortened(Below, First, ShortFirst),
        (   Rest == []
        ->  ShortRest = []
        ;   Below =< 1
        ->  ShortRest = '...'
        ;   shortened(Below, Rest, ShortRest)
        )
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        maplist(shortened_value(Below), Pairs, ShortPairs),
        dict_pairs(Short, Tag, ShortPairs)
    ;   compound_name_arguments(Term, Name, Arguments),
        maplist(shortened(Below), Arguments, ShortArguments),
        compound_name_arguments(Short, Name, ShortArguments)
    ).

shortened_value(Depth, Key-Value, Key-Short) :-
    shortened(Depth, Value, Short).

write_parts(parts(Term, Cycles, Constraints), Priority, Indent, Page) :-
    lay_out(Term, Priority, Indent, Page),
    write_goals(Cycles, where, Indent, Page),
    write_goals(Constraints, 'with constraints', Indent, Page).

write_goals([], _, _, _).
write_goals([First|Others], Heading, Outer, Page) :-
    Page = Stream-_,
    Indent is Outer + 4,
    format(Stream, ", % ~w", [Heading]),
    write_goal(First, Indent, Page),
    forall(member(Goal, Others), ( write(Stream, ','), write_goal(Goal, Indent, Page) )).

write_goal(Goal, Indent, Page) :-
    new_line(Indent, Page),
    lay_out(Goal, 999, Indent, Page).

write_with_stop(Stream, Text) :-
    (   sub_atom(Text, _, 1, 0, Last),
        char_type(Last, prolog_symbol)
    ->  format(Stream, "~w .", [Text])
    ;   format(Stream, "~w.", [Text])
    ).
