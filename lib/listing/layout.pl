% The layout of one clause: a goal to a line, with control constructs and long terms aligned.

:- module(listing_layout, [clause_text/3]).

:- use_module(library(apply), [exclude/3, maplist/3, maplist/4]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(listing/names), [name_variables/3, names_in/3, numbered_variables/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [merge_options/3, option/2, option/3]).

% A Style is style(Module, Naming, WriteOptions). The text is written to a fresh stream, so the
% stream's own line position is the column at which the next piece starts.

right_margin(78).

%!  clause_text(@Clause, +Options, -Text) is det.
%   Text is what portray_clause/3 writes. Under stored(true), '$VAR'(_) is left for the writer to
%   show, and so does not take a name away from the variables.
clause_text(Clause, Given, Text) :-
    '$option_list'(Given, List),
    must_be(list(nonvar), List),
    merge_options(List, [], Options),
    option(indent(Indent), Options, 0),
    with_output_to(string(Bare), \+ \+ ( tab(Indent), write_named(Clause, Options) )),
    sub_atom(Bare, _, 1, 0, Last),
    (   char_type(Last, prolog_symbol)
    ->  string_concat(Bare, " .\n", Text)
    ;   string_concat(Bare, ".\n", Text)
    ).

write_named(Clause, _) :-
    cyclic_term(Clause),
    !,
    write_term(Clause, [quoted(true), cycles(true), spacing(next_argument)]).
write_named(Clause0, Options) :-
    option(module(Module), Options, user),
    must_be(atom, Module),
    option(variable_names(Given), Options, []),
    must_be(list, Given),
    option(numbervars(Numbered), Options, true),
    (   Numbered == true,
        \+ option(stored(true), Options)
    ->  numbered_variables(Clause0, Clause, Given, Named)
    ;   Clause = Clause0,
        Named = Given
    ),
    name_variables(Clause, Named, Naming),
    write_options(Options, WriteOptions),
    Style = style(Module, Naming, [numbervars(Numbered)|WriteOptions]),
    (   option(priority(Priority), Options),
        needs_brackets(Clause, Priority, Module)
    ->  write('('),
        write_clause(Clause, Style),
        write(')')
    ;   write_clause(Clause, Style)
    ).

% A fact above 999 gets its brackets anyway.
needs_brackets(Clause, Priority, Module) :-
    must_be(between(0, 1200), Priority),
    compound(Clause),
    is_operation(Clause, style(Module, _, _)),
    functor(Clause, Name, _),
    current_op(Own, _, Module:Name),
    Own > Priority,
    ( Own =< 1000 ; rule_parts(Clause, _, _, _) ; directive_parts(Clause, _, _) ).

write_options(Options, WriteOptions) :-
    exclude(layout_option, Options, Given),
    exclude(given_in(Given), [quoted(true), portray(true), spacing(next_argument)], Defaults),
    append(Given, Defaults, WriteOptions).

layout_option(fullstop(_)).
layout_option(indent(_)).
layout_option(nl(_)).
layout_option(numbervars(_)).
layout_option(priority(_)).
layout_option(stored(_)).
layout_option(variable_names(_)).

given_in(Options, Default) :-
    functor(Default, Name, 1),
    functor(Option, Name, 1),
    memberchk(Option, Options).

write_clause(Clause, Style) :-
    var(Clause),
    !,
    write_flat(Clause, 1200, Style).
write_clause((Head :- Body), Style) :-
    Body == true,
    !,
    write_fitted(Head, 999, Style).
write_clause(Clause, Style) :-
    rule_parts(Clause, Head, Neck, Body),
    !,
    column(Column),
    write_fitted(Head, 1199, Style),
    format(" ~w", [Neck]),
    new_line(Column + 4),
    write_body(Body, Style).
write_clause((:- Directive), Style) :-
    subsumes_term(module(_, _), Directive),
    !,
    Directive = module(Name, Exports),
    write(':- module('),
    write_aligned([write_flat(Name, 999, Style), write_broken(Exports, 999, Style)]),
    write(')').
write_clause(Clause, Style) :-
    directive_parts(Clause, Prefix, Body),
    !,
    format("~w ", [Prefix]),
    write_body(Body, Style).
write_clause(Fact, Style) :-
    write_body(Fact, Style).

rule_parts((Head :- Body), Head, (:-), Body).
rule_parts((Head --> Body), Head, (-->), Body).
rule_parts('=>'(Head, Body), Head, '=>', Body).

directive_parts((:- Body), (:-), Body).
directive_parts((?- Body), (?-), Body).

write_body(Body, Style) :-
    column(Column),
    (   is_conjunction(Body)
    ->  Body = (First, Rest),
        write_body(First, Style),
        write(','),
        new_line(Column),
        write_body(Rest, Style)
    ;   write_goal(Body, 999, Style)
    ).

write_goal(Goal, Priority, Style) :-
    var(Goal),
    !,
    write_flat(Goal, Priority, Style).
write_goal(Goal, _, Style) :-
    is_conjunction(Goal),
    !,
    enclose('( ', write_body(Goal, Style), ')').
write_goal(Goal, _, Style) :-
    is_control(Goal),
    !,
    column(Column),
    enclose('(   ', write_alternatives(Goal, Column, Style), ')').
write_goal(\+ Goal, _, Style) :-
    !,
    write('\\+ '),
    write_goal(Goal, 900, Style).
write_goal({Goal}, _, Style) :-
    !,
    enclose('{ ', write_body(Goal, Style), '}').
write_goal(Module:Goal, _, Style) :-
    atom(Module),
    is_control(Goal),
    !,
    column(Column),
    format("~q:", [Module]),
    new_line(Column),
    enclose('(   ', write_alternatives(Goal, Column, Style), ')').
write_goal(Goal, _, Style) :-
    meta_arguments(Goal, Style, Name, Writers),
    !,
    write_compound(Name, Writers, Style).
write_goal(Goal, _, Style) :-
    atom(Goal),
    current_op(Priority, _, Goal),
    Priority > 999,
    !,
    write('('),
    write_flat(Goal, 1200, Style),
    write(')').
write_goal(Goal, Priority, Style) :-
    write_fitted(Goal, Priority, Style).

is_conjunction(Goal) :-
    nonvar(Goal),
    Goal = (_, _).

is_control(Goal) :-
    (   is_conjunction(Goal)
    ;   disjunction(Goal, _, _, _)
    ;   conditional(Goal, _, _, _)
    ),
    !.

disjunction(Goal, Left, Operator, Right) :-
    binary(Goal, Left, Operator, Right),
    ( Operator == (;) -> true ; Operator == '|' ).

conditional(Goal, If, Arrow, Then) :-
    binary(Goal, If, Arrow, Then),
    ( Arrow == (->) -> true ; Arrow == (*->) ).

binary(Goal, Left, Operator, Right) :-
    compound(Goal),
    compound_name_arguments(Goal, Operator, [Left, Right]).

write_alternatives(Goal, Column, Style) :-
    (   disjunction(Goal, Left, Operator, Right)
    ->  write_branch(Left, Column, Style),
        write_operator(Operator, Column),
        write_alternatives(Right, Column, Style)
    ;   write_last_branch(Goal, Column, Style)
    ).

write_branch(Goal, Column, Style) :-
    (   conditional(Goal, If, Arrow, Then)
    ->  write_body(If, Style),
        write_operator(Arrow, Column),
        write_body(Then, Style)
    ;   write_body(Goal, Style)
    ).

% With no alternative to follow, a chain of conditions needs no inner brackets.
write_last_branch(Goal, Column, Style) :-
    (   conditional(Goal, If, Arrow, Then)
    ->  write_body(If, Style),
        write_operator(Arrow, Column),
        write_last_branch(Then, Column, Style)
    ;   write_body(Goal, Style)
    ).

write_operator(Operator, Column) :-
    new_line(Column),
    atom_length(Operator, Length),
    write(Operator),
    tab(4 - Length).

% Holds for a call of a meta-predicate that has a control construct among its goals.
meta_arguments(Goal, Style, Name, Writers) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, Arguments),
    \+ \+ ( member(Argument, Arguments), is_control(Argument) ),
    Name \== (:),
    Style = style(Module, _, _),
    predicate_property(Module:Goal, meta_predicate(Declaration)),
    Declaration =.. [_|Modes],
    maplist(argument_writer(Style), Modes, Arguments, Writers),
    member(write_goal(Control, _, _), Writers),
    is_control(Control).

argument_writer(Style, Mode, Argument, Writer) :-
    (   integer(Mode)
    ->  Writer = write_goal(Argument, 999, Style)
    ;   Writer = write_fitted(Argument, 999, Style)
    ).

% A fact or a head, which starts in the first column, stays on its line however long it is.
write_fitted(Term, Priority, Style) :-
    column(Column),
    (   compound(Term),
        Column > 0,
        \+ fits(Term, Column, Style)
    ->  write_broken(Term, Priority, Style)
    ;   write_flat(Term, Priority, Style)
    ).

fits(Term, Column, style(_, Naming, Options)) :-
    exclude(==(spacing(next_argument)), Options, Compact),
    names_in(Term, Naming, Bindings),
    format(string(Text), "~W", [Term, [variable_names(Bindings)|Compact]]),
    string_length(Text, Length),
    right_margin(Margin),
    Column + Length =< Margin.

write_broken(Term, Priority, Style) :-
    ( \+ compound(Term) ; is_operation(Term, Style) ; compound_name_arity(Term, '$dot', 2) ),
    !,
    write_flat(Term, Priority, Style).
write_broken(Dict, Priority, Style) :-
    is_dict(Dict, Tag),
    !,
    (   dict_opening(Dict, Tag, Style, Opening, Pairs)
    ->  write(Opening),
        maplist(entry_writer(Style), Pairs, Writers),
        enclose('{ ', write_aligned(Writers), '}')
    ;   write_flat(Dict, Priority, Style)
    ).
write_broken([First|Rest], _, Style) :-
    !,
    column(Column),
    enclose('[ ', write_elements(Rest, First, Column, Style), ']').
write_broken({Term}, _, Style) :-
    !,
    write_goal({Term}, 0, Style).
write_broken(Term, _, Style) :-
    compound_name_arguments(Term, Name, Arguments),
    maplist(part_writer(Style), Arguments, Writers),
    write_compound(Name, Writers, Style).

% Opening is what the writer puts before the bracket. Fails unless it writes the dict as one.
dict_opening(Dict, Tag, Style, Opening, Pairs) :-
    dict_pairs(Dict, Tag, Pairs),
    Pairs \== [],
    catch(dict_create(Dict, Tag, Pairs), error(_, _), fail),
    dict_create(Empty, Tag, []),
    with_output_to(string(Text), write_flat(Empty, 999, Style)),
    string_concat(Opening, "{}", Text).

entry_writer(Style, Key-Value, write_entry(Key, Value, Style)).

write_entry(Key, Value, Style) :-
    write_flat(Key, 999, Style),
    write_term(:, [partial(true)]),
    (   is_symbolic(Value, Style)
    ->  write(' ')
    ;   true
    ),
    write_part(Value, Style).

is_symbolic(Term, Style) :-
    with_output_to(string(Text), write_flat(Term, 999, Style)),
    string_code(1, Text, First),
    code_type(First, prolog_symbol).

is_operation(Term, style(Module, _, _)) :-
    compound_name_arity(Term, Name, Arity),
    Term \= [_|_],
    current_op(_, Type, Module:Name),
    atom_length(Type, Length),
    Arity =:= Length - 1.

part_writer(Style, Term, write_part(Term, Style)).

write_part(Term, Style) :-
    (   nonvar(Term),
        Term = {_}
    ->  write_broken(Term, 999, Style)
    ;   write_fitted(Term, 999, Style)
    ).

write_elements(Rest, Element, Column, Style) :-
    write_part(Element, Style),
    (   Rest == []
    ->  true
    ;   nonvar(Rest),
        Rest = [Next|Others]
    ->  write(','),
        new_line(Column + 2),
        write_elements(Others, Next, Column, Style)
    ;   new_line(Column),
        write('| '),
        write_part(Rest, Style)
    ).

write_compound(Name, Writers, Style) :-
    write_flat(Name, 1200, Style),
    write('('),
    write_aligned(Writers),
    write(')').

write_aligned([]).
write_aligned([First|Writers]) :-
    column(Column),
    call(First),
    forall(member(Writer, Writers), ( write(','), new_line(Column), call(Writer) )).

write_flat(Term, Priority, style(_, Naming, Options)) :-
    names_in(Term, Naming, Bindings),
    write_term(Term, [priority(Priority), variable_names(Bindings)|Options]).

enclose(Open, Writer, Close) :-
    column(Column),
    write(Open),
    call(Writer),
    new_line(Column),
    write(Close).

new_line(Column) :-
    nl,
    tab(Column).

column(Column) :-
    current_output(Stream),
    line_position(Stream, Column).
