% Calling the parsers of the quasi quotations in a term that has just been read.
:- module('$quotations', ['$parse_quotations'/4, '$declare_quotation_syntax'/1]).

:- dynamic syntax/2.    % Module that defines the parser, Name

'$declare_quotation_syntax'(Module:Name) :-
    ( syntax(Module, Name) -> true ; assertz(syntax(Module, Name)) ).

% A variable that a parser has put into its result is no singleton.
'$parse_quotations'(Quotations, Module, reading(_, Names, Singletons0, _, _), Singletons) :-
    parse_each(Quotations, Module, Names, Results),
    term_variables(Results, Used),
    unused(Singletons0, Used, Singletons).

parse_each([], _, _, []).
parse_each([quotation(Syntax, Codes, Place, Result)|Quotations], Module, Names, [Result|Results]) :-
    parser(Syntax, Module, Place, Parser, Arguments),
    (   call(Parser, '$quasi_quotation'(Codes, Place), Arguments, Names, Parsed)
    ->  Result = Parsed
    ;   throw(error(syntax_error(failed_to_parse_quasi_quotation), Place))
    ),
    parse_each(Quotations, Module, Names, Results).

parser(Syntax, Context, Place, Home:Name, Arguments) :-
    strip_module(Context:Syntax, Module, Plain),
    (   compound(Plain)
    ->  compound_name_arguments(Plain, Name, Arguments)
    ;   Name-Arguments = Plain-[]
    ),
    (   atom(Name),
        functor(Head, Name, 4),
        predicate_property(Module:Head, defined),
        predicate_property(Module:Head, implementation_module(Home)),
        syntax(Home, Name)
    ->  true
    ;   throw(error(syntax_error(unknown_quasi_quotation_syntax(Name, Module)), Place))
    ).

unused([], _, []).
unused([Name = Value|Bindings], Used, Unused) :-
    (   ( nonvar(Value) ; '$member'(Variable, Used), Variable == Value )
    ->  Unused = Rest
    ;   Unused = [Name = Value|Rest]
    ),
    unused(Bindings, Used, Rest).
