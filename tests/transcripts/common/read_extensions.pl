:- use_module(library(dcg/basics)).
:- use_module(library(quasi_quotations)).
:- use_module(library(strings)).

:- op(100, xf, blocks:[{}]).

read_as(Text, Term) :- catch(term_string(Term, Text), error(syntax_error(_), _), Term = refused).

:- quasi_quotation_syntax(term), quasi_quotation_syntax(whole), quasi_quotation_syntax(line),
   quasi_quotation_syntax(fussy).

term(Content, Arguments, _, Term-Arguments) :- with_quasi_quotation_input(Content, Stream, read(Stream, Term)).
whole(Content, _, _, Number) :- phrase_from_quasi_quotation(integer(Number), Content).
line(Content, _, Bindings, Text-Names) :-
    with_quasi_quotation_input(Content, Stream, read_string(Stream, _, Text)),
    findall(Name, member(Name = _, Bindings), Names).
fussy(Content, _, _, _) :- with_quasi_quotation_input(Content, _, quasi_quotation_syntax_error(never)).

cause(Text, Cause) :- catch(term_string(_, Text), error(syntax_error(Cause), _), true).
