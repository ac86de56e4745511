:- ensure_loaded(builtin_loading).
:- use_module(library(prolog_clause)).
:- use_module(library(prolog_source)).

:- source(map, "road(a, b).\nroad(b, c).\nroute(From, To) :- road(From, Via), road(Via, To).\nend(\n  c).\n").
:- absolute_file_name(map, File, [relative_to('.')]), consult(File).

term_expansion(probe, xref(Value)) :-
    current_prolog_flag(xref, Value).

at(Options, Term) :-
    setup_call_cleanup(open('map.pl', read, In), read_source_term_at_location(In, Term, Options), close(In)).

terms(File, Terms) :-
    setup_call_cleanup(prolog_open_source(File, In), read_all(In, Terms), prolog_close_source(In)).

read_all(In, Terms) :-
    prolog_read_source_term(In, Term, Expanded, []),
    ( Term == end_of_file -> Terms = [] ; Terms = [Expanded|More], read_all(In, More) ).
