% Lists whose elements are made when they are first needed.
:- module(lazy_lists,
          [ lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2,
            lazy_get_codes/4, lazy_read_terms/4, lazy_read_lines/4
          ]).

:- use_module(library(option), [option/3]).

:- meta_predicate lazy_list(2, -), lazy_list(3, +, -).

%!  lazy_list(:Next, -List) is det.
%   call(Next, Front, Tail) gives each further piece of List, and ends it by making Tail [].
lazy_list(Next, List) :-
    put_attr(List, lazy_lists, lazy(Next, pending(pieces, none))).

%!  lazy_list(:Next, +State, -List) is det.
%   call(Next, State0, State, Element) gives each further element of List, and ends it by failing.
lazy_list(Next, State, List) :-
    put_attr(List, lazy_lists, lazy(Next, pending(elements(State), none))).

% A piece outlives backtracking, so its source is asked for it only once. That takes a copy, which
% Next is kept out of, since it may have a state that it changes in place.
attr_unify_hook(lazy(Next, Pending), Value) :-
    (   Pending = pending(Source, none)
    ->  once(next_piece(Source, Next, Made)),
        nb_setarg(2, Pending, Made)
    ;   true
    ),
    arg(2, Pending, piece(Front, Tail, Later)),
    ( Tail == [] -> true ; put_attr(Tail, lazy_lists, lazy(Next, Later)) ),
    Value = Front.

attribute_goals(List) -->
    { get_attr(List, lazy_lists, lazy(Next, pending(Source, _))) },
    (   { Source = elements(State) }
    ->  [lazy_list(Next, State, List)]
    ;   [lazy_list(Next, List)]
    ).

next_piece(pieces, Next, piece(Front, Tail, pending(pieces, none))) :-
    call(Next, Front, Tail).
next_piece(elements(State0), Next, piece(Front, Tail, pending(elements(State), none))) :-
    (   call(Next, State0, State, Element)
    ->  Front = [Element|Tail]
    ;   Front-Tail = []-[]
    ).

%!  lazy_list_materialize(?List) is det.
%   Makes all the elements of List.
lazy_list_materialize(List) :-
    lazy_list_length(List, _).

%!  lazy_list_length(?List, -Length) is det.
%   Makes all the elements of List, and counts them.
lazy_list_length(List, Length) :-
    count(List, 0, Length).

count(List, Before, Length) :-
    (   List = []
    ->  Length = Before
    ;   List = [_|Rest],
        Next is Before + 1,
        count(Rest, Next, Length)
    ).

%!  lazy_get_codes(+Stream, +Count, -Codes, -Tail) is det.
%   For lazy_list/2: the codes of a stream, Count at a time.
lazy_get_codes(Stream, Count, Codes, Tail) :-
    read_string(Stream, Count, Text),
    ( Text == "" -> Tail = [] ; true ),
    '$text_list'(Text, codes, Codes, Tail).

%!  lazy_read_terms(+Stream, +Options, -Terms, -Tail) is det.
%   For lazy_list/2: the terms of a stream, read with the options of read_term/3.
lazy_read_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms-Tail = []-[]
    ;   Terms = [Term|Tail]
    ).

%!  lazy_read_lines(+Stream, +Options, -Lines, -Tail) is det.
%   For lazy_list/2: the lines of a stream. The option as(Form) is `string`, `atom`, `codes` or
%   `chars`.
lazy_read_lines(Stream, Options, Lines, Tail) :-
    read_line_to_string(Stream, Text),
    (   Text == end_of_file
    ->  Lines-Tail = []-[]
    ;   ( Options == [] -> Form = string ; option(as(Form), Options, string) ),
        (   Form == string
        ->  Line = Text
        ;   Sink =.. [Form, Line],
            format(Sink, "~w", [Text])
        ),
        Lines = [Line|Tail]
    ).
