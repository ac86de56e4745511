% Text of several lines: splitting, indenting, and filling in templates.

:- module(strings,
          [ string_lines/2, dedent_lines/3, indent_lines/3, indent_lines/4, interpolate_string/4,
            string/4
          ]).

:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/3]).
:- use_module(library(dcg/basics), [prolog_var_name//1, string//1, string_without//2]).
:- use_module(library(error), [existence_error/2, must_be/2]).
:- use_module(library(lists), [append/3, member/2, min_list/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(quasi_quotations), [quasi_quotation_syntax/1, with_quasi_quotation_input/3]).

:- meta_predicate
    indent_lines(1, +, +, -),
    interpolate_string(:, -, +, +).

%!  string_lines(+String, -Lines) is det.
%!  string_lines(-String, +Lines) is det.
%   String is the strings of Lines, each ended by a newline; a given String may lack the last one.
string_lines(String, Lines) :-
    var(String),
    !,
    must_be(list, Lines),
    append(Lines, [""], Parts),
    join_lines(Parts, String).
string_lines(String, Lines) :-
    split_string(String, "\n", "", Parts),
    (   append(Ended, [""], Parts),
        Lines = Ended
    ->  true
    ;   Lines = Parts
    ).

join_lines(Lines, String) :-
    atomic_list_concat(Lines, '\n', Atom),
    atom_string(Atom, String).

%!  dedent_lines(+In, -Out, +Options) is det.
%   Out is In less the indentation that its lines share; the option chars(Text) says what
%   indentation is made of (spaces and tabs), and tab(Width) measures it in columns.
dedent_lines(In, Out, Options) :-
    option(chars(Text), Options, " \t"),
    text_to_string(Text, Characters),
    string_codes(Characters, Indenting),
    split_string(In, "\n", "", Lines0),
    maplist(split_indentation(Indenting), Lines0, Splits),
    exclude(only_indentation, Splits, Filled),
    shared_margin(Filled, Options, Margin),
    maplist(remove_margin(Margin), Splits, Lines),
    join_lines(Lines, Out).

split_indentation(Indenting, Line, Indentation-Rest) :-
    string_codes(Line, Codes),
    indentation(Indenting, Indentation, Codes, Rest).

indentation(Indenting, [Code|Codes]) -->
    [Code],
    { memberchk(Code, Indenting) },
    !,
    indentation(Indenting, Codes).
indentation(_, []) -->
    [].

only_indentation(_-[]).

shared_margin([], _, all).
shared_margin([First|Splits], Options, Margin) :-
    (   option(tab(Tab), Options)
    ->  maplist(indentation_width(Tab), [First|Splits], Widths),
        min_list(Widths, Width),
        Margin = columns(Width, Tab)
    ;   First = Indentation-_,
        foldl(shared_indentation, Splits, Indentation, Shared),
        Margin = codes(Shared)
    ).

indentation_width(Tab, Indentation-_, Width) :-
    foldl(next_column(Tab), Indentation, 0, Width).

next_column(Tab, Code, Column0, Column) :-
    (   Code == 0'\t
    ->  Column is (Column0 // Tab + 1) * Tab
    ;   Column is Column0 + 1
    ).

shared_indentation([Code|Codes]-Rest, [Code|Shared0], [Code|Shared]) :-
    !,
    shared_indentation(Codes-Rest, Shared0, Shared).
shared_indentation(_, _, []).

remove_margin(all, _, "").
remove_margin(codes(Shared), Indentation-Rest, Line) :-
    (   append(Shared, Kept, Indentation)
    ->  format(string(Line), "~s~s", [Kept, Rest])
    ;   Line = ""
    ).
remove_margin(columns(Width, Tab), Indentation-Rest, Line) :-
    skip_columns(Indentation, 0, Width, Tab, Excess, Kept),
    format(string(Line), "~*c~s~s", [Excess, 0'\s, Kept, Rest]).

% Excess is the part of a tab that reaches beyond the margin.
skip_columns([Code|Codes], Column0, Width, Tab, Excess, Kept) :-
    Column0 < Width,
    !,
    next_column(Tab, Code, Column0, Column),
    skip_columns(Codes, Column, Width, Tab, Excess, Kept).
skip_columns(Kept, Column, Width, _, Excess, Kept) :-
    Excess is max(0, Column - Width).

%!  indent_lines(+Prefix, +In, -Out) is det.
%   Out is In with Prefix before each line that is not blank.
indent_lines(Prefix, In, Out) :-
    indent_lines(not_blank, Prefix, In, Out).

not_blank(Line) :-
    \+ split_string(Line, "", " \t", [""]).

%!  indent_lines(:Filter, +Prefix, +In, -Out) is det.
%   Out is In with Prefix before each Line for which call(Filter, Line) succeeds.
indent_lines(Filter, Prefix, In, Out) :-
    string_lines(In, Lines0),
    maplist(indent_line(Filter, Prefix), Lines0, Lines),
    (   sub_string(In, _, 1, 0, "\n")
    ->  string_lines(String, Lines)
    ;   join_lines(Lines, String)
    ),
    Out = String.

indent_line(Filter, Prefix, Line0, Line) :-
    (   call(Filter, Line0)
    ->  string_concat(Prefix, Line0, Line)
    ;   Line = Line0
    ).

%!  interpolate_string(:In, -Out, +Map, +Options) is det.
%   Out is In with each {Name} or {Name,Default} replaced by the Value of Name=Value in Map and,
%   under the option goals(true), each {@Goal} by what Goal writes.
interpolate_string(Module:In, Out, Map, Options) :-
    option(goals(Goals), Options, false),
    template_parts(In, Goals, Parts),
    fill_in(Parts, Module, Map, Out).

template_parts(Text, Goals, Parts) :-
    text_to_string(Text, Template),
    string_codes(Template, Codes),
    phrase(template(Goals, Parts), Codes).

fill_in(Parts, Module, Map, Out) :-
    with_output_to(string(Out), forall(member(Part, Parts), write_part(Part, Module, Map))).

template(Goals, [Part|Parts]) -->
    template_part(Goals, Part),
    !,
    template(Goals, Parts).
template(_, []) -->
    [].

template_part(_, value(Name)) -->
    "{", prolog_var_name(Name), "}".
template_part(_, value(Name, Default)) -->
    "{", prolog_var_name(Name), ",", string_without("}", Codes), "}",
    { string_codes(Default, Codes) }.
template_part(true, goal(Goal)) -->
    "{@", string(Codes), "}",
    { string_codes(Text, Codes),
      catch(term_string(Goal, Text), error(syntax_error(_), _), fail)
    }.
template_part(_, text(Text)) -->
    [Code],
    string_without("{", Codes),
    { string_codes(Text, [Code|Codes]) }.

write_part(text(Text), _, _) :-
    write(Text).
write_part(value(Name), _, Map) :-
    (   memberchk(Name = Value, Map)
    ->  write(Value)
    ;   existence_error(template_var, Name)
    ).
write_part(value(Name, Default), _, Map) :-
    (   memberchk(Name = Value, Map)
    ->  write(Value)
    ;   write(Default)
    ).
write_part(goal(Goal), Module, _) :-
    call(Module:Goal).

%!  string(+Content, +Variables, +Bindings, -Result) is det.
%   The parser of the quasi quotations {|string||Text|} and {|string(Variable, ...)||Text|}. The
%   first is a string, and the second is filled in as by interpolate_string/4 when its goal runs.
%   A Text that begins with a new line loses that, and its indentation of blanks and bars.
:- quasi_quotation_syntax(string).

string(Content, Variables, Bindings, Result) :-
    must_be(list(var), Variables),
    with_quasi_quotation_input(Content, Stream, read_string(Stream, _, Whole)),
    (   string_concat("\n", Indented, Whole)
    ->  dedent_lines(Indented, Text, [chars(" \t|"), tab(8)])
    ;   Text = Whole
    ),
    (   Variables == []
    ->  Result = Text
    ;   include(is_among(Variables), Bindings, Map),
        template_parts(Text, false, Parts),
        Result =.. ['$dot', strings{}, filled_in(Parts, Map)]
    ).

is_among(Variables, _ = Variable) :-
    member(Other, Variables),
    Other == Variable,
    !.

:- public filled_in/4.

% A function on the dict strings{}.
filled_in(Parts, Map, _, String) :-
    fill_in(Parts, strings, Map, String).
