% Writing a parser for the text of {|Syntax||Text|}.
%
% When a term with such a quasi quotation has been read, call(Name, Content, Arguments, Bindings,
% Result) is called, and Result takes its place. Name and Arguments are those of Syntax, Content
% stands for the text, and Bindings has Name = Variable for each variable of the term.

:- module(quasi_quotations,
          [ quasi_quotation_syntax/1, with_quasi_quotation_input/3, phrase_from_quasi_quotation/2,
            quasi_quotation_syntax_error/1
          ]).

:- use_module(library(error), [must_be/2, type_error/2]).

:- meta_predicate
    quasi_quotation_syntax(4),
    with_quasi_quotation_input(+, -, 0),
    phrase_from_quasi_quotation(//, +).

%!  quasi_quotation_syntax(:Name) is det.
%   Declares that Name/4 is a parser, in every module that can call it.
quasi_quotation_syntax(Qualified) :-
    strip_module(Qualified, Module, Name),
    must_be(atom, Name),
    '$declare_quotation_syntax'(Module:Name).

%!  with_quasi_quotation_input(+Content, -Stream, :Goal) is det.
%   Calls Goal once while Stream reads the text, whose lines it counts as the source does. It is a
%   syntax error if Goal fails.
with_quasi_quotation_input(Content, Stream, Goal) :-
    content_parts(Content, Codes, Place),
    setup_call_cleanup(open_string(Codes, Stream),
                       ( start_at(Place, Stream), parse(Goal, Stream-Place) ),
                       close(Stream)).

content_parts(Content, Codes, Place) :-
    must_be(nonvar, Content),
    (   Content = '$quasi_quotation'(Codes, Place)
    ->  true
    ;   type_error(quasi_quotation, Content)
    ).

start_at(source(File, Line, Column, _), Stream) :-
    ( File == [] -> true ; set_stream(Stream, file_name(File)) ),
    Before is Column - 1,
    set_stream_position(Stream, '$stream_position'(0, Line, Before, 0)).

parse(Goal, Input) :-
    ( nb_current('$quasi_quotation', Outer) -> true ; Outer = none ),
    b_setval('$quasi_quotation', Input),
    (   call(Goal)
    ->  b_setval('$quasi_quotation', Outer)
    ;   quasi_quotation_syntax_error(failed_to_parse_quasi_quotation)
    ).

%!  phrase_from_quasi_quotation(:Grammar, +Content) is det.
%   Parses the codes of the text with Grammar. It is a syntax error if that fails.
phrase_from_quasi_quotation(Grammar, Content) :-
    content_parts(Content, Codes, _),
    with_quasi_quotation_input(Content, _, phrase(Grammar, Codes)).

%!  quasi_quotation_syntax_error(+Cause) is det.
%   Raises syntax_error(Cause) at the place that the parser's stream has come to.
quasi_quotation_syntax_error(Cause) :-
    (   nb_current('$quasi_quotation', Stream-source(File, First, _, FirstText))
    ->  line_count(Stream, Line),
        line_position(Stream, Before),
        Column is Before + 1,
        ( Line == First -> Text = FirstText ; Text = "" ),
        Place = source(File, Line, Column, Text)
    ;   true
    ),
    throw(error(syntax_error(Cause), Place)).
